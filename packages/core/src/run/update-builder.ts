import type { DeltaKind, DeltaStream, FeedListener } from "../engine/feed.ts";
import { type RunSummary, toWait } from "../events/run-summary.ts";
import { textOf } from "../messages/message.ts";
import type { Update } from "../messages/run-result.ts";

/** Whose deltas a reader gets: those of nodes that publish to an output topic, of all nodes, or none. */
export type Deltas = "output" | "all" | "none";

interface ReceivedText {
  readonly stream: DeltaStream;
  text: string;
  reasoning: string;
}

/** Turns what is received of a run, from any number of owners, into each update once. */
export class UpdateBuilder implements FeedListener {
  /** Pieces come over a bus, where they can be lost or late. */
  relayed = false;
  /** A piece was missed, so the text in flight must be asked for again. */
  hasGap = false;
  private outputs = 0;
  private waitsOpened = -1;
  private readonly waits = new Set<string>();
  private readonly received = new Map<string, ReceivedText>();
  /** Invocations whose output has been given, so that what comes of them now is late. */
  private readonly finished = new Set<string>();

  constructor(
    private readonly push: (update: Update) => void,
    readonly deltas: Deltas,
    private readonly changed: () => void,
  ) {}

  /** Leaves out the outputs that a run has already. */
  skip(summary: RunSummary): void {
    this.outputs = summary.outputs.length;
  }

  piece(stream: DeltaStream, kind: DeltaKind, offset: number, text: string): void {
    if (this.deltas === "none" || (this.deltas === "output" && !stream.output)) return;
    const { node, invocationId } = stream;
    let received = this.received.get(invocationId);
    if (this.relayed && this.finished.has(invocationId)) return;
    if (received?.stream.epoch !== stream.epoch) {
      if (received?.text || received?.reasoning) this.push({ type: "reset", node, invocationId });
      received = { stream, text: "", reasoning: "" };
      this.received.set(invocationId, received);
    }
    const known = received[kind].length - offset;
    if (known < 0) this.hasGap = true;
    if (known < 0 || known >= text.length) return;
    const fresh = known === 0 ? text : text.slice(known);
    received[kind] += fresh;
    this.push({ type: "delta", node, invocationId, kind, text: fresh });
  }

  committed(summary: RunSummary): void {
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

  /** The store can be quicker than the bus. Then the end of the text comes from the output. */
  private finishText(invocationId: string, whole: string): void {
    const received = this.received.get(invocationId);
    if (received && whole.startsWith(received.text)) this.piece(received.stream, "text", 0, whole);
    this.finished.add(invocationId);
  }
}
