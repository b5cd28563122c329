import { type Container, container } from "../container/container.ts";
import type { Component, SpanKind } from "../definition/component.ts";
import type { InvokeContext } from "../events/event.ts";
import { Payload } from "../values/payload.ts";
import { callingRun, trackCallingRuns } from "./calling-run.ts";
import { RecordedCall } from "./recorded-call.ts";
import { type Level, Recording } from "./recording.ts";
import { EVENT_SINK, type EventSink, sinkFor } from "./sinks.ts";
import type { Stream } from "./streams.ts";

/** How a wrapped function appears in the log. A method takes what is missing from the object it is called on. */
interface RecordOptions extends Partial<Component> {
  /** Used outside a run. Default: the process's container. */
  readonly container?: Container;
}

type Recorded<Result> = Result extends Stream<infer Item> ? AsyncGenerator<Item> : Promise<Awaited<Result>>;

/** Wraps a function, or decorates any method, under standard decorators and under `experimentalDecorators`. */
export interface RecordInvoke {
  <Method extends (...args: never[]) => unknown>(method: Method, context: ClassMethodDecoratorContext): Method;
  <Method>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): TypedPropertyDescriptor<Method>;
  /** The wrapped function is async: its invoke event is stored before it runs, and its result before it returns. */
  <This, Args extends unknown[], Result>(
    body: (this: This, ...args: Args) => Result,
    options?: RecordOptions,
  ): (this: This, ...args: Args) => Result extends Promise<unknown> | AsyncGenerator ? Result : Recorded<Result>;
}

type Body = (...args: unknown[]) => unknown;
type Owner = Partial<Component> & { readonly container?: Container; readonly workflow?: unknown };

const SPAN_KINDS: Record<Level, SpanKind> = { Assistant: "AGENT", Workflow: "CHAIN", Node: "CHAIN", Tool: "TOOL" };

function contextIn(argument: unknown): InvokeContext | undefined {
  const { invokeContext = argument } = Object(argument) as { invokeContext?: unknown };
  const { assistantRequestId, conversationId, invokeId } = Object(invokeContext) as Partial<InvokeContext>;
  return assistantRequestId && conversationId && invokeId ? (invokeContext as InvokeContext) : undefined;
}

/** The methods of an assistant whose work is a run. */
const RUN_METHODS = new Set<unknown>(
  "invoke run start resume regenerate attach answer signal fork abortBranch".split(" "),
);

/** A `Run`, which the engine records. */
const isRun = (result: unknown): boolean => "accepted" in Object(result) && "assistantRequestId" in Object(result);

/** `method` is the name of the method that is decorated, if it is one. */
function wrap(level: Level, body: Body, options: RecordOptions, method?: string): Body {
  const kind = Object.prototype.toString.call(body);
  // `invoke` is the component's own work, and goes by the component's name.
  const isMain = method === undefined || method === "invoke";
  if (method !== undefined) trackCallingRuns();
  function wrapped(this: Owner | undefined, ...args: unknown[]): unknown {
    const holder = args.find(contextIn) as { [EVENT_SINK]?: EventSink } | undefined;
    const home = options.container ?? (this?.container?.observers ? this.container : container);
    const sink =
      holder?.[EVENT_SINK] ?? sinkFor(contextIn(holder) ?? (method === undefined ? undefined : callingRun()), home);
    const run = () => body.apply(this, args);
    const startsRun = this?.workflow !== undefined && "asFunction" in this && RUN_METHODS.has(method);
    if (startsRun || (isMain && this !== undefined && sink.recorded === this)) return run();
    const call = new RecordedCall(sink, () => {
      const name = options.name ?? (isMain ? this?.name : undefined) ?? method ?? level.toLowerCase();
      const type = options.type ?? this?.type ?? level;
      const oiSpanType = options.oiSpanType ?? this?.oiSpanType ?? SPAN_KINDS[level];
      const inputs = args.filter((argument) => argument !== holder || holder === undefined);
      const input = Payload.of(inputs.length > 1 ? inputs : inputs[0], sink.container.settings, "The input");
      return new Recording(level, { name, type, oiSpanType }, sink, input, sink.place);
    });
    if (method !== undefined && !kind.includes("Async")) return call.immediate(run, isRun);
    return kind.includes("Generator") ? call.items(run) : call.value(run);
  }
  return Object.defineProperty(wrapped, "name", { value: body.name });
}

function wrapperFor(level: Level): RecordInvoke {
  return ((
    target: Body,
    second?: RecordOptions | ClassMethodDecoratorContext | string | symbol,
    legacy?: PropertyDescriptor,
  ) => {
    if (legacy) return { ...legacy, value: wrap(level, legacy.value, {}, String(second)) };
    if (typeof second === "object" && second !== null && "kind" in second)
      return wrap(level, target, {}, String(second.name));
    return wrap(level, target, (second ?? {}) as RecordOptions);
  }) as RecordInvoke;
}

/**
 * Records each call as `ToolInvoke` and then `ToolRespond` or `ToolFailed`, inside a span.
 *
 * @example
 * import { recordToolInvoke } from "topica";
 *
 * class Billing {
 *   \@recordToolInvoke
 *   async charge(amount: number) {
 *     return { charged: amount };
 *   }
 * }
 */
export const recordToolInvoke: RecordInvoke = wrapperFor("Tool");
/** Records each call as `NodeInvoke` and then `NodeRespond` or `NodeFailed`, inside a span. */
export const recordNodeInvoke: RecordInvoke = wrapperFor("Node");
/** Records each call as `WorkflowInvoke` and then `WorkflowRespond` or `WorkflowFailed`, inside a span. */
export const recordWorkflowInvoke: RecordInvoke = wrapperFor("Workflow");
/** Records each call as `AssistantInvoke` and then `AssistantRespond` or `AssistantFailed`, inside a span. */
export const recordAssistantInvoke: RecordInvoke = wrapperFor("Assistant");
