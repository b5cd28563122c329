import type { DeltaKind, DeltaStream, FeedListener } from "../engine/feed.ts";
import { isRecord } from "../errors/checks.ts";
import { type RunSummary, toWait } from "../events/run-summary.ts";
import { textOf } from "../messages/message.ts";
import type { AnyUpdate } from "../messages/run-result.ts";
import { parsePartialJson } from "../values/partial-json.ts";
import type { Deltas } from "../workflow/run-options.ts";
import type { LiveCalls } from "./live-calls.ts";

interface ReceivedText {
  readonly stream: DeltaStream;
  text: string;
  reasoning: string;
  /** How long the text was when it was last parsed, and the value that it had as JSON text. */
  parsed?: { readonly length: number; readonly json: string | undefined };
}

/** What a reader has asked for. */
interface Wanted {
  readonly deltas: Deltas;
  readonly partials?: boolean;
  readonly calls?: LiveCalls | undefined;
}

/** A long answer is parsed only when it has grown by this share, so that all its partials take linear time. */
const PARSE_GROWTH = 0.01;
const ALWAYS_PARSED = 2000;

/** Turns what is received of a run, from any number of owners, into each update once. */
export class UpdateBuilder implements FeedListener {
  /** Pieces come over a bus, where they can be lost or late. */
  relayed = false;
  /** A piece was missed, so the text in flight must be asked for again. */
  hasGap = false;
  private summary: RunSummary | undefined;
  private outputs = 0;
  private waitsOpened = -1;
  private readonly waits = new Set<string>();
  private readonly received = new Map<string, ReceivedText>();
  /** Invocations whose output has been given, so that what comes of them now is late. */
  private readonly finished = new Set<string>();

  constructor(
    private readonly deliver: (update: AnyUpdate) => void,
    private readonly wanted: Wanted,
    private readonly changed: () => void,
  ) {}

  /** Leaves out the outputs that a run has already. */
  skip(summary: RunSummary): void {
    this.outputs = summary.outputs.length;
  }

  piece(stream: DeltaStream, kind: DeltaKind, offset: number, text: string): void {
    const { deltas, partials, calls } = this.wanted;
    const wantsPartials = partials && stream.json && kind === "text";
    if ((deltas !== "all" && !stream.output) || (deltas === "none" && !wantsPartials)) return;
    const { node, invocationId } = stream;
    let received = this.received.get(invocationId);
    if (this.relayed && this.finished.has(invocationId)) return;
    if (received?.stream.epoch !== stream.epoch) {
      // Text can be quicker than the news of the commit before it, which may hold the results that it answers.
      if (calls && (this.relayed || calls.hasChildren)) calls.look(this.relayed ? undefined : this.summary);
      if (received?.text || received?.reasoning) this.push({ type: "reset", node, invocationId });
      received = { stream, text: "", reasoning: "" };
      this.received.set(invocationId, received);
    }
    const known = received[kind].length - offset;
    if (known < 0) this.hasGap = true;
    if (known < 0 || known >= text.length) return;
    const fresh = known === 0 ? text : text.slice(known);
    received[kind] += fresh;
    if (deltas !== "none") this.push({ type: "delta", node, invocationId, kind, text: fresh });
    if (wantsPartials) this.pushPartial(stream, received);
  }

  committed(summary: RunSummary): void {
    this.summary = summary;
    this.wanted.calls?.look(summary);
    for (; this.outputs < summary.outputs.length; this.outputs++) {
      const { topic, value, invocationId = "" } = summary.outputs[this.outputs] as RunSummary["outputs"][number];
      const data = value.copy();
      if (this.relayed) this.finishText(invocationId, textOf(data));
      this.push({ type: "output", topic, data });
    }
    if (summary.waitsOpened !== this.waitsOpened) {
      this.waitsOpened = summary.waitsOpened;
      for (const wait of summary.openWaits()) {
        if (this.waits.size < this.waits.add(wait.detail.waitId).size)
          this.push({ type: "waiting", wait: toWait(wait) });
      }
    }
    this.changed();
  }

  private push(update: AnyUpdate): void {
    if (this.wanted.calls) this.wanted.calls.push(update);
    else this.deliver(update);
  }

  private pushPartial({ node, invocationId, json: shape }: DeltaStream, received: ReceivedText): void {
    const { text, parsed = { length: 0, json: undefined } } = received;
    if (text.length < parsed.length * (1 + PARSE_GROWTH) && parsed.length > ALWAYS_PARSED) return;
    let data = parsePartialJson(text);
    // Providers want an object at the top, so they are asked for any other value as `{ value }`.
    if (shape === "value" && isRecord(data) && Object.keys(data).every((key) => key === "value")) data = data.value;
    const json = data === undefined ? parsed.json : JSON.stringify(data);
    received.parsed = { length: text.length, json };
    if (json !== parsed.json) this.push({ type: "partial", node, invocationId, data });
  }

  /** The store can be quicker than the bus. Then the end of the text, or a hook's change to it, comes from the output. */
  private finishText(invocationId: string, whole: string): void {
    for (const [id, { stream, text }] of this.received) {
      const isOwn = id === invocationId;
      if (!isOwn && !(stream.screened && id.startsWith(`${invocationId}/`))) continue;
      if (isOwn && whole.startsWith(text)) this.piece(stream, "text", 0, whole);
      else if (stream.screened && !stream.json && !whole.includes(text))
        this.piece({ ...stream, epoch: "" }, "text", 0, isOwn || !this.received.has(invocationId) ? whole : "");
      else continue;
      this.finished.add(id);
    }
    this.finished.add(invocationId);
  }
}
