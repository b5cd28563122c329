import type { InputRequiredResult, RequestId, Server } from "@modelcontextprotocol/server";
import type { Round, RoundResult } from "./tool-call.ts";

// Over HTTP, a client of the 2025 protocol needs three things that the SDK offers only with a session in memory, which
// would tie every one of its requests to one server. They are provided here without that:
//
// - It declares its capabilities once, in `initialize`. So the session's id says whether it shows forms.
// - It expects a form during the call, and posts the response in a request of its own.
// - It cancels a call in a request of its own.
//
// Only the last two must reach the process that is serving the call.

/** The most times that one call of such a client asks its user. A newer client has a limit of its own. */
export const MAX_ROUNDS = 100;
/** After this, a form counts as closed, and the run is left waiting. */
const FORM_TIMEOUT_MS = 600_000;
const SHOWS_FORMS = "forms-";
const DISMISSED = { action: "cancel" };

export const newSessionId = (showsForms: boolean): string => `${showsForms ? SHOWS_FORMS : ""}${crypto.randomUUID()}`;

/** The calls and forms that are open in this process, by their user, session and id. */
const listeners = new Map<string, (response?: unknown) => void>();

const asksForInput = (result: RoundResult): result is InputRequiredResult => result.resultType === "input_required";

/** The session that one request names. */
export class OlderSession {
  constructor(
    private readonly userId: string | undefined,
    private readonly id: string,
  ) {}

  cancel(callId: unknown): void {
    listeners.get(this.keyOf("call", callId))?.();
  }

  /** Passes on the response to a form. An error has no `result`, and counts as closing the form. */
  respond(formId: unknown, result: unknown): boolean {
    const listener = listeners.get(this.keyOf("form", formId));
    listener?.(result);
    return listener !== undefined;
  }

  /** Serves all the rounds of a call within its one request. */
  async serveCall(
    server: Server,
    callId: RequestId,
    first: Round,
    serve: (round: Round) => Promise<RoundResult>,
  ): Promise<RoundResult> {
    const cancellation = new AbortController();
    const key = this.keyOf("call", callId);
    listeners.set(key, () => cancellation.abort());
    const signal = AbortSignal.any([first.signal, cancellation.signal]);
    // In this protocol, hanging up does not cancel.
    const isCancelled = () => cancellation.signal.aborted;
    let round: Round = { ...first, signal, isCancelled, showsForms: this.id.startsWith(SHOWS_FORMS) };
    try {
      for (let count = 1; ; count++) {
        const result = await serve(round);
        if (!asksForInput(result)) return result;
        const responses: Record<string, unknown> = {};
        for (const [waitId, request] of Object.entries(result.inputRequests ?? {}))
          responses[waitId] = await this.ask(server, callId, request, signal);
        if (signal.aborted) return { content: [], isError: true };
        round = { ...round, runId: result.requestState, responses, showsForms: count < MAX_ROUNDS };
      }
    } finally {
      listeners.delete(key);
      // A cancelled call gets no response, and closing is the only way to end its stream without one.
      if (isCancelled()) await server.close();
    }
  }

  private ask(server: Server, callId: RequestId, request: { method: string }, signal: AbortSignal): Promise<unknown> {
    if (signal.aborted) return Promise.resolve(DISMISSED);
    const id = crypto.randomUUID();
    const key = this.keyOf("form", id);
    return new Promise((resolve) => {
      const settle = (response: unknown = DISMISSED) => {
        clearTimeout(timeout);
        signal.removeEventListener("abort", dismiss);
        listeners.delete(key);
        resolve(response);
      };
      const dismiss = () => settle();
      const timeout = setTimeout(dismiss, FORM_TIMEOUT_MS);
      signal.addEventListener("abort", dismiss);
      listeners.set(key, settle);
      server.transport?.send({ jsonrpc: "2.0", id, ...request }, { relatedRequestId: callId }).catch(dismiss);
    });
  }

  private keyOf(kind: "call" | "form", id: unknown): string {
    return JSON.stringify([this.userId, this.id, kind, id]);
  }
}
