import { context } from "@opentelemetry/api";
import { type Container, container } from "../container/container.ts";
import type { Component, SpanKind } from "../definition/component.ts";
import type { Entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { newId } from "../events/ids.ts";
import { LogReader } from "../store/log-reader.ts";
import { Payload } from "../values/payload.ts";
import { type Level, Recording, type TraceParent } from "./recording.ts";
import { isStream, iteratorOf, type Stream } from "./streams.ts";

/** How a wrapped function appears in the log. A method takes what is missing from the object it is called on. */
interface RecordOptions extends Partial<Component> {
  /** Used outside a run. Default: the process's container. */
  readonly container?: Container;
}

/** The events of a wrapped call go to its run if it is given a node's `ctx`, and otherwise straight to the store. */
export interface EventSink extends TraceParent {
  readonly place: object;
  /** The component whose invoke is being recorded here already. */
  readonly recorded?: unknown;
  write(event: Entry): Promise<void>;
}

export const EVENT_SINK = Symbol.for("topica.destination");

type Recorded<Result> = Result extends Stream<infer Item> ? AsyncGenerator<Item> : Promise<Awaited<Result>>;

/** Wraps a function, or decorates an async or async generator method. The events are stored before it goes on. */
export type RecordInvoke = <This, Args extends unknown[], Result>(
  body: (this: This, ...args: Args) => Result,
  options?: RecordOptions | ClassMethodDecoratorContext,
) => (this: This, ...args: Args) => Result extends Promise<unknown> | AsyncGenerator ? Result : Recorded<Result>;

const SPAN_KINDS: Record<Level, SpanKind> = { Assistant: "AGENT", Workflow: "CHAIN", Node: "CHAIN", Tool: "TOOL" };

function contextIn(argument: unknown): InvokeContext | undefined {
  const { invokeContext = argument } = Object(argument) as { invokeContext?: unknown };
  const { assistantRequestId, conversationId, invokeId } = Object(invokeContext) as Partial<InvokeContext>;
  return assistantRequestId && conversationId && invokeId ? (invokeContext as InvokeContext) : undefined;
}

function straightToStore(home: Container, given: InvokeContext | undefined): EventSink {
  const id = newId();
  const invokeContext = given ?? { conversationId: id, assistantRequestId: id, invokeId: id };
  return {
    container: home,
    invokeContext,
    traceContext: context.active(),
    place: {},
    write({ type, name, detail, value, timestamp }) {
      const row = { eventId: newId(), sequence: 1, eventType: type, name, timestamp, payload: value?.text };
      const event = new LogReader().event({ ...row, detail: detail as object, ref: undefined }, invokeContext);
      return home.eventStore.recordEvent(event);
    },
  };
}

/** A stream's final value: what it returns, else its pieces of text joined, else the list of its items. */
function fold(items: unknown[], returned: unknown): unknown {
  if (returned !== undefined) return returned;
  return items.length > 0 && items.every((item) => typeof item === "string") ? items.join("") : items;
}

class RecordedCall {
  private recording: Recording | undefined;
  private ended = false;

  constructor(
    private readonly sink: EventSink,
    private readonly open: () => Recording,
  ) {}

  async value(body: () => unknown): Promise<unknown> {
    await this.begin();
    const result = await this.guard(body);
    if (isStream(result)) return this.items(() => result);
    await this.respond(result);
    return result;
  }

  async *items(body: () => unknown): AsyncGenerator {
    await this.begin();
    const iterator = iteratorOf((await this.guard(body)) as Stream);
    const items: unknown[] = [];
    let next: IteratorResult<unknown, unknown> | undefined;
    try {
      for (next = await this.guard(() => iterator.next()); !next.done; next = await this.guard(() => iterator.next())) {
        items.push(next.value);
        yield next.value;
      }
      return next.value;
    } finally {
      if (!next?.done && !this.ended) await this.guard(() => iterator.return?.());
      if (!this.ended) await this.respond(fold(items, next?.done ? next.value : undefined));
    }
  }

  private async begin(): Promise<void> {
    if (this.recording) return;
    this.recording = this.open();
    await this.sink.write(this.recording.invoked());
  }

  private async respond(value: unknown): Promise<void> {
    const recording = this.recording as Recording;
    const { settings } = this.sink.container;
    const output = await this.guard(() =>
      value === undefined ? undefined : Payload.of(value, settings, "The output"),
    );
    await this.sink.write(recording.end(recording.responded(output)));
  }

  private async guard<T>(body: () => T): Promise<Awaited<T>> {
    const recording = this.recording as Recording;
    try {
      return await recording.within(body);
    } catch (error) {
      this.ended = true;
      await this.sink.write(recording.end(recording.failed(error))).catch(recording.container.observers.report);
      throw error;
    }
  }
}

function wrapperFor(level: Level): RecordInvoke {
  const wrap = (body: (...args: unknown[]) => unknown, given?: RecordOptions | ClassMethodDecoratorContext) => {
    const options = given && !("kind" in given) ? given : {};
    const streams = /GeneratorFunction/.test(Object.prototype.toString.call(body));
    return function (this: Partial<Component> | undefined, ...args: unknown[]) {
      const holder = args.find(contextIn) as { [EVENT_SINK]?: EventSink } | undefined;
      const sink = holder?.[EVENT_SINK] ?? straightToStore(options.container ?? container, contextIn(holder));
      const run = () => body.apply(this, args);
      if (this !== undefined && sink.recorded === this) return run();
      const call = new RecordedCall(sink, () => {
        const name = options.name ?? this?.name ?? level.toLowerCase();
        const type = options.type ?? this?.type ?? level;
        const oiSpanType = options.oiSpanType ?? this?.oiSpanType ?? SPAN_KINDS[level];
        const inputs = args.filter((argument) => argument !== holder || holder === undefined);
        const input = Payload.of(inputs.length > 1 ? inputs : inputs[0], sink.container.settings, "The input");
        return new Recording(level, { name, type, oiSpanType }, sink, input, sink.place);
      });
      return streams ? call.items(run) : call.value(run);
    };
  };
  return wrap as RecordInvoke;
}

/** Records each call as `ToolInvoke` and then `ToolRespond` or `ToolFailed`, inside a span. */
export const recordToolInvoke: RecordInvoke = wrapperFor("Tool");
/** Records each call as `NodeInvoke` and then `NodeRespond` or `NodeFailed`, inside a span. */
export const recordNodeInvoke: RecordInvoke = wrapperFor("Node");
/** Records each call as `WorkflowInvoke` and then `WorkflowRespond` or `WorkflowFailed`, inside a span. */
export const recordWorkflowInvoke: RecordInvoke = wrapperFor("Workflow");
/** Records each call as `AssistantInvoke` and then `AssistantRespond` or `AssistantFailed`, inside a span. */
export const recordAssistantInvoke: RecordInvoke = wrapperFor("Assistant");
