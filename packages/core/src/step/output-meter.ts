import type { Container } from "../container/container.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";

/** What it costs to hold one small piece of a stream, beside its text. */
export const PIECE_BYTES = 96;

/** Adds up what a step produces piece by piece, so that an endless stream fails before it fills the heap. */
export class OutputMeter {
  private bytes = 0;

  constructor(
    private readonly host: { readonly container: Container; readonly node: string },
    private readonly what: "values" | "deltas",
  ) {}

  add(text: string, overhead = 0): void {
    const { maxStepBytes } = this.host.container.settings;
    const utf8 = Buffer.byteLength(text);
    // In memory, one character beyond ASCII can make every character of a string take two bytes.
    this.bytes += overhead + (utf8 === text.length ? utf8 : Math.max(utf8, 2 * text.length));
    if (this.bytes <= maxStepBytes) return;
    const limit = `more than ${maxStepBytes} bytes of ${this.what} in one step`;
    const message = `Node ${quote(this.host.node)} gave ${limit}. Split the work over steps, or raise maxStepBytes.`;
    throw new TopicaError("LIMIT_EXCEEDED", message, { retryable: false });
  }
}
