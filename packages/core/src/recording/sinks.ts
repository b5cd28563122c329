import { context } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import type { Entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { newId } from "../events/ids.ts";
import { LogReader } from "../store/log-reader.ts";
import type { TraceParent } from "./recording.ts";

/** Where the events of a wrapped call go. */
export interface EventSink extends TraceParent {
  readonly place: object;
  /** The component whose invoke is being recorded here already. */
  readonly recorded?: unknown;
  write(event: Entry): Promise<void>;
}

/** Under this key, a node's `ctx` has its sink. */
export const EVENT_SINK = Symbol.for("topica.destination");

/** The container of each run that this process drives, by the very object that its `ctx.invokeContext` is. */
export const containersByContext = new WeakMap<InvokeContext, Container>();

/** Inside a run, a wrapped call is a tool's, whichever wrapper it has. */
export const asToolEvent = (event: Entry): Entry =>
  ({ ...event, type: event.type.replace(/^(Assistant|Workflow|Node)/, "Tool") }) as Entry;

/** The run with that context, if the container drives it. A run that reuses its id is another one. */
export function liveRunOf(container: Container | undefined, { assistantRequestId, invokeId }: InvokeContext) {
  const run = container?.live.get(assistantRequestId);
  return run?.invokeContext.invokeId === invokeId ? run : undefined;
}

/** The sink of a call that has no `ctx`: the run with that context while this process drives it, or else the store. */
export function sinkFor(given: InvokeContext | undefined, fallback: Container): EventSink {
  const id = newId();
  const invokeContext = given ?? { conversationId: id, assistantRequestId: id, invokeId: id };
  const container = (given && containersByContext.get(given)) ?? fallback;
  return {
    container,
    invokeContext,
    traceContext: context.active(),
    place: {},
    async write(event) {
      const run = liveRunOf(container, invokeContext);
      if (run) return run.write(asToolEvent(event));
      const { type, name, detail, value, timestamp } = event;
      const row = { eventId: newId(), sequence: 1, eventType: type, name, timestamp, payload: value?.text };
      const stored = new LogReader().event({ ...row, detail: detail as object, ref: undefined }, invokeContext);
      await container.eventStore.recordEvent(stored);
      const { subject } = container.eventFeed;
      const place = subject.observed && (await container.eventStore.driver.locateEvent(stored.eventId));
      if (place) subject.next({ ...stored, sequence: place.sequence });
    },
  };
}
