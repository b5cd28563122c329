import type {
  CallToolRequest,
  CallToolResult,
  Client,
  Progress,
  RequestOptions,
  Tool as ServerTool,
} from "@modelcontextprotocol/client";
import { TopicaError } from "@topica/core";
import { callFailure, isTimeout, isUnknownSession, mcpError, pagesToVisit, readFailure } from "./mcp-failures.ts";
import { type McpToolOptions, timeoutsOf } from "./mcp-options.ts";
import { openSession, type Session } from "./mcp-session.ts";

interface CallOptions {
  readonly signal: AbortSignal;
  readonly onprogress: (progress: Progress) => void;
  /** Answers a question that the server asks during the call, or throws. With it, the result may be `input_required`. */
  readonly onQuestion?: Session["onQuestion"];
}

/** One server. A lost connection is made again by the next call, and no call that may have run is sent twice. */
export class McpConnection {
  readonly #options: McpToolOptions;
  #session: Promise<Session> | undefined;
  #closing: Promise<void> | undefined;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(options: McpToolOptions) {
    this.#options = options;
  }

  async tools(): Promise<readonly ServerTool[]> {
    return (await this.session()).tools;
  }

  async hasResources(): Promise<boolean> {
    return (await this.session()).client.getServerCapabilities()?.resources !== undefined;
  }

  /** Calls a tool, which may have effects. */
  async call(params: CallToolRequest["params"], options: CallOptions): Promise<CallToolResult> {
    const mayBeAsked = options.onQuestion && (await this.session()).client.getProtocolEra() !== "modern";
    if (!mayBeAsked) return this.callNow(params, options);
    // Before the 2026 protocol a question does not say which call it belongs to. With two calls under way, one user
    // could be shown another's question, so they take turns.
    const result = this.#lastCall.then(() => this.callNow(params, options));
    this.#lastCall = result.catch(() => {});
    return result;
  }

  /** Makes a request that has no effects. `what` completes "could not …". */
  read<T>(
    what: string,
    signal: AbortSignal | undefined,
    request: (client: Client, options: RequestOptions) => Promise<T>,
  ): Promise<T> {
    const explain = (error: unknown) => {
      const { message, retryable } = readFailure(error, what);
      return mcpError(this.#options, message, retryable);
    };
    const timeout = timeoutsOf(this.#options).idleTimeoutMs;
    return this.send(({ client }) => request(client, { signal, timeout }), explain, signal);
  }

  close(): Promise<void> {
    this.#closing ??= (async () => {
      const session = await this.#session?.catch(() => undefined);
      // A server that does not answer must not hold a shutdown up: closing the client aborts the request.
      const deadline = setTimeout(() => void session?.client.close(), 2000);
      await session?.transport.terminateSession?.().catch(() => {});
      clearTimeout(deadline);
      await session?.client.close();
    })();
    return this.#closing;
  }

  private callNow(params: CallToolRequest["params"], { signal, onprogress, onQuestion }: CallOptions) {
    const { idleTimeoutMs: timeout } = timeoutsOf(this.#options);
    const request = async (session: Session): Promise<CallToolResult> => {
      signal.throwIfAborted();
      const settings = { signal, onprogress, timeout, resetTimeoutOnProgress: true };
      if (!onQuestion) return session.client.callTool(params, settings);
      if (session.client.getProtocolEra() === "modern")
        return session.client.callTool(params, { ...settings, allowInputRequired: true });
      session.onQuestion = onQuestion;
      try {
        return await session.client.callTool(params, settings);
      } catch (error) {
        // The server may go on with a call that was given up, and its question must not reach the next call.
        if (signal.aborted || isTimeout(error)) session.lost = true;
        // A page that the server still wants visited after it was answered leaves the call refused.
        for (const page of pagesToVisit(error)) onQuestion(page);
        throw error;
      } finally {
        session.onQuestion = undefined;
      }
    };
    return this.send(
      request,
      (error) => mcpError(this.#options, callFailure(error, params.name, timeout), false),
      signal,
    );
  }

  private async send<T>(
    request: (session: Session) => Promise<T>,
    explain: (error: unknown) => TopicaError,
    signal: AbortSignal | undefined,
  ): Promise<T> {
    for (let mayResend = true; ; mayResend = false) {
      const session = await this.session();
      try {
        return await request(session);
      } catch (error) {
        signal?.throwIfAborted();
        if (session.isStateful && isUnknownSession(error)) {
          session.lost = true;
          if (mayResend) continue;
        }
        throw error instanceof TopicaError ? error : explain(session.overflow ?? error);
      }
    }
  }

  private async session(): Promise<Session> {
    const known = this.#session;
    const session = await known?.catch(() => undefined);
    if (this.#closing) throw mcpError(this.#options, "is closed.", false);
    if (session && !session.lost) return session;
    // Parallel calls share one attempt to connect.
    if (this.#session && this.#session !== known) return this.#session;
    // Calls still under way on the old session are about to learn that they too were turned away.
    if (session) setTimeout(() => void session.client.close().catch(() => {}), 5000).unref();
    this.#session = openSession(this.#options);
    return this.#session;
  }
}
