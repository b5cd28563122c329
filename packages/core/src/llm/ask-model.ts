import { quote, TopicaError } from "../errors/topica-error.ts";
import { hasToolCalls, type Message } from "../messages/message.ts";
import type { Usage } from "../messages/usage.ts";
import type { Scope } from "../step/scope.ts";
import { timerMs } from "../time/clock.ts";
import { onAbort } from "../time/on-abort.ts";
import type { FunctionSpec } from "../tool/tool.ts";
import { Payload } from "../values/payload.ts";
import type { AnyLLM, ModelReply, ModelRequest } from "./llm.ts";
import { modelAttributes } from "./model-spans.ts";
import { historyIn } from "./prompt.ts";
import { correctionFor, normalizeReply, parseAnswer, usageOf } from "./reply.ts";

const DEFAULT_IDLE_TIMEOUT_MS = 300_000;
const DEFAULT_MAX_REPAIRS = 2;

type Ask = Pick<ModelRequest, "functions" | "output">;

/** Asks a model, and again if its answer needs repair. Gives its messages, or the structured value. */
export async function askModel(
  llm: AnyLLM,
  first: Payload,
  functions: readonly FunctionSpec[],
  scope: Scope,
): Promise<Payload> {
  const { output, maxRepairs = DEFAULT_MAX_REPAIRS } = llm.options;
  const { host } = scope;
  let prompt = first;
  for (let repairs = 0; ; repairs++) {
    let reply: Payload;
    try {
      reply = await callWithFallback(llm, prompt, { functions, output: llm.outputSchema }, scope);
    } catch (error) {
      const content = repairs < maxRepairs && correctionFor(error, prompt.peek() as Message[]);
      if (!content) throw error;
      host.reset();
      prompt = Payload.concat([prompt, Payload.of([{ role: "user", content }])]);
      continue;
    }
    const [message] = reply.peek() as [Message];
    if (!output || hasToolCalls([message])) return reply;
    const answer = parseAnswer(output, message);
    if (answer.problem === undefined) return host.toPayload(answer.value, `The answer of model ${quote(llm.name)}`);
    if (repairs >= maxRepairs || message.refusal) {
      const text = `The answer of model ${quote(llm.name)} does not fit its schema after ${repairs} repairs: ${answer.problem}`;
      throw new TopicaError("MODEL_OUTPUT_INVALID", text);
    }
    host.reset();
    const content = `That answer cannot be used: ${answer.problem}. Answer again, with only JSON that fits the schema.`;
    prompt = Payload.concat([prompt, reply, Payload.of([{ role: "user", content }])]);
  }
}

async function callWithFallback(llm: AnyLLM, prompt: Payload, ask: Ask, scope: Scope): Promise<Payload> {
  scope.host.checkBudget();
  try {
    return await call(llm, prompt, ask, scope);
  } catch (error) {
    scope.host.throwIfEnded();
    if (!llm.options.fallback) throw error;
    scope.host.reset();
    return callWithFallback(llm.options.fallback, prompt, ask, scope);
  }
}

/** One recorded call of one model. */
async function call(llm: AnyLLM, prompt: Payload, ask: Ask, scope: Scope): Promise<Payload> {
  const { host } = scope;
  const recording = scope.begin(llm, prompt, { model: llm.model, history: historyIn(prompt) });
  const messages = prompt.peek() as Message[];
  let usage: Partial<Usage> | undefined;
  const describe = (reply?: Message) =>
    recording.span?.setAttributes(modelAttributes(host.container, llm.options, { ...ask, messages }, reply, usage));
  try {
    await host.committed();
    host.throwIfEnded();
    const played = host.playback({ kind: "model", name: llm.name, unit: scope.place.unit, input: prompt });
    if (played?.error) throw played.error;
    let output = played?.value;
    if (!output) {
      const reportUsage = (soFar: ModelReply["usage"]) => {
        usage = soFar && usageOf({ usage: soFar }, llm.options.prices);
      };
      const reply = await recording.within(() => send(llm, { ...ask, messages, reportUsage }, scope));
      usage = usageOf(reply, llm.options.prices);
      const message = normalizeReply(llm.name, reply.message, messages, ask.output !== undefined);
      output = host.toPayload([message], `The answer of model ${quote(llm.name)}`);
    }
    describe((output.peek() as Message[])[0]);
    host.stage(host.close(recording, recording.responded(output, usage && { usage })));
    return output;
  } catch (error) {
    describe();
    host.stage(host.close(recording, recording.failed(error, usage && { usage })));
    throw error;
  }
}

/** Sends a request, and gives up on it when it shows no progress, whether or not the provider heeds the signal. */
function send(llm: AnyLLM, request: Omit<ModelRequest, "signal" | "emit">, { host }: Scope): Promise<ModelReply> {
  const { idleTimeoutMs = DEFAULT_IDLE_TIMEOUT_MS } = llm.options;
  const controller = new AbortController();
  const { maxValueBytes } = host.container.settings;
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
    stopListening = onAbort(host.signal, () => stop(host.signal.reason));
    const emit: ModelRequest["emit"] = (text, kind = "text") => {
      if (over) return;
      timer?.refresh();
      streamed += text.length;
      if (streamed <= maxValueBytes) return host.emit(kind, text);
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
