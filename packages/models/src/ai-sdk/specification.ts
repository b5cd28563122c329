// What Topica reads of the AI SDK's model specification, versions 3 and 4. Models are taken by shape, so that no
// package of the AI SDK is needed here and any version of them will do.
import type { Json } from "../provider/json.ts";

/** A language model of the AI SDK, such as `mistral("mistral-large-latest")`. */
export interface AiModel {
  readonly specificationVersion: "v3" | "v4";
  readonly provider: string;
  readonly modelId: string;
  doGenerate(options: never): PromiseLike<unknown>;
  doStream(options: never): PromiseLike<unknown>;
}

export interface Ending {
  readonly finishReason?: { readonly unified: string; readonly raw?: string };
  readonly usage?: {
    readonly inputTokens?: { readonly total?: number; readonly cacheRead?: number; readonly cacheWrite?: number };
    readonly outputTokens?: { readonly total?: number; readonly reasoning?: number };
  };
}

export interface Warning {
  readonly feature?: string;
  readonly setting?: string;
  readonly details?: string;
  readonly message?: string;
}

export interface GenerateResult extends Ending {
  readonly content: readonly Part[];
  readonly warnings?: readonly Warning[];
}

export interface Source {
  readonly id: string;
  readonly url?: string;
  readonly title?: string;
}

export interface Citation {
  readonly source: Source;
  readonly startIndex?: number;
  readonly endIndex?: number;
  readonly citedText?: string;
}

/** Version 3 has the bytes themselves, and version 4 tags them. */
export type FileData = string | Uint8Array | { readonly data: string | Uint8Array } | { readonly url: URL };

type Block = "text" | "reasoning";

/** A part of a stream, or of a whole answer's content. */
export type Part = { readonly providerMetadata?: Record<string, Json> } & (
  | { readonly type: Block; readonly text: string; readonly citations?: readonly Citation[] }
  | {
      readonly type: `${Block}-${"start" | "delta" | "end"}`;
      readonly id: string;
      readonly delta?: string;
      readonly citations?: readonly Citation[];
    }
  | { readonly type: "tool-input-start"; readonly id: string; readonly toolName: string }
  | { readonly type: "tool-input-delta"; readonly delta: string }
  | {
      readonly type: "tool-call";
      readonly toolCallId: string;
      readonly toolName: string;
      readonly input: string;
      readonly providerExecuted?: boolean;
    }
  | {
      readonly type: "tool-result";
      readonly toolCallId: string;
      readonly toolName: string;
      readonly result: unknown;
      readonly isError?: boolean;
      readonly preliminary?: boolean;
    }
  | { readonly type: "file" | "reasoning-file"; readonly mediaType: string; readonly data: FileData }
  | { readonly type: "custom"; readonly kind: string }
  | ({ readonly type: "source" } & Source)
  | { readonly type: "stream-start"; readonly warnings?: readonly Warning[] }
  | ({ readonly type: "finish" } & Ending)
  | { readonly type: "error"; readonly error: unknown }
  | { readonly type: "tool-approval-request" | "ping" }
);
