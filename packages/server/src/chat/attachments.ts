import type { ContentPart, Message } from "@topica/core";

/** An image or a file as front ends take it. Content that the message holds itself is a `data:` URL. */
export interface Attachment {
  readonly url: string;
  readonly mediaType: string;
  readonly filename?: string;
}

export function attachmentOf(part: Exclude<ContentPart, { type: "text" }>): Attachment {
  const { data = "", mediaType = part.type === "image" ? "image/*" : "application/octet-stream" } = part;
  const base64 = typeof data === "string" ? data : Buffer.from(data).toString("base64");
  const url = part.url ?? `data:${mediaType};base64,${base64}`;
  return { url, mediaType, ...(part.type === "file" && part.filename !== undefined && { filename: part.filename }) };
}

export const attachmentsOf = ({ content }: Message): Attachment[] =>
  Array.isArray(content) ? content.flatMap((part) => (part.type === "text" ? [] : attachmentOf(part))) : [];

/** The part of a message for an attachment, or `undefined` if only the browser can read its URL, as with `blob:`. */
export function partOf({ url, mediaType, filename }: Attachment): ContentPart | undefined {
  const header = /^data:[^,]*;base64,/i.exec(url)?.[0];
  if (header === undefined && !/^https?:\/\//i.test(url)) return undefined;
  // A browser gives a file whose type it does not know an empty one.
  const type = mediaType || "application/octet-stream";
  const source = { ...(header === undefined ? { url } : { data: url.slice(header.length) }), mediaType: type };
  return type.startsWith("image/")
    ? { type: "image", ...source }
    : { type: "file", ...source, ...(filename && { filename }) };
}
