import { type Attributes, type Context, context, type Span, SpanStatusCode, trace } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import type { Component } from "../definition/component.ts";
import type { ErrorRecord } from "../errors/error-record.ts";
import { scrub } from "../errors/secrets.ts";
import type { InvokeContext } from "../events/event.ts";
import { toPromptText } from "../messages/message.ts";
import type { Payload } from "../values/payload.ts";

/** Collectors refuse a batch of a few megabytes, and every span in it is lost. The log has the whole value. */
const MAX_TEXT = 32_000;

/** Starts a component's span. One that the sampler dropped is not recording, and gets no attributes. */
export function startSpan(
  container: Container,
  parent: Context,
  { name, type, oiSpanType }: Component,
  { conversationId, assistantRequestId, invokeId, userId }: InvokeContext,
): Span {
  const span = container.tracer.startSpan(`${name}.invoke`, undefined, parent);
  if (!span.isRecording()) return span;
  return span.setAttributes({
    "openinference.span.kind": oiSpanType,
    "topica.component.name": name,
    "topica.component.type": type,
    "topica.assistant_request_id": assistantRequestId,
    "topica.invoke_id": invokeId,
    "session.id": conversationId,
    "gen_ai.conversation.id": conversationId,
    "user.id": userId,
    ...(oiSpanType === "AGENT" && { "gen_ai.operation.name": "invoke_agent", "gen_ai.agent.name": name }),
  });
}

/** Text as a span may show it, if it may. */
export function shownText({ traceOptions: { content, redact } }: Container, text: () => string): string | undefined {
  if (content === false) return undefined;
  try {
    // Cut last, or half of a secret would no longer be recognised.
    const shown = redact ? redact(scrub(text())) : scrub(text());
    if (typeof shown !== "string") return undefined;
    if (shown.length <= MAX_TEXT) return shown;
    const kept = shown.slice(0, MAX_TEXT).replace(/[\ud800-\udbff]$/, "");
    return `${kept}… (${shown.length - kept.length} more characters)`;
  } catch {
    // A redaction that fails must not let the text through.
    return undefined;
  }
}

export function valueAttributes(
  container: Container,
  side: "input" | "output",
  value: Payload | undefined,
): Attributes {
  const text = value && shownText(container, () => toPromptText(withoutBytes(value.peek())));
  if (text === undefined) return {};
  const mime = typeof value?.peek() === "string" || text.length > MAX_TEXT ? "text/plain" : "application/json";
  return { [`${side}.value`]: text, [`${side}.mime_type`]: mime };
}

/** Images and files would crowd out the text, and no redaction could read them. */
function withoutBytes(value: unknown): unknown {
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  if (Array.isArray(value)) return value.map(withoutBytes);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (value instanceof Set) return withoutBytes([...value]);
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, withoutBytes(item)]));
  const { type } = value as { type?: unknown };
  const isMedia = type === "image" || type === "file";
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => {
      const inline = isMedia && typeof item === "string" && (key === "data" || item.startsWith("data:"));
      return [key, inline ? `(${item.length} characters of data)` : withoutBytes(item)];
    }),
  );
}

export function markFailed(container: Container, span: Span, error: ErrorRecord): void {
  const message = shownText(container, () => error.message) ?? error.name;
  const stack = shownText(container, () => error.stack ?? "");
  span.recordException({ name: error.name, message, ...(stack && { stack }) });
  span.setAttribute("error.type", error.code ?? error.name).setStatus({ code: SpanStatusCode.ERROR, message });
}

/** The W3C `traceparent` of a context's span. Its flags keep the decision to sample the trace or not. */
export function traceparentOf(traceContext: Context): string | undefined {
  const span = trace.getSpanContext(traceContext);
  return span && `00-${span.traceId}-${span.spanId}-0${span.traceFlags & 1}`;
}

/** The context of a stored `traceparent`, so that a resumed run stays in its trace; without one, the caller's. */
export function contextOf(traceparent: string | undefined): Context {
  const [, traceId, spanId, flags] = traceparent?.split("-") ?? [];
  if (!traceId || !spanId) return context.active();
  return trace.setSpanContext(context.active(), { traceId, spanId, traceFlags: Number(flags), isRemote: true });
}
