import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import { type Message, type ToolCall, textOf } from "../messages/message.ts";
import { calledBy } from "../recording/calling-run.ts";
import type { Recording } from "../recording/recording.ts";
import { onAbort, sharedAbortController } from "../time/on-abort.ts";
import { retryDelay } from "../time/retry.ts";
import { clientErrorOf } from "../tool/client-error.ts";
import type { Payload } from "../values/payload.ts";
import { type Call, type Decision, decide, isFatal } from "./call-decision.ts";
import { contentOf, settle } from "./call-result.ts";
import type { Scope, UnitScope } from "./scope.ts";
import { contextFor } from "./scoped-context.ts";

type Allowed = Exclude<Decision, { readonly refusal: string }>;

/** Runs one call as a durable unit, and returns its result as a message. */
export async function runCall(unit: UnitScope, call: Call): Promise<Payload> {
  const known = unit.host.recordedResult(unit.place.unit);
  if (known) return known;
  const scope = unit.with({ callId: call.call.id });
  return new FunctionCallRun(scope, call, await decide(scope, call)).result();
}

/** A call that has been decided on, through all its attempts. Each is recorded as an invoke and its end. */
class FunctionCallRun {
  /** The call as it runs. */
  private readonly input: Payload;

  constructor(
    private readonly scope: UnitScope,
    private readonly given: Call,
    private readonly decision: Decision,
  ) {
    this.input = "source" in decision ? decision.source : given.source;
  }

  async result(): Promise<Payload> {
    const { scope, decision } = this;
    const { host } = scope;
    for (let attempt = host.retriesOf(scope.place.unit) + 1; ; attempt++) {
      const recording = this.begin();
      const end = (event: Entry) => {
        host.record(host.close(recording, event));
        return event.value as Payload;
      };
      if ("refusal" in decision) {
        const error = new TopicaError("TOOL_FAILED", decision.refusal);
        return end(recording.failed(error, { call: true }, this.message(decision.refusal, true)));
      }
      try {
        return end(await this.perform(decision, recording, attempt));
      } catch (error) {
        if (isFatal(error)) {
          end(recording.failed(error));
          throw error;
        }
        const pauseMs = retryDelay(decision.target.options.retry, error, attempt);
        if (pauseMs === undefined)
          return end(recording.failed(error, { call: true }, this.message(`Error: ${messageOf(error)}`, true)));
        end(recording.failed(error, { call: true, retried: true }));
        await pause(scope, pauseMs);
        scope.restartNumbering();
      }
    }
  }

  private begin(): Recording<"Tool"> {
    const { call, target } = this.given;
    const component = { name: target?.name ?? "unknown function", type: "LlmFunction", oiSpanType: "TOOL" } as const;
    const recording = this.scope.begin(component, this.input, { call: true });
    recording.span?.setAttributes({
      "tool.name": component.name,
      "tool.id": call.id,
      "tool.description": target?.spec.description,
      "gen_ai.operation.name": "execute_tool",
      "gen_ai.tool.name": component.name,
      "gen_ai.tool.call.id": call.id,
    });
    return recording;
  }

  /** One attempt. Returns the event that ends it. */
  private async perform(decision: Allowed, recording: Recording<"Tool">, attempt: number): Promise<Entry> {
    const { host, place } = this.scope;
    const { name } = this.given.call;
    const { execute, timeoutMs, retry } = decision.target.options;
    await host.committed();
    host.throwIfEnded();
    const played = execute && host.playback({ kind: "call", name, unit: place.unit, input: this.input });
    if (played?.error) return recording.failed(played.error, { call: true }, played.value);
    if (played) return recording.responded(played.value, { call: true });

    const inside = this.scope.under(recording);
    const run = (scope: Scope) =>
      recording.within(() =>
        calledBy(scope.invokeContext, () => settle(execute?.(decision.args, contextFor(scope)), scope)),
      );
    const value = execute
      ? await withTimeout(retry ? inside.with({ attempt }) : inside, name, timeoutMs, run)
      : await this.askClient(decision);
    try {
      const content = contentOf(value);
      const isJson = typeof content === "string" && content !== "" && typeof value !== "string";
      return recording.responded(this.message(content), isJson ? { call: true, json: true } : { call: true });
    } catch (error) {
      // A model that heard of a failure would make the call again, and repeat its effect.
      const text = `The call ran, but its result cannot be shown: ${messageOf(error)}`;
      return recording.responded(this.message(text), { call: true });
    }
  }

  private askClient({ target, json }: Allowed): Promise<unknown> {
    const { name, timeoutMs } = target.options;
    return this.scope.within("client", async (scope) => {
      const data = scope.host.toPayload({ name, arguments: json }, `The call of ${quote(name)}`);
      const schema = target.result?.json ?? {};
      const answer = await scope.host.ask(scope, { kind: "client", data, schema, deadlineMs: timeoutMs });
      if (!answer) throw new TopicaError("TOOL_FAILED", `The client did not answer within ${timeoutMs} ms.`);
      const checked = await target.result?.parse(answer.copy());
      if (checked?.problem === undefined) return checked?.value;
      const text = clientErrorOf(answer.peek()) ?? `The client's answer is invalid: ${checked.problem}`;
      throw new TopicaError("TOOL_FAILED", text || "The client's function failed.");
    });
  }

  private message(content: Message["content"], isError?: true): Payload {
    const { call, source, target } = this.given;
    const message: Message = {
      role: "tool",
      toolCallId: call.id,
      name: call.name,
      content,
      ...(isError && { isError }),
      ...(this.input !== source && { ranWith: (this.input.peek() as ToolCall).arguments }),
    };
    const bound = target?.options.maxResultCharacters;
    if (bound !== undefined && textOf(message).length > bound) message.maxCharacters = bound;
    return this.scope.host.toPayload(message, `The result of function ${quote(call.name)}`);
  }
}

/** Runs `body` with a signal of its own, and gives up on it after `timeoutMs`, whether or not it heeds the signal. */
function withTimeout<T>(
  outer: Scope,
  name: string,
  timeoutMs: number | undefined,
  body: (scope: Scope) => Promise<T>,
): Promise<T> {
  if (timeoutMs === undefined) return body(outer);
  const { clock } = outer.container.settings;
  const controller = sharedAbortController();
  let cancelTimer = () => {};
  let stopListening = () => {};
  return new Promise<T>((resolve, reject) => {
    const expire = () => {
      // Waiting for a person is not work.
      if (outer.parked) {
        cancelTimer = clock.schedule(timeoutMs, expire);
        return;
      }
      const text = `Function ${quote(name)} took longer than its timeout of ${timeoutMs} ms. It may still have taken effect.`;
      const error = new TopicaError("TOOL_FAILED", text, { reason: "timeout", retryable: true });
      reject(error);
      controller.abort(error);
    };
    cancelTimer = clock.schedule(timeoutMs, expire);
    stopListening = onAbort(outer.signal, () => {
      cancelTimer();
      controller.abort(outer.signal.reason);
    });
    body(outer.with({ signal: controller.signal })).then(resolve, reject);
  }).finally(() => {
    cancelTimer();
    stopListening();
  });
}

async function pause({ host, container, signal }: Scope, delayMs: number): Promise<void> {
  await new Promise<void>((resolve) => {
    if (host.isReplay || container.skipsBackoffs) return resolve();
    const cancelTimer = container.settings.clock.schedule(delayMs, () => {
      stopListening();
      resolve();
    });
    const stopListening = onAbort(signal, () => {
      cancelTimer();
      resolve();
    });
  });
  host.throwIfEnded();
}
