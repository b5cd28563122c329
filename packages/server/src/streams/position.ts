import { createHash } from "node:crypto";
import type { CallPlace, Delta } from "./narrate.ts";

const ID = /^(\d{1,15})\.(\d{1,15})\.([0-9a-z]{1,7}|-)(?:\.(\d{1,15}))?(?:~[\w-]{8}\d{1,15})*$/;
const MAX_RUNS = 100;

/**
 * How much of a run a client has heard: how many outputs, how much text, and a hash of that text. It is each event's
 * id, so any server that shares the store can go on from it, and none has to remember a client.
 */
export class Position {
  outputs = 0;
  length = 0;
  /** Nothing once text was voided, since no reading of the run gives the same text again. */
  hash: number | undefined = 0x811c9dc5;
  /** The run's last event, if the client has heard its end. */
  ended: number | undefined;
  private speaker = "";

  static parse(id: string): Position | undefined {
    const [, outputs, length, hash, ended] = ID.exec(id) ?? [];
    if (hash === undefined) return undefined;
    return Object.assign(new Position(), {
      outputs: Number(outputs),
      length: Number(length),
      hash: hash === "-" ? undefined : Number.parseInt(hash, 36),
      ended: ended === undefined ? undefined : Number(ended),
    });
  }

  /** The hash is FNV-1a, character by character, so it does not matter how the text was cut into deltas. */
  hear({ invocationId, kind, text }: Delta): void {
    const speaker = `${invocationId} ${kind}`;
    const hashed = speaker === this.speaker ? text : speaker + text;
    this.speaker = speaker;
    this.length += text.length;
    for (let at = 0; this.hash !== undefined && at < hashed.length; at++) {
      this.hash = Math.imul(this.hash ^ hashed.charCodeAt(at), 0x01000193) >>> 0;
    }
  }

  toString(): string {
    return [this.outputs, this.length, this.hash?.toString(36) ?? "-", this.ended ?? []].flat().join(".");
  }
}

/**
 * How many calls and results a client has heard of each run, as the end of an event's id. Child runs work side by side,
 * so only the order within one run is the same for every reader.
 */
export class HeardCalls {
  /** By a hash of the run's id, the run that called last at the end. */
  private readonly counts: Map<string, number>;
  private text: string;

  constructor(id = "") {
    const entries = id.split("~").slice(1);
    this.counts = new Map(entries.map((entry) => [entry.slice(0, 8), Number(entry.slice(8))]));
    this.text = entries.map((entry) => `~${entry}`).join("");
  }

  /** Returns whether the update is new to the client. */
  hear([runId, index]: CallPlace): boolean {
    const key = createHash("sha256").update(runId).digest("base64url").slice(0, 8);
    if (index < (this.counts.get(key) ?? 0)) return false;
    this.counts.delete(key);
    this.counts.set(key, index + 1);
    this.text = [...this.counts]
      .slice(-MAX_RUNS)
      .map(([run, count]) => `~${run}${count}`)
      .join("");
    return true;
  }

  toString(): string {
    return this.text;
  }
}
