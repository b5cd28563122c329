import { type ContentPart, FunctionCallTool, type LlmFunction, llmFunction, type NodeContext } from "@topica/core";
import { checkOptions, isRecord, quote, refuseDefinition } from "@topica/core/internal";
import type { Json } from "../provider/json.ts";
import { toParameters } from "./input-schema.ts";

/** A tool of the AI SDK, as `tool(…)` and `dynamicTool(…)` return it. */
interface AiTool {
  readonly type?: string;
  readonly description?: string | ((options: never) => string);
  readonly inputSchema: unknown;
  readonly needsApproval?: boolean | ((input: never, options: never) => boolean | PromiseLike<boolean>);
  readonly execute?: (input: never, options: never) => unknown;
  readonly toModelOutput?: (options: never) => unknown;
}

interface AiToolsOptions {
  /** What `execute` gets as `context`, or in the AI SDK 6 as `experimental_context`. */
  readonly context?: (ctx: NodeContext) => unknown;
}

/** What `toModelOutput` returns. */
interface ModelOutput {
  readonly type: string;
  readonly value?: unknown;
  readonly reason?: string;
}

/**
 * Converts tools of the AI SDK into functions for any model. Each call is then validated, recorded and durable. A tool
 * without `execute` becomes a client function.
 *
 * @example
 * import { tool } from "ai";
 * import type { LLM } from "topica";
 * import { fromAiTools } from "topica/ai-sdk";
 * import { ReActAgent } from "topica/patterns";
 * import { z } from "zod";
 *
 * declare const model: LLM;
 *
 * const shout = tool({ inputSchema: z.object({ text: z.string() }), execute: ({ text }) => text.toUpperCase() });
 * const agent = ReActAgent.builder().name("crier").llm(model).function(fromAiTools({ shout })).build();
 */
export function fromAiTools(tools: Readonly<Record<string, AiTool>>, options: AiToolsOptions = {}): FunctionCallTool {
  checkOptions(options, ["context"]);
  const isByName = isRecord(tools) && Object.values(tools).every(isRecord) && !("inputSchema" in tools);
  refuseDefinition("What was given to fromAiTools", isByName ? [] : ["It must hold tools by name: { weather }."]);
  return new FunctionCallTool({
    functions: Object.entries(tools).map(([name, tool]) => toFunction(name, tool, options)),
  });
}

function toFunction(name: string, tool: AiTool, { context }: AiToolsOptions): LlmFunction {
  const { description = "", needsApproval } = tool;
  const subject = `Tool ${quote(name)}`;
  refuseDefinition(subject, toolProblems(tool));
  const shared = {
    name,
    description: description as string,
    parameters: toParameters(tool.inputSchema, subject) as Json,
    needsApproval:
      typeof needsApproval === "function"
        ? async (input: unknown) => needsApproval(input as never, { toolCallId: "", messages: [] } as never)
        : needsApproval,
  };
  if (!tool.execute) return llmFunction({ ...shared, client: true });
  return llmFunction({
    ...shared,
    async execute(input, ctx) {
      // A provider's ids can be empty or repeat.
      const toolCallId = ctx.idempotencyKey;
      const given = await context?.(ctx);
      const call = { toolCallId, messages: [], abortSignal: ctx.signal, context: given, experimental_context: given };
      const output = await lastOf(tool.execute?.(input as never, call as never));
      if (!tool.toModelOutput) return output;
      return toResult((await tool.toModelOutput({ toolCallId, input, output } as never)) as ModelOutput);
    },
  });
}

function toolProblems(tool: AiTool): string[] {
  const { type, description } = tool;
  if ("parameters" in tool && !tool.inputSchema)
    return ["It has parameters, as in the AI SDK 4. Rename that to inputSchema."];
  if (type === "provider") return ["It is a provider's own. Pass it to the model: .params({ tools: { … } })."];
  return typeof description === "function" ? ["Its description must be a string."] : [];
}

/** A tool that streams yields states of its progress, and its result last. */
async function lastOf(returned: unknown): Promise<unknown> {
  if (!(Symbol.asyncIterator in Object(returned))) return returned;
  let last: unknown;
  for await (const state of returned as AsyncIterable<unknown>) last = state;
  return last;
}

function toResult({ type, value, reason }: ModelOutput): unknown {
  if (type === "execution-denied") throw new Error(reason ?? "The call was declined.");
  if (type.startsWith("error-")) throw new Error(typeof value === "string" ? value : JSON.stringify(value));
  if (type !== "content") return value;
  const parts = (value as Json[]).map(toPart);
  const texts = parts.flatMap((part) => (part.type === "text" ? part.text : []));
  return texts.length < parts.length ? parts : texts.join("\n\n");
}

/** Version 6 has a type for each form of file, such as `image-data`. Version 7 tags the file's `data`. */
function toPart(part: Json): ContentPart {
  const { text, data, url } = isRecord(part.data) && "type" in part.data ? part.data : part;
  if (typeof text === "string") return { type: "text", text };
  if (!data && !url) return { type: "text", text: "(A part that only its provider can read was left out.)" };
  const { type, mediaType, filename } = part as Record<string, string | undefined>;
  return {
    type: type?.startsWith("image") || mediaType?.startsWith("image") ? "image" : "file",
    ...(data ? { data: data as string | Uint8Array } : { url: String(url) }),
    ...(mediaType?.includes("/") && { mediaType }),
    ...(filename && { filename }),
  };
}
