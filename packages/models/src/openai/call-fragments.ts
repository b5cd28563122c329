import type { ToolCall } from "@topica/core";
import type { Piece } from "../provider/answer.ts";
import { isJsonObject } from "../provider/json.ts";
import { ResponseTooLarge } from "../provider/response-limit.ts";

/** A piece of a tool call, as loosely as servers really send it. */
export interface Fragment {
  readonly index?: number | null;
  readonly id?: string | null;
  readonly function?: { readonly name?: string | null; readonly arguments?: unknown } | null;
  readonly extra_content?: unknown;
}

/** Each fragment is compared with the calls before it, so an endless list of calls must end early. */
const MAX_CALLS = 4096;

type CallPiece = Piece & { call: ToolCall };

/** Puts tool calls together. No one field can be trusted to tell them apart, so all of them get a say. */
export class CallFragments {
  readonly pieces: CallPiece[] = [];
  private readonly indexes = new Map<CallPiece, number | undefined>();
  private latest: CallPiece | undefined;

  add(fragment: Fragment): void {
    const given = fragment.function?.arguments ?? "";
    const next = {
      id: String(fragment.id ?? ""),
      name: fragment.function?.name ?? "",
      arguments: typeof given === "string" ? given : JSON.stringify(given),
    };
    const index = fragment.index ?? undefined;
    let piece = this.candidate(next, index);
    if (!piece && !next.id && !next.name && !next.arguments) return;
    if (!piece || !extend(piece.call, next)) {
      if (this.pieces.length === MAX_CALLS) throw new ResponseTooLarge(`more than ${MAX_CALLS} calls`);
      piece = { call: next };
      this.pieces.push(piece);
      this.indexes.set(piece, index);
    }
    if (fragment.extra_content) piece.keep = { extra_content: fragment.extra_content };
    this.latest = piece;
  }

  private candidate({ id, name }: ToolCall, index: number | undefined): CallPiece | undefined {
    const peers = this.pieces.filter((piece) => index === undefined || this.indexes.get(piece) === index);
    const named = id ? peers.findLast(({ call }) => call.id === id) : undefined;
    if (named) return named;
    const { latest } = this;
    if (peers.length > 0) return latest && peers.includes(latest) ? latest : peers.at(-1);
    // Some servers count fragments in `index`, and not calls.
    return !id && !name && latest && !isJsonObject(latest.call.arguments) ? latest : undefined;
  }
}

/** Adds a fragment to a call, unless it is the start of another. */
function extend(call: ToolCall, next: ToolCall): boolean {
  const otherId = Boolean(next.id && call.id && next.id !== call.id);
  if (otherId && (next.name || isJsonObject(call.arguments))) return false;
  if (next.name && call.name && next.name !== call.name) {
    const restOfName = call.id && !next.id && !call.arguments;
    if (!restOfName) return false;
    call.name += next.name;
  }
  if (next.arguments.trimStart().startsWith("{") && isJsonObject(call.arguments)) {
    const sentAgain = call.id && next.arguments === call.arguments;
    const wasPlaceholder = call.arguments === "{}" && call.id && !next.name;
    if (!sentAgain && !wasPlaceholder) {
      next.name ||= call.name;
      return false;
    }
    call.arguments = "";
  }
  call.id ||= next.id;
  call.name ||= next.name;
  call.arguments += next.arguments;
  return true;
}
