import { TopicaError } from "@topica/core";
import { messageOf, parseInputJson } from "@topica/core/internal";
import type { Context } from "hono";

export const isJson = (c: Context): boolean => /^application\/json\s*(;|$)/i.test(c.req.header("content-type") ?? "");

/** A request's body. It is read once, when the hook or the route first asks, and never past the limit. */
export class RequestBody {
  /** Taken now, because the request's own `body` is replaced while the hook runs. */
  private readonly stream: ReadableStream<Uint8Array> | null;
  private reading: Promise<Uint8Array> | undefined;

  constructor(
    private readonly c: Context,
    private readonly maxBytes: number,
  ) {
    const isRead = c.req.method !== "POST" || c.env?.incoming?.readableEnded || c.req.raw.bodyUsed;
    this.stream = isRead ? null : c.req.raw.body;
  }

  readonly bytes = (): Promise<Uint8Array> => {
    this.reading ??= this.read();
    return this.reading;
  };

  /** An empty body is `{}`. */
  async json(): Promise<unknown> {
    const bytes = await this.bytes();
    if (bytes.length === 0) return {};
    if (isJson(this.c)) return parseBody(bytes);
    throw new TopicaError("UNSUPPORTED_MEDIA_TYPE", "Send the body with content-type: application/json.");
  }

  private async read(): Promise<Uint8Array> {
    const { c, maxBytes } = this;
    const tooLarge = () =>
      new TopicaError("LIMIT_EXCEEDED", `The body is larger than the limit of ${maxBytes} bytes (maxBodyBytes).`);
    if (Number(c.req.header("content-length")) > maxBytes) throw tooLarge();
    const source = this.stream?.values({ preventCancel: true }) ?? (await this.keptByMiddleware());
    const chunks: Uint8Array[] = [];
    let size = 0;
    try {
      for await (const chunk of source) {
        size += chunk.byteLength;
        if (size > maxBytes) break;
        chunks.push(chunk);
      }
    } catch (cause) {
      throw new TopicaError("INVALID_JSON", "The body broke off before its end.", { cause });
    }
    if (size > maxBytes) throw tooLarge();
    return Buffer.concat(chunks);
  }

  /** Middleware of the app around this one may have read the body. Hono keeps it, and so do Express's parsers. */
  private async keptByMiddleware(): Promise<Uint8Array[]> {
    const { req, env } = this.c;
    if (req.method !== "POST" || !(env?.incoming?.readableEnded || req.raw.bodyUsed)) return [];
    const kept: unknown = env?.incoming?.rawBody ?? env?.incoming?.body;
    if (kept instanceof Uint8Array) return [kept];
    if (kept !== undefined) return [Buffer.from(typeof kept === "string" ? kept : JSON.stringify(kept))];
    const bytes = await req.arrayBuffer().catch(() => undefined);
    if (bytes?.byteLength) return [new Uint8Array(bytes)];
    if (!Number(req.header("content-length")) && !req.header("transfer-encoding")) return [];
    throw new TopicaError(
      "INVALID_JSON",
      "Middleware has read the request's body and not kept it. Mount this server before that middleware.",
    );
  }
}

export function parseBody(bytes: Uint8Array): unknown {
  try {
    return parseInputJson(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    if (error instanceof TopicaError) throw error;
    throw new TopicaError("INVALID_JSON", `The body is not JSON in UTF-8: ${messageOf(error)}`);
  }
}
