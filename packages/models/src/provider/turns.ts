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
  /** Whether the API has a form for such a part. */
  accepts(media: Media): boolean;
  /** Whether its models are known to read such a part. If not, it is sent only in the user's latest message. */
  reads?(media: Media): boolean;
}

export const say = (role: Turn["role"], text: string): Turn => ({ role, pieces: [{ text }] });
export const isSaid = ({ text, commentary, media, call }: Piece): boolean =>
  Boolean(text?.trim() || commentary || media || call);

/** Derives a request's turns from stored messages, whichever provider wrote them. */
export function toTurns(messages: readonly Message[], dialect: Dialect): Turn[] {
  const taken = new Set<string>();
  // A turn that failed has no answer, so only the last message can be told to be the question.
  const last = messages.findLastIndex(({ role }) => role !== "system");
  const latestOfUser = messages.findLastIndex(({ role }) => role === "user");
  let open: Turn["answers"][] = [];
  const turns = messages.flatMap((message, at): Turn[] => {
    const { role, reasoning, isError } = message;
    const place = at !== latestOfUser ? "earlier" : at === last ? "question" : "latest";
    const parts = Array.isArray(message.content)
      ? message.content
      : [{ type: "text", text: message.content ?? "" } as const];
    if (role === "assistant") {
      const calls = (message.toolCalls ?? []).map((call) => sendable(call, dialect.callIds, taken));
      const files = parts.filter(({ type }) => type !== "text").map((part) => pieceOf(part, dialect, place));
      const pieces = piecesOf(textOf(message), calls, files, message.providerData?.[dialect.key]);
      open = pieces.filter(({ call }) => call) as typeof open;
      return pieces.some(isSaid) ? [{ role, pieces, reasoning }] : [];
    }
    const said = parts.map((part) => pieceOf(part, dialect, place)).filter(isSaid);
    if (role === "system" && said.length === 0) return [];
    const pieces = said.length > 0 ? said : [{ text: "(empty)" }];
    // A prompt has each call's result right behind it, in the order of the calls.
    return [role === "tool" ? { role, pieces, isError, answers: open.shift() } : { role, pieces }];
  });
  return withGeneratedMediaShown(turns);
}

/** A file that cannot be sent is an error in the question. Anywhere else it must not end the conversation. */
function pieceOf(part: ContentPart, dialect: Dialect, place: "question" | "latest" | "earlier"): Piece {
  const piece = readPart(part);
  if (!("media" in piece)) return piece;
  if (dialect.accepts(piece.media) && (place !== "earlier" || (dialect.reads?.(piece.media) ?? true))) return piece;
  const { filename, mediaType, url } = piece.media;
  const file = `${filename ? `file ${quote(filename)}` : "file"} of type ${quote(mediaType)}${url ? " by URL" : ""}`;
  if (place !== "question") return { text: `(A ${file} was left out, because this model cannot read it.)` };
  const advice = "Give an image, a PDF or a text file as data, with its mediaType.";
  throw new TopicaError("INVALID_VALUE", `This model's API takes no ${file}. ${advice}`, {
    reason: "unsupported_content",
    retryable: false,
  });
}

/**
 * Only Gemini takes an image in the assistant's turn, and only its own, which has `keep`. Any other moves to the
 * start of the user's next turn, so that the model can see and edit it.
 */
function withGeneratedMediaShown(turns: readonly Turn[]): Turn[] {
  const mustMove = ({ media, keep }: Piece) => media !== undefined && !keep;
  const held: Piece[] = [];
  const release = () => [{ text: "Attached to the assistant's answer above:" }, ...held.splice(0)];
  const shown = turns.map((turn): Turn => {
    if (turn.role === "user" && held.length > 0) return { ...turn, pieces: [...release(), ...turn.pieces] };
    if (turn.role !== "assistant" || !turn.pieces.some(mustMove)) return turn;
    held.push(...turn.pieces.filter(mustMove));
    const pieces = turn.pieces.filter((piece) => !mustMove(piece));
    return { ...turn, pieces: pieces.some(isSaid) ? pieces : [...pieces, { text: "(attached below)" }] };
  });
  return held.length > 0 ? [...shown, { role: "user", pieces: release() }] : shown;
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
