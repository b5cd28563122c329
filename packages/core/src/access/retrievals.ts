import { type Attributes, trace } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import type { Component } from "../definition/component.ts";
import { toErrorRecord } from "../errors/error-record.ts";
import { EVENT_SINK } from "../recording/sinks.ts";
import { markFailed, shownText, startSpan } from "../recording/spans.ts";
import type { Scope } from "../step/scope.ts";
import type { NodeContext } from "../tool/node-context.ts";

/** A document that a search found, in OpenInference's terms. */
interface RetrievedDocument {
  readonly id: string;
  readonly content: string;
  readonly score?: number;
  readonly metadata: object;
}

interface Retrieval<Found> {
  readonly retriever: Component;
  readonly query: string;
  readonly search: () => Promise<Found[]>;
  readonly toDocument: (found: Found) => RetrievedDocument;
}

/** Each takes four attributes, and by default a span drops those past 128. */
const MAX_DOCUMENTS = 25;

/**
 * Runs a search, and lists what it found on a `RETRIEVER` span. A node's own tool has that span already. A search
 * inside a function call or another tool has no events of its own, so it gets its span here.
 */
export async function traceRetrieval<Found>(
  ctx: NodeContext,
  { retriever, query, search, toDocument }: Retrieval<Found>,
): Promise<Found[]> {
  const scope = (ctx as { [EVENT_SINK]?: Scope })[EVENT_SINK];
  if (!scope?.traceContext) return search();
  const { container, traceContext, invokeContext } = scope;
  const own = scope.recorded === retriever ? undefined : startSpan(container, traceContext, retriever, invokeContext);
  const span = scope.recorded === retriever ? trace.getSpan(traceContext) : own;
  if (!span?.isRecording()) return search();
  own?.setAttributes({ "input.value": shownText(container, () => query) });
  try {
    const found = await search();
    span.setAttributes(documentAttributes(container, found.slice(0, MAX_DOCUMENTS).map(toDocument)));
    return found;
  } catch (error) {
    if (own) markFailed(container, own, toErrorRecord(error));
    throw error;
  } finally {
    own?.end();
  }
}

function documentAttributes(container: Container, documents: readonly RetrievedDocument[]): Attributes {
  const attributes: Attributes = {};
  for (const [at, { id, content, score, metadata }] of documents.entries()) {
    const prefix = `retrieval.documents.${at}.document`;
    attributes[`${prefix}.id`] = shownText(container, () => id);
    attributes[`${prefix}.content`] = shownText(container, () => content);
    attributes[`${prefix}.metadata`] = shownText(container, () => JSON.stringify(metadata));
    attributes[`${prefix}.score`] = score;
  }
  return attributes;
}
