import { StringDecoder } from "node:string_decoder";
import { createParser, type EventSourceMessage } from "eventsource-parser";
import type { BodyReader } from "../provider/direct-fetch.ts";
import { tooManyBytes } from "../provider/response-limit.ts";

/** Splits the text of a stream into server-sent events, however it is cut into pieces. */
export class EventSplitter {
  private events: EventSourceMessage[] = [];
  private endedInReturn = false;
  private readonly parser = createParser({ onEvent: (event) => this.events.push(event) });

  /** The events that this piece completes. */
  add(piece: string): EventSourceMessage[] {
    if (piece === "") return [];
    // The parser would hold an event that ends in CR back, until it sees whether LF follows.
    const text = this.endedInReturn && piece.startsWith("\n") ? piece.slice(1) : piece;
    this.endedInReturn = piece.endsWith("\r");
    this.parser.feed(this.endedInReturn ? `${text}\n` : text);
    const { events } = this;
    this.events = [];
    return events;
  }
}

/** A response's text, piece by piece. The connection is closed at the limit, and if the caller leaves. */
export async function* textOf(response: Response, maxBytes: number): AsyncGenerator<string> {
  if (!response.body) return;
  const reader = readerOf(response.body);
  const decoder = new StringDecoder();
  let size = 0;
  let isOpen = true;
  let hasBegun = false;
  try {
    for (;;) {
      const { done, value } = await reader.read();
      isOpen = !done;
      if (done) return;
      size += value.length;
      if (size > maxBytes) throw tooManyBytes(maxBytes);
      const text = decoder.write(value);
      yield hasBegun ? text : text.replace(/^\ufeff/, "");
      hasBegun ||= text !== "";
    }
  } finally {
    if (isOpen) reader.cancel().catch(() => {});
  }
}

/** A client's own `fetch` may return a body that is a Node stream. */
function readerOf(body: ReadableStream<Uint8Array>): BodyReader {
  if (typeof body.getReader === "function") return body.getReader() as BodyReader;
  const chunks = body[Symbol.asyncIterator]();
  return { read: () => chunks.next(), cancel: async () => void (await chunks.return?.()) } as BodyReader;
}
