import { type Context, context, type Span, SpanStatusCode, trace } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import type { Component } from "../definition/component.ts";
import { toErrorRecord } from "../errors/error-record.ts";
import { type Entry, entry } from "../events/entry.ts";
import type { EventDetails, InvokeContext } from "../events/event.ts";
import type { Payload } from "../values/payload.ts";
import { markFailed, startSpan, valueAttributes } from "./spans.ts";

export type Level = "Assistant" | "Workflow" | "Node" | "Tool";

const EVENTS = {
  Assistant: ["AssistantInvoke", "AssistantRespond", "AssistantFailed"],
  Workflow: ["WorkflowInvoke", "WorkflowRespond", "WorkflowFailed"],
  Node: ["NodeInvoke", "NodeRespond", "NodeFailed"],
  Tool: ["ToolInvoke", "ToolRespond", "ToolFailed"],
} as const;

/** Where an invoke happens. */
export interface TraceParent {
  readonly container: Container;
  readonly invokeContext: InvokeContext;
  /** The parent of spans that start here. Nothing means that the run is not traced. */
  readonly traceContext: Context | undefined;
}

/**
 * One invoke of one component: the only maker of invoke, respond and failed events, and of spans. The four
 * `record…Invoke` wrappers put one around a function; the engine holds one open across commits.
 */
export class Recording<L extends Level = Level> implements TraceParent {
  readonly container: Container;
  readonly invokeContext: InvokeContext;
  readonly traceContext: Context | undefined = undefined;
  readonly span: Span | undefined = undefined;

  constructor(
    private readonly level: L,
    readonly component: Component,
    parent: TraceParent,
    private readonly input: Payload | undefined,
    /** What all events of this invoke hold. */
    readonly place: object,
  ) {
    this.container = parent.container;
    this.invokeContext = parent.invokeContext;
    if (!parent.traceContext) return;
    const span = startSpan(parent.container, parent.traceContext, component, parent.invokeContext);
    if (span.isRecording()) this.span = span.setAttributes(valueAttributes(parent.container, "input", input));
    // A span that was not sampled is passed on too, so that the spans below it follow that decision.
    if (this.span || trace.isSpanContextValid(span.spanContext()))
      this.traceContext = trace.setSpan(parent.traceContext, span);
  }

  invoked(detail?: Partial<EventDetails[`${L}Invoke`]>): Entry {
    return this.event(0, detail, this.input);
  }

  responded(output: Payload | undefined, detail?: Partial<EventDetails[`${L}Respond`]>): Entry {
    return this.event(1, detail, output);
  }

  failed(error: unknown, detail?: Partial<EventDetails[`${L}Failed`]>, output?: Payload): Entry {
    return this.event(2, { ...detail, error: toErrorRecord(error) }, output);
  }

  /** Ends the span as the given respond or failed event says, and hands that event back. */
  end<E extends Entry | undefined>(event: E): E {
    const { span } = this;
    if (!span?.isRecording()) return event;
    const { error } = Object(event?.detail) as Partial<EventDetails["ToolFailed"]>;
    span.setAttributes(valueAttributes(this.container, "output", event?.value));
    if (error) markFailed(this.container, span, error);
    else if (event) span.setStatus({ code: SpanStatusCode.OK });
    else span.setAttribute("topica.suspended", true);
    span.end();
    return event;
  }

  /** Calls user code with this span active, so that the spans it opens are children. */
  within<T>(body: () => T): T {
    return this.traceContext ? context.with(this.traceContext, body) : body();
  }

  private event(phase: 0 | 1 | 2, detail: object | undefined, value: Payload | undefined): Entry {
    // Two spreads would give each event a hidden class of its own on Node 20, which is slow and large.
    const all = detail ? Object.assign({}, this.place, detail) : this.place;
    return entry(EVENTS[this.level][phase], this.component.name, all as never, value);
  }
}
