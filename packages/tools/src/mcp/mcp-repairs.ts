import type { JSONRPCMessage } from "@modelcontextprotocol/client";
import { isRecord, quote } from "@topica/core/internal";

/**
 * Fixes the slips that servers commonly make in results. The client would refuse the whole result for one of them,
 * and so every tool of a server because one has `{}` as its schema.
 */
export function repaired(message: JSONRPCMessage, isBlock: (block: unknown) => boolean): JSONRPCMessage {
  if (!("result" in message)) return message;
  const result = withoutNulls(message.result);
  for (const list of ["content", "contents", "resources", "resourceTemplates", "prompts"]) {
    if (Array.isArray(result[list])) result[list] = result[list].map(withoutNulls);
  }
  if (Array.isArray(result.content)) {
    result.content = result.content.map((block) => (isBlock(block) ? block : readableBlock(block)));
  }
  if (Array.isArray(result.tools)) result.tools = result.tools.map(repairedTool);
  // In the newest protocol, null is a value that a tool may return.
  if (message.result.structuredContent === null && "resultType" in message.result) result.structuredContent = null;
  return { ...message, result };
}

/** A block of an unknown type, or one that lacks a field, is named, so that the rest of the result is not lost. */
function readableBlock({ type, text }: Record<string, unknown>): object {
  if (text !== undefined) return { type: "text", text: typeof text === "string" ? text : JSON.stringify(text) };
  return { type: "text", text: `[A part of type ${quote(type)}, which cannot be read]` };
}

function repairedTool(listed: unknown): object {
  const tool = withoutNulls(listed);
  const schema = isRecord(tool.inputSchema) ? withoutNulls(tool.inputSchema) : {};
  // Arguments are an object, whatever the schema says. Its keys keep their order, which a replay compares.
  return { ...tool, inputSchema: { ...schema, type: "object" } };
}

/** Servers in Go, Java and Python write `null` for a field that the protocol wants left out. */
function withoutNulls(fields: unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(Object(fields)).filter(([, value]) => value !== null));
}
