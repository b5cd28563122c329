import { isDeepStrictEqual } from "node:util";
import type { CallToolResult, ReadResourceResult } from "@modelcontextprotocol/client";
import { type ContentPart, TopicaError } from "@topica/core";
import { isRecord } from "@topica/core/internal";

type Block = CallToolResult["content"][number];

const text = (text: string): ContentPart => ({ type: "text", text });
const textsOf = (parts: readonly (Block | ContentPart)[]) =>
  parts.flatMap((part) => (part.type === "text" ? part.text : []));

/** A server's result as a model gets it: text, or parts if it has images or files. An error result is thrown. */
export function contentOf({ content = [], structuredContent, isError }: CallToolResult): string | ContentPart[] {
  const parts = content.map(partOf);
  if (structuredContent !== undefined && !repeats(structuredContent, content)) {
    parts.splice(content.findLastIndex(({ type }) => type === "text") + 1, 0, text(JSON.stringify(structuredContent)));
  }
  if (isError) throw new TopicaError("TOOL_FAILED", textsOf(parts).join("\n") || "The tool failed and gave no reason.");
  return joined(parts);
}

/** One string, unless there are images or files. */
export function joined(parts: ContentPart[]): string | ContentPart[] {
  const texts = textsOf(parts);
  return texts.length === parts.length ? texts.join("\n") : parts;
}

/**
 * Whether the structured content says only what the blocks say, which would cost a model its tokens twice. Servers send
 * it as JSON text too, or wrap the text in one field, as in `{ result: "…" }`, with a block for each item of a list.
 */
function repeats(structured: unknown, blocks: readonly Block[]): boolean {
  const texts = textsOf(blocks);
  const fields = isRecord(structured) ? Object.values(structured) : [];
  const candidates = fields.length === 1 ? [structured, fields[0]] : [structured];
  return candidates.some((value) => {
    if (texts.some((each) => spells(each, value))) return true;
    if (!Array.isArray(value) || value.length === 0 || value.length !== blocks.length) return false;
    // The items may be the blocks themselves, and a second copy of an image would be a wall of base64.
    return blocks.every(
      (block, at) => (block.type === "text" && spells(block.text, value[at])) || isDeepStrictEqual(block, value[at]),
    );
  });
}

function spells(text: string, value: unknown): boolean {
  try {
    return text === value || isDeepStrictEqual(JSON.parse(text), value);
  } catch {
    return false;
  }
}

export function resourcePart(resource: ReadResourceResult["contents"][number]): ContentPart {
  return "text" in resource ? text(resource.text) : media(resource.blob, resource.mimeType);
}

export function partOf(block: Block): ContentPart {
  switch (block.type) {
    case "text":
      return text(block.text);
    case "image":
    case "audio":
      return media(block.data, block.mimeType);
    case "resource_link":
      return text(`Resource ${block.name}: ${block.uri}${block.description ? ` (${block.description})` : ""}`);
    case "resource": {
      const { resource } = block;
      return "text" in resource ? text(`${resource.uri}:\n${resource.text}`) : media(resource.blob, resource.mimeType);
    }
  }
}

/** A part that providers refuse would stay in the conversation and fail every later turn, so it is only named. */
function media(data: string, mediaType = "application/octet-stream"): ContentPart {
  if (/^image\/(png|jpeg|gif|webp)$/.test(mediaType)) return { type: "image", data, mediaType };
  if (mediaType === "application/pdf") return { type: "file", data, mediaType, filename: "result.pdf" };
  if (/^text\/|[/+](json|xml)\b/.test(mediaType)) return text(Buffer.from(data, "base64").toString());
  return text(`[${Buffer.byteLength(data, "base64")} bytes of ${mediaType}, which cannot be shown]`);
}
