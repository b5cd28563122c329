import { appendFileSync, readFileSync } from "node:fs";
import { TopicaError } from "@topica/core";
import { messageOf, quote } from "@topica/core/internal";
import type { PaidReply } from "@topica/core/runtime";

const HEADER = '{"format":"topica-checkpoint","version":1}\n';

/** A file of the model answers that a backtest has paid for, a line each, so that running it again costs nothing. */
export class Checkpoint {
  /** A request that was made several times has an answer for each. */
  private readonly replies = new Map<string, PaidReply[]>();

  constructor(private readonly path: string) {
    // Opening it for writing now finds a wrong path before anything is paid for.
    this.append("");
    const text = readFileSync(path, "utf8");
    if (text !== "" && !text.startsWith(HEADER))
      throw new TopicaError("INVALID_ARGUMENT", `${quote(path)} is not a backtest's checkpoint. Name a new file.`);
    if (!text.endsWith("\n")) this.append(text === "" ? HEADER : "\n");
    for (const line of text.split("\n").slice(1)) {
      const { key, ...reply } = parseLine(line);
      if (key !== undefined) this.replies.set(key, [...(this.replies.get(key) ?? []), reply as PaidReply]);
    }
  }

  take(key: string): PaidReply | undefined {
    return this.replies.get(key)?.shift();
  }

  /** It writes at once, since the process may be killed next. */
  add(key: string, reply: PaidReply): void {
    this.append(`${JSON.stringify({ key, ...reply })}\n`);
  }

  private append(text: string): void {
    try {
      appendFileSync(this.path, text, { mode: 0o600 });
    } catch (cause) {
      throw new TopicaError(
        "INVALID_ARGUMENT",
        `Cannot write the checkpoint ${quote(this.path)}: ${messageOf(cause)}`,
        { cause },
      );
    }
  }
}

/** A line that a crash cut short is left out, and its call is made again. */
function parseLine(line: string): Partial<PaidReply> & { readonly key?: string } {
  try {
    return Object(JSON.parse(line));
  } catch {
    return {};
  }
}
