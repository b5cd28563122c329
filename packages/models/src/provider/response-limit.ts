import { TopicaError } from "@topica/core";

const MIB = 1024 * 1024;
const MAX_RESPONSE_BYTES = 64 * MIB;
/** A stream wraps each token in an event of a few hundred bytes. */
const BYTES_PER_TOKEN = 512;
const EVENT_ENDINGS = ["\n\n", "\r\r", "\r\n\r\n"];

/** The most bytes that one response may have. It grows where `maxTokens` asks for a very long answer. */
export const maxResponseBytes = (maxTokens = 0): number => Math.max(MAX_RESPONSE_BYTES, maxTokens * BYTES_PER_TOKEN);

/** A response passed its limit. `modelFailure` adds which model sent it. */
export class ResponseTooLarge extends TopicaError {
  constructor(what: string) {
    super("LIMIT_EXCEEDED", `sent ${what} in one response, so the call was stopped.`, { retryable: false });
  }
}

export const tooManyBytes = (maxBytes: number) => new ResponseTooLarge(`more than ${Math.floor(maxBytes / MIB)} MiB`);

const limited = new WeakSet<Response>();

/** The same response, whose body fails, and closes its connection, as soon as it passes `maxBytes`. */
export function limitResponse(response: Response, maxBytes: number): Response {
  // A client's own `fetch` may return a body that is not a web stream.
  if (limited.has(response) || typeof response.body?.pipeThrough !== "function") return response;
  const isEventStream = response.headers.get("content-type")?.includes("event-stream");
  let size = 0;
  let held: Uint8Array[] = [];
  let tail = Buffer.alloc(0);
  const release = (controller: TransformStreamDefaultController<Uint8Array>) => {
    if (held.length > 0) controller.enqueue(Buffer.concat(held));
    held = [];
  };
  const limiter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > maxBytes) throw tooManyBytes(maxBytes);
      if (!isEventStream) return controller.enqueue(chunk);
      // The SDKs scan an unfinished event again for each chunk, which takes minutes for a very long one.
      held.push(chunk);
      const recent = Buffer.concat([tail, chunk]);
      tail = recent.subarray(-3);
      if (EVENT_ENDINGS.some((ending) => recent.includes(ending))) release(controller);
    },
    flush: release,
  });
  const result = new Response(response.body.pipeThrough(limiter), response);
  limited.add(result);
  return result;
}
