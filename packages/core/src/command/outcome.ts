import { quote, TopicaError } from "../errors/topica-error.ts";
import type { OutputShape } from "../events/event.ts";
import { isObservable, valuesOf } from "../recording/observables.ts";
import { isPromise, isStream, iteratorOf, type Stream } from "../recording/streams.ts";
import { OutputMeter } from "../step/output-meter.ts";
import type { Scope } from "../step/scope.ts";
import type { Offer, StepHost } from "../step/step-host.ts";
import { ITEMS_AT_ONCE, nextTurn } from "../time/defer.ts";
import { isAddressed } from "../topic/topic.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";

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

/** The outcome of a node that publishes each value. It has `offers` only if they come from a log, and are yet to be published. */
export const publishedEach = (offers: readonly Offer[] = []): Outcome => ({
  offers,
  output: undefined,
  shape: { each: true },
});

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
export function toOffer(value: unknown, host: Pick<StepHost, "node" | "toPayload">): Offer {
  if (!isAddressed(value)) return { payload: host.toPayload(value, `The value of node ${quote(host.node)}`) };
  const { topic, delayMs, key } = value;
  const subject = `The value of node ${quote(host.node)} for topic ${quote(topic.name)}`;
  return { payload: host.toPayload(value.value, subject), topic: topic.name, delayMs, key };
}

/** Runs user code to its end, whether it returns, resolves or yields. `forNode`: what it gives is what the node offers. */
export async function gather(body: () => unknown, scope: Scope, forNode: boolean): Promise<Outcome> {
  let result = scope.traced(body);
  if (isPromise(result)) result = await result;
  const isPushed = isObservable(result);
  if (isObservable(result)) result = valuesOf(result, scope.signal);
  if (isStream(result)) {
    const publishes = forNode && (isPushed || scope.host.stream.takesGenerators);
    return publishes ? publishEach(result, scope) : collectAll(result, scope);
  }
  return outcomeOf(result === undefined ? [] : [toOffer(result, scope.host)]);
}

async function collectAll(stream: Stream, scope: Scope): Promise<Outcome> {
  const { host } = scope;
  const offers: Offer[] = [];
  const meter = new OutputMeter(host, "values");
  await drain(stream, scope, (value) => {
    const offer = toOffer(value, host);
    meter.add(offer.payload.text);
    offers.push(offer);
  });
  return outcomeOf(offers, true);
}

async function publishEach(stream: Stream, scope: Scope): Promise<Outcome> {
  await drain(stream, scope, (value) => scope.host.stream.publish(toStreamedOffer(value, scope.host)));
  return publishedEach();
}

/** Like `toOffer`, except that the attempt does not remember the value. */
export const toStreamedOffer = (value: unknown, { node, container }: StepHost): Offer =>
  toOffer(value, { node, toPayload: (given, subject) => Payload.of(given, container.settings, subject) });

async function drain(stream: Stream, scope: Scope, take: (value: unknown) => Promise<void> | void): Promise<void> {
  const { host } = scope;
  const iterator = iteratorOf(stream);
  const step = () => iterator.next();
  const { maxEventsPerRun } = host.container.settings;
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
      const taking = value === undefined ? undefined : take(value);
      if (taking) await taking;
    } catch (error) {
      await iterator.return?.();
      throw error;
    }
    if (next.done) return;
  }
}
