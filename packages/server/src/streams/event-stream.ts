import { toPlainJson } from "@topica/core/internal";

export interface SentEvent {
  readonly id?: string;
  /** Sent as JSON. */
  readonly data?: unknown;
  /** One line that is sent as it is, in place of `data`. */
  readonly text?: string;
}

/** Proxies close a connection that is silent, and a dead one is noticed only by writing to it. */
const HEARTBEAT_MS = 15_000;

/**
 * Server-sent events. The next is asked for only when the client has taken the last, so a stalled client piles up
 * nothing here. `detach` is called however the stream ends.
 */
export function eventStream(
  events: AsyncGenerator<SentEvent>,
  detach: () => unknown,
  report: (error: unknown) => void,
): Response {
  const encoder = new TextEncoder();
  let heartbeat: NodeJS.Timeout | undefined;
  let open = true;
  const stop = () => {
    open = false;
    clearInterval(heartbeat);
    detach();
    events.return(undefined).catch(report);
  };
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const beat = () => (controller.desiredSize ?? 0) > 0 && controller.enqueue(encoder.encode(":\n\n"));
      heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
      beat();
    },
    async pull(controller) {
      // The stream then ends without its last event, and the client reconnects.
      const next = await events.next().catch((error) => void (open && report(error)));
      if (!open) return;
      if (next && !next.done) {
        const { id, data, text = toPlainJson(data) } = next.value;
        return controller.enqueue(encoder.encode(`${id === undefined ? "" : `id: ${id}\n`}data: ${text}\n\n`));
      }
      stop();
      controller.close();
    },
    cancel: stop,
  });
  return new Response(body, { headers: { "content-type": "text/event-stream", "x-accel-buffering": "no" } });
}
