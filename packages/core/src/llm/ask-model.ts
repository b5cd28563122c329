import { quote, TopicaError } from "../errors/topica-error.ts";
import { hasToolCalls, type Message } from "../messages/message.ts";
import { messagesIn } from "../messages/prompt-parts.ts";
import { readResult } from "../step/read-result.ts";
import type { Scope } from "../step/scope.ts";
import type { StepHost } from "../step/step-host.ts";
import type { FunctionSpec } from "../tool/tool.ts";
import { Payload } from "../values/payload.ts";
import { callWithFallback } from "./call-model.ts";
import type { AnyLLM } from "./llm.ts";
import { correctionFor, parseAnswer } from "./reply.ts";
import type { Window } from "./window.ts";

const DEFAULT_MAX_REPAIRS = 2;

/**
 * Asks a model, and returns its messages or the structured value. It asks again if the answer needs repair, and with a
 * `window` also if a smaller prompt may succeed.
 */
export async function askModel(
  llm: AnyLLM,
  first: Payload,
  functions: readonly FunctionSpec[],
  scope: Scope,
  window?: Window,
): Promise<Payload> {
  const { output, maxRepairs = DEFAULT_MAX_REPAIRS } = llm.options;
  const { host } = scope;
  let prompt = first;
  for (let repairs = 0; ; ) {
    if (window?.isExceededBy(prompt)) prompt = await window.fit(prompt);
    let reply: Payload;
    try {
      const ask = { functions: offeredWith(prompt, functions, host), output: llm.outputSchema };
      reply = await callWithFallback(llm, prompt, ask, scope);
    } catch (error) {
      const content = repairs < maxRepairs && correctionFor(error, messagesIn(prompt));
      const next = content
        ? Payload.concat([prompt, Payload.of([{ role: "user", content }])])
        : await window?.after(error, prompt);
      if (!next) throw error;
      if (content) repairs++;
      host.reset();
      prompt = next;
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
    repairs++;
    host.reset();
    const content = `That answer cannot be used: ${answer.problem}. Answer again, with only JSON that fits the schema.`;
    prompt = Payload.concat([prompt, reply, Payload.of([{ role: "user", content }])]);
  }
}

/** A model that is shown the beginning of a result also gets the function that reads the rest. */
function offeredWith(prompt: Payload, functions: readonly FunctionSpec[], host: StepHost): readonly FunctionSpec[] {
  if (functions.length === 0 || !host.wiring.readsResults) return functions;
  const isShortened = ({ role, truncated }: Message) => truncated && role === "tool";
  const needed = prompt.segments().some((segment) => messagesIn(segment).some(isShortened));
  return needed ? [...functions, readResult.spec] : functions;
}
