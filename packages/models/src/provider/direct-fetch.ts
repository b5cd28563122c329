import { globalDispatcher, proxyFor } from "@topica/core/internal";

/**
 * Node's `fetch` wraps each request in web streams, copies and signals, which cost more than all that Topica does for a
 * round of an agent. This sends the request through the same dispatcher without them. So connections, timeouts,
 * `setGlobalDispatcher` and tracing are as with `fetch`.
 */

/** The part of undici's `Dispatcher` that `fetch` uses too. */
interface Dispatcher {
  dispatch(request: object, handler: object): unknown;
}

/** What a streamed body offers: the part of a web stream that the reader of events uses. */
export interface BodyReader {
  read(): Promise<{ done: true; value?: undefined } | { done: false; value: Uint8Array }>;
  cancel(): Promise<void>;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const originals = new WeakMap<object, boolean>();

/** An app that has replaced `fetch`, for a mock, a cache or tracing, must see every request. So must other runtimes. */
function isNodesOwn(candidate: typeof fetch): boolean {
  if (!originals.has(candidate)) originals.set(candidate, String(candidate).includes("internal/deps/undici"));
  return originals.get(candidate) === true;
}

/** Whether a request to this URL may go without `fetch`. */
export function canSendDirectly(url: URL): boolean {
  return typeof fetch === "function" && isNodesOwn(fetch) && globalDispatcher() !== undefined && !proxyFor(url);
}

/** Resolves to nothing if the response is a redirect or is compressed, which only `fetch` handles. */
export function sendDirectly(url: URL, { method, headers, body, signal }: RequestInit): Promise<Response | undefined> {
  // `fetch` ignores a `host` header too.
  const { host, ...given } = Object.fromEntries(headers instanceof Headers ? headers : new Headers(headers));
  const request = {
    origin: url.origin,
    path: url.pathname + url.search,
    method,
    headers: { ...given, "accept-encoding": "identity" },
    body,
  };
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    (globalDispatcher() as Dispatcher).dispatch(request, new Exchange(signal, resolve, reject));
  });
}

/** One request: undici's handler for it, and the reader of its response. Errors are worded as `fetch` words them. */
class Exchange implements BodyReader {
  private chunks: Uint8Array[] = [];
  private end: { readonly error?: unknown } | undefined;
  private hasResponded = false;
  private abort: ((reason: unknown) => void) | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly signal: AbortSignal | null | undefined,
    private readonly resolve: (response: Response | undefined) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    signal?.addEventListener("abort", this.onAbort);
  }

  onConnect(abort: (reason: unknown) => void): void {
    this.abort = abort;
    if (this.end) abort(this.end.error);
  }

  onHeaders(status: number, raw: readonly (Buffer | string)[]): boolean {
    if (status < 200) return true;
    const headers: [string, string][] = [];
    for (let at = 0; at < raw.length; at += 2) headers.push([textOf(raw[at]).toLowerCase(), textOf(raw[at + 1])]);
    const isCompressed = headers.some(([name, value]) => name === "content-encoding" && value !== "identity");
    if (isCompressed || REDIRECTS.includes(status)) {
      this.resolve(undefined);
      void this.cancel();
    } else this.resolve(status < 300 ? this.success(status, headers) : this.failure({ status, headers }));
    this.hasResponded = true;
    return true;
  }

  onData(chunk: Uint8Array): boolean {
    if (!this.end) this.chunks.push(chunk);
    this.wake?.();
    return true;
  }

  onComplete(): void {
    this.finish({});
  }

  onError(cause: unknown): void {
    this.finish({ error: new TypeError(this.hasResponded ? "terminated" : "fetch failed", { cause }) });
  }

  /** All that has arrived since the last read, in one piece. */
  async read(): ReturnType<BodyReader["read"]> {
    while (this.chunks.length === 0 && !this.end) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const { chunks } = this;
    this.chunks = [];
    if (chunks[0]) return { done: false, value: chunks.length === 1 ? chunks[0] : Buffer.concat(chunks) };
    if (this.end?.error) throw this.end.error;
    return { done: true };
  }

  async cancel(): Promise<void> {
    this.stop(new DOMException("The response was cancelled.", "AbortError"));
  }

  private readonly onAbort = (): void => this.stop(this.signal?.reason);

  private stop(error: unknown): void {
    if (this.end) return;
    this.finish({ error });
    this.abort?.(error);
  }

  private finish(end: { readonly error?: unknown }): void {
    this.end ??= end;
    this.signal?.removeEventListener("abort", this.onAbort);
    this.wake?.();
    // This does nothing once there is a response.
    if (end.error) this.reject(end.error);
  }

  /** The SDK passes this on unread, so its body need not be a whole web stream. */
  private success(status: number, headers: readonly [string, string][]): Response {
    const response = new Response(null, { status, headers: headers.filter(([name]) => name === "content-type") });
    return Object.defineProperty(response, "body", { value: { getReader: () => this } });
  }

  private failure(init: ResponseInit): Response {
    const pull = async (controller: ReadableStreamDefaultController) => {
      const { done, value } = await this.read();
      if (done) controller.close();
      else controller.enqueue(value);
    };
    return new Response(init.status === 304 ? null : new ReadableStream({ pull, cancel: () => this.cancel() }), init);
  }
}

const textOf = (bytes: Buffer | string = ""): string => (typeof bytes === "string" ? bytes : bytes.toString("latin1"));
