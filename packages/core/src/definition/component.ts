/** The span kinds of OpenInference. */
export type SpanKind =
  "AGENT" | "CHAIN" | "LLM" | "TOOL" | "RETRIEVER" | "EMBEDDING" | "RERANKER" | "GUARDRAIL" | "EVALUATOR" | "UNKNOWN";

/** The fields that assistants, workflows, nodes and tools share. */
export interface Component {
  readonly name: string;
  readonly type: string;
  readonly oiSpanType: SpanKind;
}
