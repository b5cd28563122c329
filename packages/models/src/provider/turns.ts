import { createHash } from "node:crypto";
import { type ContentPart, type Message, type ToolCall, TopicaError, textOf } from "@topica/core";
import { quote } from "@topica/core/internal";
import { type Piece, piecesOf, textIn } from "./answer.ts";
import { isJsonObject } from "./json.ts";
import { type Media, readPart } from "./media.ts";

/** A message made fit to send. Its calls have ids and names that the API takes, and arguments that are an object. */
export interface Turn {
  readonly role: Message["role"];
  readonly pieces: readonly Piece[];
  readonly reasoning?: string | undefined;
  /** On a tool result: the call that it answers. */
  readonly answers?: Piece & { readonly call: ToolCall };
  readonly isError?: boolean | undefined;
}

/** What one API takes. */
export interface Dialect {
  /** Its key in a message's `providerData`. */
  readonly key: string;
  readonly callIds: RegExp;
  accepts(media: Media): boolean;
}

export const say = (role: Turn["role"], text: string): Turn => ({ role, pieces: [{ text }] });
export const isSaid = ({ text, media, call }: Piece): boolean => Boolean(text?.trim() || media || call);

/** Derives a request's turns from stored messages, whichever provider wrote them. */
export function toTurns(messages: readonly Message[], dialect: Dialect): Turn[] {
  const taken = new Set<string>();
  // A turn that failed has no answer, so only the last message can be told to be the question.
  const question = messages.findLastIndex(({ role }) => role !== "system");
  let open: Turn["answers"][] = [];
  return messages.flatMap((message, at): Turn[] => {
    const { role, reasoning, isError } = message;
    if (role === "assistant") {
      const calls = (message.toolCalls ?? []).map((call) => sendable(call, dialect.callIds, taken));
      const pieces = piecesOf(textOf(message), calls, message.providerData?.[dialect.key]);
      open = pieces.filter(({ call }) => call) as typeof open;
      return pieces.some(isSaid) ? [{ role, pieces, reasoning }] : [];
    }
    const parts = Array.isArray(message.content)
      ? message.content
      : [{ type: "text", text: message.content ?? "" } as const];
    const said = parts.map((part) => pieceOf(part, dialect, role === "user" && at === question)).filter(isSaid);
    if (role === "system" && said.length === 0) return [];
    const pieces = said.length > 0 ? said : [{ text: "(empty)" }];
    // A prompt has each call's result right behind it, in the order of the calls.
    return [role === "tool" ? { role, pieces, isError, answers: open.shift() } : { role, pieces }];
  });
}

/** A file that cannot be sent is an error in the question. Anywhere else it must not end the conversation. */
function pieceOf(part: ContentPart, dialect: Dialect, isQuestion: boolean): Piece {
  const piece = readPart(part);
  if (!("media" in piece) || dialect.accepts(piece.media)) return piece;
  const { filename, mediaType, url } = piece.media;
  const file = `${filename ? `file ${quote(filename)}` : "file"} of type ${quote(mediaType)}${url ? " by URL" : ""}`;
  if (!isQuestion) return { text: `(A ${file} was left out, because this model cannot read it.)` };
  const advice = "Give an image, a PDF or a text file as data, with its mediaType.";
  throw new TopicaError("INVALID_VALUE", `This model's API takes no ${file}. ${advice}`, {
    reason: "unsupported_content",
    retryable: false,
  });
}

function sendable(call: ToolCall, pattern: RegExp, taken: Set<string>): ToolCall {
  let { id } = call;
  if (!pattern.test(id) || taken.has(id)) {
    // Nine letters and digits suit every API, and the same history gives the same ids, which prompt caches need.
    const hash = createHash("sha256").update(`${taken.size} ${id}`).digest("base64");
    id = hash.replace(/\W/g, "").slice(0, 9);
  }
  taken.add(id);
  const name = call.name.replace(/[^\w-]/g, "_").slice(0, 64) || "unnamed";
  const text = call.arguments.trim() || "{}";
  return { id, name, arguments: isJsonObject(text) ? text : JSON.stringify({ invalid_arguments: text }) };
}

/** Adds to the system message. */
export function instructed(turns: readonly Turn[], text: string): Turn[] {
  const [first, ...rest] = turns;
  return first?.role === "system"
    ? [say("system", `${textIn(first.pieces)}\n\n${text}`), ...rest]
    : [say("system", text), ...turns];
}
