import { type Message, type MessageSource, type ToolCall, textOf } from "@topica/core";
import type { Transcript, TranscriptEntry } from "@topica/core/runtime";
import type { View } from "../rights/views.ts";
import type { Delta } from "../streams/narrate.ts";
import { type Attachment, attachmentsOf } from "./attachments.ts";

/** One thing that a chat shows of a turn, in no protocol's words. `step` groups the text and calls of one model reply. */
export type Piece =
  | { readonly type: "text"; readonly step: string; readonly kind: Delta["kind"]; readonly text: string }
  /** The step's text so far is void. */
  | { readonly type: "reset"; readonly step: string }
  /** The step's text is complete. */
  | { readonly type: "close"; readonly step: string }
  | { readonly type: "call"; readonly step: string; readonly call: ToolCall }
  | { readonly type: "result"; readonly id: string; readonly callId: string; readonly message: Message }
  | { readonly type: "source"; readonly id: string; readonly source: MessageSource }
  | { readonly type: "attachment"; readonly attachment: Attachment }
  /** An output or a question that is neither text nor messages. */
  | { readonly type: "value"; readonly id: string; readonly topic: string; readonly data: unknown }
  | { readonly type: "reply"; readonly id: string; readonly text: string };

/** Whether the client has an entry already, or has no use for it. It is asked once for each. */
export type IsKnown = (entry: TranscriptEntry, transcript: Transcript) => boolean;

type Heard = Record<Delta["kind"], string>;

/** A child run's steps are named `<the parent's step>/<the child's step>`, and the parent's step outputs their text. */
const isWithin = (step: string, outer: string): boolean => `${step}/`.startsWith(`${outer}/`);

/**
 * Merges a turn's live deltas with its transcript, so that a reader ends with each committed message once. What was
 * streamed of a message is completed from the log, or taken back if the log says otherwise. With no deltas at all,
 * this tells a stored turn.
 */
export class Teller {
  private readonly told = new Set<string>();
  /** The text of the steps that are streaming. */
  private readonly heard = new Map<string, Heard>();
  /** The log can be ahead of the deltas, which are then late. */
  private readonly finished = new Set<string>();

  constructor(
    private readonly view: View,
    private readonly isKnown: IsKnown = () => false,
  ) {}

  /** Whether this is a step's first delta, so that what was committed before it must be told first. */
  begins({ invocationId }: Delta): boolean {
    return !this.heard.has(invocationId) && !this.isFinished(invocationId);
  }

  *delta({ invocationId: step, kind, text }: Delta): Generator<Piece> {
    if (text === "" || (!this.heard.has(step) && this.isFinished(step))) return;
    const heard = this.heard.get(step) ?? { text: "", reasoning: "" };
    heard[kind] += text;
    this.heard.set(step, heard);
    yield { type: "text", step, kind, text };
  }

  *reset(step: string): Generator<Piece> {
    if (this.heard.delete(step)) yield { type: "reset", step };
  }

  /** What is new in the transcript. */
  *committed(transcript: Transcript): Generator<Piece> {
    const fresh = transcript.entries.filter(({ id, kind }) => kind !== "input" && !this.told.has(id));
    for (const [index, entry] of fresh.entries()) {
      const { id, kind, step, value } = entry;
      this.told.add(id);
      const [message] = this.view.value([entry.message]) as Message[];
      const isShown = message && !this.isKnown(entry, transcript);
      if (kind === "result") {
        if (isShown) yield { type: "result", id, callId: message.toolCallId ?? "", message };
      } else if (kind === "reply") {
        if (isShown) yield { type: "reply", id, text: textOf(message) };
      } else {
        const isLast = fresh[index + 1]?.step !== step;
        if (isShown && !value) yield* this.say(entry, message, isLast);
        if (isLast) yield* this.close(step);
        if (isShown && value) yield { type: "value", id, ...value };
        this.finished.add(step);
      }
    }
  }

  /** Ends the text of one step and its child runs, or of all steps. */
  *close(outer?: string): Generator<Piece> {
    for (const step of this.streaming(outer)) {
      this.heard.delete(step);
      yield { type: "close", step };
    }
  }

  /** A step may have streamed several messages. Until the last, what was heard beyond this one is kept for the next. */
  private *say({ id, step: outer }: TranscriptEntry, message: Message, isLast: boolean): Generator<Piece> {
    const streams = this.streaming(outer);
    const soFar = (kind: Delta["kind"]) => streams.map((each) => this.heard.get(each)?.[kind] ?? "").join("");
    const whole = { reasoning: (message.reasoning ?? "") + (message.commentary ?? ""), text: textOf(message) };
    const [text, shown] = [whole.text.trim(), soFar("text").trim()];
    const isAhead = !isLast && shown.length > text.length && shown.startsWith(text);
    if (!isAhead && !text.startsWith(shown)) for (const each of streams) yield* this.reset(each);

    const step = this.streaming(outer).at(-1) ?? outer;
    for (const kind of ["reasoning", "text"] as const) {
      const [all, had] = [whole[kind].trimStart(), soFar(kind).trimStart()];
      const rest = had === "" ? whole[kind] : all.startsWith(had) ? all.slice(had.length) : "";
      if (rest) yield { type: "text", step, kind, text: rest };
    }
    for (const each of streams) if (each !== step) yield* this.close(each);
    this.heard.set(step, { text: isAhead ? shown.slice(text.length) : "", reasoning: "" });
    if (!isAhead) yield* this.close(step);

    for (const attachment of attachmentsOf(message)) yield { type: "attachment", attachment };
    const sources = new Map(message.sources?.map((source) => [source.url ?? source.id ?? source.title, source]));
    for (const [at, source] of [...sources.values()].entries()) yield { type: "source", id: `${id}-${at}`, source };
    for (const call of message.toolCalls ?? []) yield { type: "call", step, call };
  }

  private streaming(outer: string | undefined): string[] {
    return [...this.heard.keys()].filter((step) => outer === undefined || isWithin(step, outer));
  }

  private isFinished(step: string): boolean {
    const parts = step.split("/");
    return parts.some((_, at) => this.finished.has(parts.slice(0, at + 1).join("/")));
  }
}
