import { unescape as percentDecoded } from "node:querystring";
import type { ContentPart } from "@topica/core";
import { decodeUnicode } from "@topica/core/internal";

/** An image or file, with either a `url` or `base64`. */
export interface Media {
  readonly mediaType: string;
  readonly filename: string | undefined;
  readonly url?: string;
  readonly base64?: string;
}

export const PDF = "application/pdf";
const UNKNOWN = "application/octet-stream";
const OFFICE = "application/vnd.openxmlformats-officedocument";
const TEXT = /^text\/|[/+](json|xml|yaml|x-yaml|javascript|x-ndjson)$/;

const SIGNATURES: readonly [RegExp, string][] = [
  [/^\x89PNG/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
  [/^RIFF.{4}WAVE/s, "audio/wav"],
  [/^ID3[^ -~\s]/, "audio/mpeg"],
  [/^fLaC/, "audio/flac"],
  [/^%PDF-/, PDF],
];

const EXTENSIONS = new Map([
  ...["png", "jpeg", "gif", "webp"].map((name) => [name, `image/${name}`] as const),
  ...["txt", "md", "csv", "tsv", "json", "html", "xml"].map((name) => [name, "text/plain"] as const),
  ["jpg", "image/jpeg"],
  ["mp3", "audio/mpeg"],
  ["wav", "audio/wav"],
  ["mp4", "video/mp4"],
  ["pdf", PDF],
  ["docx", `${OFFICE}.wordprocessingml.document`],
  ["xlsx", `${OFFICE}.spreadsheetml.sheet`],
  ["pptx", `${OFFICE}.presentationml.presentation`],
  ["doc", "application/msword"],
  ["xls", "application/vnd.ms-excel"],
]);

export const isKnown = ({ mediaType }: Media): boolean => mediaType !== UNKNOWN;
export const isImage = ({ mediaType }: Media): boolean => mediaType.startsWith("image/");

/** A URL that any API takes: the media's own, or a data URL. */
export const urlOf = ({ url, mediaType, base64 }: Media): string => url ?? `data:${mediaType};base64,${base64}`;

/** A part in one form. A text file becomes text, which every model can read. */
export function readPart(part: ContentPart): { text: string } | { media: Media } {
  if (part.type === "text") return { text: part.text };
  const filename = part.type === "file" ? part.filename : undefined;
  const source = part.data ?? part.url ?? "";
  const inline = typeof source === "string" ? /^data:([^;,]*)[^,]*?(;base64)?,/.exec(source) : null;
  const extension = /\.(\w+)(?:[?#].*)?$/.exec(filename ?? (inline ? "" : (part.url ?? "")))?.[1]?.toLowerCase();
  const stated =
    (part.mediaType || inline?.[1])?.split(";")[0]?.trim().toLowerCase() ?? EXTENSIONS.get(extension ?? "");
  if (part.data === undefined && !inline) {
    return {
      media: { url: source as string, filename, mediaType: stated || (part.type === "image" ? "image/jpeg" : PDF) },
    };
  }
  const bytes = bytesOf(source, inline);
  // Providers refuse a JPEG that is labelled as a PNG, so the bytes have the last word.
  const head = bytes.toString("latin1", 0, 12);
  const mediaType = SIGNATURES.find(([pattern]) => pattern.test(head))?.[1] ?? (stated || UNKNOWN);
  if (!TEXT.test(mediaType)) return { media: { base64: bytes.toString("base64"), filename, mediaType } };
  return { text: `<file${filename ? ` name=${JSON.stringify(filename)}` : ""}>\n${decodeText(bytes)}\n</file>` };
}

function bytesOf(source: string | Uint8Array, inline: RegExpExecArray | null): Buffer {
  if (typeof source !== "string") return Buffer.from(source);
  const body = source.slice(inline?.[0].length ?? 0);
  return inline && !inline[2] ? Buffer.from(percentDecoded(body)) : Buffer.from(body, "base64");
}

function decodeText(bytes: Buffer): string {
  let text: string;
  try {
    text = decodeUnicode(bytes);
  } catch {
    // Without `stream`, some versions of Node read this encoding as Latin-1.
    text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
  return text.replace(/\r\n?/g, "\n");
}
