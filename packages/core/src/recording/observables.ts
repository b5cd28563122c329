import { from, type Observable, Subscription, takeWhile } from "rxjs";
import { TopicaError } from "../errors/topica-error.ts";
import { Alarm } from "../time/alarm.ts";
import { onAbort } from "../time/on-abort.ts";

/** By shape, so that an Observable of the app's own copy of RxJS counts too. */
export function isObservable(value: unknown): value is Observable<unknown> {
  const { subscribe, pipe } = (value ?? {}) as Partial<Observable<unknown>>;
  return typeof subscribe === "function" && typeof pipe === "function";
}

/** An Observable cannot be slowed down, so its values wait in memory. This many means that it will never be caught up with. */
const MAX_WAITING = 100_000;

/** An Observable's values. It is unsubscribed from when the loop is left, and as soon as the signal aborts. */
export async function* valuesOf<T>(source: Observable<T>, signal: AbortSignal): AsyncGenerator<T> {
  const alarm = new Alarm();
  let waiting: T[] = [];
  let end: { readonly error: unknown } | "complete" | undefined;
  const finish = (how: NonNullable<typeof end>) => {
    end ??= how;
    alarm.ring();
  };
  const hasRoom = () => {
    if (waiting.length < MAX_WAITING) return true;
    const text = `An Observable is ${MAX_WAITING} values ahead of the run. Slow it down, or use an async generator, which waits.`;
    finish({ error: new TopicaError("LIMIT_EXCEEDED", text, { retryable: false }) });
    return false;
  };
  const subscription = new Subscription();
  const stopListening = onAbort(signal, () => {
    subscription.unsubscribe();
    waiting = [];
    finish({ error: signal.reason });
  });
  try {
    signal.throwIfAborted();
    const next = (value: T) => {
      waiting.push(value);
      alarm.ring();
    };
    const observer = { next, error: (error: unknown) => finish({ error }), complete: () => finish("complete") };
    subscription.add(from(source).pipe(takeWhile(hasRoom)).subscribe(observer));
    while (waiting.length > 0 || !end) {
      if (waiting.length === 0) await alarm.sleep(undefined);
      yield* waiting.splice(0);
    }
    if (end !== "complete") throw end.error;
  } finally {
    stopListening();
    subscription.unsubscribe();
  }
}
