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

export const hasMedia = ({ pieces }: Turn): boolean => pieces.some(({ media }) => media);

/** Where a message stands in its prompt, which decides what becomes of a file that the model cannot read. */
type Place = "question" | "latest" | "earlier";

/** A message's turn, and what it was derived from. A message that says nothing has none. */
interface Derived {
  readonly dialect: Dialect;
  readonly content: Message["content"];
  readonly ids: readonly string[];
  readonly calls: readonly Turn["answers"][];
  readonly turn: Turn | undefined;
}

const NONE: readonly never[] = [];

/** An agent's prompt has the same message objects in each round, so each is derived once. Files are too large to keep. */
const derivedFrom = new WeakMap<Message, Derived>();

/** Derives a request's turns from stored messages, whichever provider wrote them. */
export function toTurns(messages: readonly Message[], dialect: Dialect): Turn[] {
  const taken = new Set<string>();
  // A turn that failed has no answer, so only the last message can be told to be the question.
  const last = messages.findLastIndex(({ role }) => role !== "system");
  const latestOfUser = messages.findLastIndex(({ role }) => role === "user");
  const turns: Turn[] = [];
  let [open, answered]: [Derived["calls"], number] = [NONE, 0];
  messages.forEach((message, at) => {
    const { role, content, toolCalls } = message;
    const ids =
      role === "assistant" && toolCalls ? toolCalls.map(({ id }) => sendableId(id, dialect.callIds, taken)) : NONE;
    // A prompt has each call's result right behind it, in the order of the calls.
    const answers = role === "tool" ? open[answered++] : undefined;
    let derived = derivedFrom.get(message);
    if (!derived || !stillHolds(derived, dialect, content, ids, answers)) {
      const place = at !== latestOfUser ? "earlier" : at === last ? "question" : "latest";
      const turn = toTurn(message, dialect, place, ids, answers);
      const calls = (turn?.pieces.filter(({ call }) => call) ?? NONE) as Derived["calls"];
      derived = { dialect, content, ids, calls, turn };
      if (!Array.isArray(content)) derivedFrom.set(message, derived);
    }
    if (role === "assistant") [open, answered] = [derived.calls, 0];
    if (derived.turn) turns.push(derived.turn);
  });
  return turns.some(hasMedia) ? withGeneratedMediaShown(turns) : turns;
}

const stillHolds = (was: Derived, dialect: Dialect, content: unknown, ids: readonly string[], answers: unknown) =>
  was.dialect === dialect &&
  was.content === content &&
  was.turn?.answers === answers &&
  was.ids.length === ids.length &&
  was.ids.every((id, at) => id === ids[at]);

function toTurn(
  message: Message,
  dialect: Dialect,
  place: Place,
  ids: readonly string[],
  answers: Turn["answers"],
): Turn | undefined {
  const { role, reasoning, isError } = message;
  const parts = Array.isArray(message.content)
    ? message.content
    : [{ type: "text", text: message.content ?? "" } as const];
  if (role === "assistant") {
    const calls = (message.toolCalls ?? []).map((call, at) => sendable(call, ids[at] ?? call.id));
    const files = parts.filter(({ type }) => type !== "text").map((part) => pieceOf(part, dialect, place));
    const pieces = piecesOf(textOf(message), calls, files, message.providerData?.[dialect.key]);
    return pieces.some(isSaid) ? { role, pieces, reasoning } : undefined;
  }
  const said = parts.map((part) => pieceOf(part, dialect, place)).filter(isSaid);
  if (role === "system" && said.length === 0) return undefined;
  const pieces = said.length > 0 ? said : [{ text: "(empty)" }];
  return role === "tool" ? { role, pieces, isError, answers } : { role, pieces };
}

/** A file that cannot be sent is an error in the question. Anywhere else it must not end the conversation. */
function pieceOf(part: ContentPart, dialect: Dialect, place: Place): Piece {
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

function sendableId(given: string, pattern: RegExp, taken: Set<string>): string {
  let id = given;
  if (!pattern.test(id) || taken.has(id)) {
    // Nine letters and digits suit every API, and the same history gives the same ids, which prompt caches need.
    const hash = createHash("sha256").update(`${taken.size} ${id}`).digest("base64");
    id = hash.replace(/\W/g, "").slice(0, 9);
  }
  taken.add(id);
  return id;
}

function sendable(call: ToolCall, id: string): ToolCall {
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
