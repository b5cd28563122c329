import { quote, TopicaError } from "../errors/topica-error.ts";
import type { OutputShape } from "../events/event.ts";
import { isPromise, isStream, iteratorOf, type Stream } from "../recording/streams.ts";
import { OutputMeter } from "../step/output-meter.ts";
import type { Scope } from "../step/scope.ts";
import type { StepHost } from "../step/step-host.ts";
import { ITEMS_AT_ONCE, nextTurn } from "../time/defer.ts";
import { isAddressed } from "../topic/topic.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";

/** A value that a node offers to its topics, or to the one that it names. */
export interface Offer {
  readonly payload: Payload;
  readonly topic?: string | undefined;
  readonly delayMs?: number | undefined;
  readonly key?: string | undefined;
}

/** What a tool or a node gave: as offers, and as the output of its respond event. */
export interface Outcome {
  readonly offers: readonly Offer[];
  readonly output: Payload | undefined;
  readonly shape: OutputShape | undefined;
  /** Called once the topics have accepted the offers. */
  readonly accepted?: () => Promise<void>;
}

export function outcomeOf(offers: readonly Offer[], stream = offers.length > 1): Outcome {
  const output = stream ? Payload.list(offers.map(({ payload }) => payload)) : offers[0]?.payload;
  if (offers.every(({ topic }) => topic === undefined))
    return { offers, output, shape: stream ? { stream } : undefined };
  const to = offers.flatMap(({ topic, delayMs, key }, at) =>
    topic === undefined
      ? []
      : { at, topic, ...(delayMs !== undefined && { delayMs }), ...(key !== undefined && { key }) },
  );
  return { offers, output, shape: { ...(stream && { stream }), to } };
}

/** The outcome that a respond event stands for. */
export function recordedOutcome(output: Payload | undefined, { stream, to = [] }: OutputShape = {}): Outcome {
  const addresses = new Map(to.map(({ at, ...address }) => [at, address]));
  const values =
    output && stream ? (output.peek() as unknown[]).map((value) => Payload.of(value, NO_VALUE_LIMITS)) : [output];
  return outcomeOf(
    values.flatMap((payload, at) => (payload ? { payload, ...addresses.get(at) } : [])),
    stream ?? false,
  );
}

/** A value is stored as it is given, so a generator may go on changing it. */
export function toOffer(value: unknown, host: StepHost): Offer {
  if (!isAddressed(value)) return { payload: host.toPayload(value, `The value of node ${quote(host.node)}`) };
  const { topic, delayMs, key } = value;
  const subject = `The value of node ${quote(host.node)} for topic ${quote(topic.name)}`;
  return { payload: host.toPayload(value.value, subject), topic: topic.name, delayMs, key };
}

/** Runs user code to its end, whether it returns, resolves or yields. */
export async function gather(body: () => unknown, scope: Scope): Promise<Outcome> {
  let result = scope.traced(body);
  if (isPromise(result)) result = await result;
  if (isStream(result)) return outcomeOf(await drain(result, scope), true);
  return outcomeOf(result === undefined ? [] : [toOffer(result, scope.host)]);
}

async function drain(stream: Stream, scope: Scope): Promise<Offer[]> {
  const { host } = scope;
  const iterator = iteratorOf(stream);
  const step = () => iterator.next();
  const offers: Offer[] = [];
  const { maxEventsPerRun } = host.container.settings;
  const meter = new OutputMeter(host, "values");
  for (let count = 1; ; count++) {
    const pending = scope.traced(step);
    const next = (isPromise(pending) ? await pending : pending) as IteratorResult<unknown, unknown>;
    try {
      // A generator that never waits would otherwise keep timeouts, cancels and lease renewals from being heard.
      if (count % ITEMS_AT_ONCE === 0) await nextTurn();
      host.throwIfEnded();
      if (count > maxEventsPerRun) {
        const text = `Node ${quote(host.node)} gave more values than a run may have events (maxEventsPerRun: ${maxEventsPerRun}).`;
        throw new TopicaError("LIMIT_EXCEEDED", text, { retryable: false });
      }
      const value = isPromise(next.value) ? await next.value : next.value;
      if (value !== undefined) {
        const offer = toOffer(value, host);
        meter.add(offer.payload.text);
        offers.push(offer);
      }
    } catch (error) {
      await iterator.return?.();
      throw error;
    }
    if (next.done) return offers;
  }
}
