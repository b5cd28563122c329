import type { CallToolResult, ContentBlock, Tool } from "@modelcontextprotocol/server";
import { type Assistant, type ContentPart, type RunResult, TopicaError, type Wait } from "@topica/core";
import { isMessages, isRecord, type JsonSchema, quote, toJsonSchema, toPlainJson } from "@topica/core/internal";
import { inputTopicsOf } from "@topica/core/runtime";
import type { ApiError } from "../api-types.ts";

/** How an assistant looks as a tool: its name, its arguments and its result. */

/** MCP allows few characters in a name, and the models behind its clients fewer still. */
export const toolNameOf = ({ name }: Assistant): string => name.replace(/[^\w-]/g, "_").slice(0, 64);

export function checkToolNames(assistants: Iterable<Assistant>): void {
  const taken = new Map<string, string>();
  for (const assistant of assistants) {
    const name = toolNameOf(assistant);
    const other = taken.get(name);
    if (other !== undefined) {
      const both = `${quote(other)} and ${quote(assistant.name)}`;
      throw new TopicaError("INVALID_ARGUMENT", `${both} would both be the MCP tool ${quote(name)}. Rename one.`);
    }
    taken.set(name, assistant.name);
  }
}

function inputSchemaOf(assistant: Assistant): JsonSchema | undefined {
  const schema = inputTopicsOf(assistant)[0]?.schema;
  return schema && toJsonSchema(schema);
}

/** A tool's arguments are always an object, so any other input is their field `input`. */
export function toolOf(assistant: Assistant): Tool {
  const own = inputSchemaOf(assistant) ?? { type: "string", description: "The request, in full." };
  const { $defs, ...input } = own;
  const schema = own.type === "object" ? own : { type: "object", properties: { input }, required: ["input"], $defs };
  return {
    name: toolNameOf(assistant),
    description: assistant.description ?? `Hand a request to ${assistant.name}.`,
    inputSchema: schema as Tool["inputSchema"],
  };
}

export function inputOf(assistant: Assistant, args: Record<string, unknown> = {}): unknown {
  const schema = inputSchemaOf(assistant);
  if (schema?.type === "object") return args;
  if (schema ? args.input !== undefined : typeof args.input === "string") return args.input;
  throw new TopicaError("INVALID_ARGUMENT", `Give the argument "input"${schema ? "" : ", as a string"}.`);
}

const text = (words: string): ContentBlock => ({ type: "text", text: words });

export const errorResult = ({ code, message }: ApiError): CallToolResult => ({
  content: [text(`${code}: ${message}`)],
  isError: true,
});

/** The result of a run that has ended, or that waits for something which this call cannot ask for. */
export function toolResultOf(result: RunResult, error: ApiError | undefined): CallToolResult {
  const { assistantRequestId, conversationId, status, outputs, waiting } = result;
  const _meta = { "topica/run": { assistantRequestId, conversationId, status } };
  if (error) return { ...errorResult(error), _meta };
  const content = outputs.flatMap(contentOf);
  if (status === "waiting") {
    // It is not an error, since a model would then call again and start a second run.
    const waits = `Run ${quote(assistantRequestId)} has not finished. It waits for ${waiting.map(describe).join(", and ")}.`;
    const advice = "It continues once that arrives in the application. Calling again would start another run.";
    return { content: [...content, text(`${waits} ${advice}`)], _meta };
  }
  const only: unknown = outputs.length === 1 ? JSON.parse(toPlainJson(outputs[0] ?? null)) : undefined;
  return { content, ...(isRecord(only) && { structuredContent: only }), _meta };
}

function describe({ kind, data, topic }: Wait): string {
  if (kind === "approval") return `the approval of a call of ${quote(Object(data).name)}`;
  if (kind === "client") return `the result of ${quote(Object(data).name)}, which the application runs`;
  if (kind === "question") return `the answer to ${toPlainJson(data)}`;
  return kind === "signal" ? `a signal on ${quote(topic)}` : `a ${kind}`;
}

function contentOf(output: unknown): ContentBlock[] {
  if (typeof output === "string") return [text(output)];
  if (!isMessages(output) || output.length === 0) return [text(toPlainJson(output ?? null))];
  return output.flatMap(({ content, refusal }) => {
    if (Array.isArray(content)) return content.map(blockOf);
    const words = content || refusal;
    return words ? [text(words)] : [];
  });
}

function blockOf(part: ContentPart, index: number): ContentBlock {
  if (part.type === "text") return text(part.text);
  const [, urlType, urlData] = /^data:([^;,]+);base64,(.*)$/s.exec(part.url ?? "") ?? [];
  const data = part.data instanceof Uint8Array ? Buffer.from(part.data).toString("base64") : (part.data ?? urlData);
  const mimeType = part.mediaType ?? urlType;
  const name = (part.type === "file" && part.filename) || `${part.type}-${index + 1}`;
  if (data === undefined) return { type: "resource_link", uri: part.url ?? "", name, mimeType };
  if (part.type === "image" && mimeType) return { type: "image", data, mimeType };
  return { type: "resource", resource: { uri: `attachment:${encodeURIComponent(name)}`, blob: data, mimeType } };
}
