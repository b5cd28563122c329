import { quote, TopicaError } from "../errors/topica-error.ts";
import type { CallChoice, EventDetails } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import { historyIn, historyIndexIn } from "../messages/prompt-parts.ts";
import type { Usage } from "../messages/usage.ts";
import type { Scope } from "../step/scope.ts";
import type { StepHost } from "../step/step-host.ts";
import { timerMs } from "../time/clock.ts";
import { onAbort } from "../time/on-abort.ts";
import type { Payload } from "../values/payload.ts";
import type { AnyLLM, ModelReply, ModelRequest } from "./llm.ts";
import { modelAttributes } from "./model-spans.ts";
import { normalizeReply, usageOf } from "./reply.ts";
import { fingerprintOf } from "./sent-settings.ts";

const DEFAULT_IDLE_TIMEOUT_MS = 300_000;

type Ask = Pick<ModelRequest, "functions" | "output" | "toolChoice" | "params">;

export interface CallOptions {
  readonly prepared?: CallChoice;
  /** The model is not its node's own tool. */
  readonly unlisted?: boolean;
  /** In a replay: the prompt has not been through `prepare`. */
  readonly unprepared?: boolean;
  /** The call asks for a summary, so its text goes to no reader. */
  readonly summary?: true;
  /** Stores the reply outside the run's log, and returns what the log holds in its place. */
  readonly keep?: ((reply: unknown) => Promise<{ readonly value: Payload; readonly summaryId: string }>) | undefined;
}

/** Calls a model, and its fallbacks if it fails. Returns its message. */
export async function callWithFallback(
  llm: AnyLLM,
  prompt: Payload,
  ask: Ask,
  scope: Scope,
  options: CallOptions = {},
): Promise<Payload> {
  scope.host.checkBudget();
  try {
    return await call(llm, prompt, ask, scope, options);
  } catch (error) {
    scope.host.throwIfEnded();
    if (!llm.options.fallback) throw error;
    resetText(scope);
    return callWithFallback(llm.options.fallback, prompt, ask, scope, options);
  }
}

/** One recorded call of one model. */
async function call(
  llm: AnyLLM,
  prompt: Payload,
  ask: Ask,
  scope: Scope,
  { summary, keep, prepared, unprepared, unlisted }: CallOptions,
): Promise<Payload> {
  const { host } = scope;
  const recording = scope.begin(llm, prompt, {
    model: llm.model,
    ...historyDetail(prompt, host),
    summary,
    prepared,
    fingerprint: unlisted ? fingerprintOf(llm) : undefined,
  });
  const messages = prompt.peek() as Message[];
  let usage: Partial<Usage> | undefined;
  const describe = (reply?: Message) =>
    recording.span?.setAttributes(modelAttributes(host.container, llm.options, { ...ask, messages }, reply, usage));
  try {
    await host.committed();
    host.throwIfEnded();
    const played = host.playback({ kind: "model", name: llm.name, unit: scope.place.unit, input: prompt, unprepared });
    if (played?.error) throw played.error;
    let output = played?.value;
    if (!output) {
      const reportUsage = (soFar: ModelReply["usage"]) => {
        usage = soFar && usageOf({ usage: soFar }, llm.options.prices);
      };
      const reply = await recording.within(() =>
        send(llm, { ...ask, messages, reportUsage }, scope, !summary && !scope.place.hook),
      );
      usage = usageOf(reply, llm.options.prices);
      const message = normalizeReply(llm.name, reply.message, messages, ask.output !== undefined);
      // The mark travels with the call, so it holds in any process, and also where a cache or a fork reuses the answer.
      for (const each of message.toolCalls ?? [])
        if (prepared && !prepared.functions.includes(each.name)) each.notOffered = true;
      output = host.toPayload([message], `The answer of model ${quote(llm.name)}`);
    }
    describe((output.peek() as Message[])[0]);
    const kept = keep && (await keep(output.peek()));
    host.stage(
      host.close(recording, recording.responded(kept?.value ?? output, usage && { usage, summaryId: kept?.summaryId })),
    );
    return output;
  } catch (error) {
    describe();
    const transient = (error instanceof TopicaError && error.retryable) || undefined;
    host.stage(host.close(recording, recording.failed(error, { usage, transient })));
    throw error;
  }
}

/** Sends a request, and gives up on it when it shows no progress, whether or not the provider heeds the signal. */
function send(
  llm: AnyLLM,
  request: Omit<ModelRequest, "signal" | "emit">,
  { host, signal }: Scope,
  streams: boolean,
): Promise<ModelReply> {
  const { idleTimeoutMs = DEFAULT_IDLE_TIMEOUT_MS } = llm.options;
  const controller = new AbortController();
  const { maxValueBytes } = host.container.settings;
  const json = request.output && (request.output.type === "object" ? "object" : "value");
  let streamed = 0;
  let over = false;
  let timer: NodeJS.Timeout | undefined;
  let stopListening: (() => void) | undefined;
  return new Promise<ModelReply>((resolve, reject) => {
    const stop = (reason: unknown) => {
      reject(reason);
      controller.abort(reason);
    };
    const idle = () => {
      const text = `Model ${quote(llm.name)} sent nothing for ${idleTimeoutMs} ms. If it is only slow, raise .idleTimeout(ms).`;
      stop(new TopicaError("MODEL_TIMEOUT", text, { retryable: true }));
    };
    timer = setTimeout(idle, timerMs(idleTimeoutMs));
    stopListening = onAbort(signal, () => stop(signal.reason));
    const emit: ModelRequest["emit"] = (text, kind = "text") => {
      if (over) return;
      timer?.refresh();
      streamed += text.length;
      if (streamed <= maxValueBytes) return host.deltas.emit(kind, streams ? text : "", json);
      // Such an answer could not be stored, so there is no point in reading to its end.
      const problem = `Model ${quote(llm.name)} streamed more than maxValueBytes (${maxValueBytes}), so the call was stopped. Set a limit on its output tokens.`;
      stop(new TopicaError("LIMIT_EXCEEDED", problem, { retryable: false }));
    };
    llm.send({ ...request, signal: controller.signal, emit }).then(resolve, stop);
  }).finally(() => {
    over = true;
    clearTimeout(timer);
    stopListening?.();
  });
}

/** Tells readers that the model's text so far is void. A hook's model has streamed none. */
export function resetText({ host, place }: Scope): void {
  if (!place.hook) host.deltas.reset();
}

export function historyDetail(prompt: Payload, host: StepHost): EventDetails["PromptBuilt"] {
  const history = historyIn(prompt);
  const trimmed = host.trimmedView() && true;
  const segments = history ? prompt.segments() : [];
  const segment = segments[historyIndexIn(segments)];
  if (!segment) return { trimmed };
  const { turns, skip } = host.history.viewOf(segment);
  const historyTurns = host.history.turns.slice(skip, turns).filter(({ messages }) => messages.length > 0).length;
  return { history, historyTurns, trimmed };
}
