import { quote, TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import { hasToolCalls, type Message } from "../messages/message.ts";
import { messagesIn } from "../messages/prompt-parts.ts";
import { readResult } from "../step/read-result.ts";
import type { Scope } from "../step/scope.ts";
import type { StepHost } from "../step/step-host.ts";
import { isAvailable, runTimeFunctions } from "../tool/function-sources.ts";
import type { FunctionSpec } from "../tool/tool.ts";
import { Payload } from "../values/payload.ts";
import { callWithFallback, historyDetail, resetText } from "./call-model.ts";
import type { AnyLLM } from "./llm.ts";
import { choiceOf, prepareCall } from "./prepare.ts";
import { directPrompt, nodePrompt } from "./prompt.ts";
import { correctionFor, parseAnswer } from "./reply.ts";
import { Window } from "./window.ts";

const DEFAULT_MAX_REPAIRS = 2;

/** Asks a model with the prompt that an input makes: a node's whole prompt, or only the system message and the input. */
export function askWith(llm: AnyLLM, input: Payload, scope: Scope, forNode: boolean): Promise<Payload> {
  const prompt = (forNode ? nodePrompt : directPrompt)(llm.options, input, scope.host);
  return askModel(llm, prompt, scope.overrides.model ? scope.with({ model: undefined }) : scope, forNode);
}

/**
 * Asks a model, and returns its messages or the structured value. It asks again if the answer needs repair. As a node's
 * own model, it is offered the node's functions, and is also asked again if a smaller prompt may succeed.
 */
async function askModel(llm: AnyLLM, first: Payload, scope: Scope, forNode: boolean): Promise<Payload> {
  const { output, maxRepairs = DEFAULT_MAX_REPAIRS } = llm.options;
  const { host } = scope;
  const runTime = forNode ? host.wiring.runTime : [];
  const defined = forNode ? host.wiring.offered : [];
  const isOffline = !runTime.every((source) => isAvailable(source, scope));
  const functions = runTime.length === 0 || isOffline ? defined : await withRunTimeFunctions(scope);
  const isChosen = runTime.length > 0 || llm.prepareHooks.length > 0;
  const window = forNode && !host.isReplay ? new Window(llm, functions, scope) : undefined;
  let prompt = first;
  const choose = () => prepareCall({ llm, prompt, functions }, forNode ? host.round : 1, scope);
  for (let repairs = 0; ; ) {
    if (window?.isExceededBy(prompt)) prompt = await window.fit(prompt);
    let chosen = isChosen && !isOffline ? await choose() : undefined;
    if (chosen && window?.makeRoomFor(chosen.prompt, prompt)) {
      prompt = await window.fit(prompt);
      chosen = await choose();
    }
    const call = chosen ?? { llm, prompt, functions };
    const { toolChoice, params } = call;
    const offered = offeredWith(call.prompt, call.functions, host);
    const ask = {
      functions: offered,
      output: llm.outputSchema,
      ...(toolChoice && { toolChoice }),
      ...(params && { params }),
    };
    if (isChosen)
      host.record(entry("PromptBuilt", llm.name, { ...scope.place, ...historyDetail(prompt, host) }, prompt));
    let reply: Payload;
    try {
      const options = isChosen
        ? { prepared: choiceOf({ ...call, functions: offered }), unprepared: !chosen }
        : undefined;
      reply = await callWithFallback(call.llm, call.prompt, ask, scope, {
        ...options,
        unlisted: !forNode || call.llm !== llm,
      });
    } catch (error) {
      const content = repairs < maxRepairs && correctionFor(error, messagesIn(prompt));
      const next = content
        ? Payload.concat([prompt, Payload.of([{ role: "user", content }])])
        : await window?.after(error, prompt);
      if (!next) throw error;
      if (content) repairs++;
      resetText(scope);
      prompt = next;
      continue;
    }
    const [message] = reply.peek() as [Message];
    if (!output || hasToolCalls([message])) return reply;
    const answer = await parseAnswer(output, message);
    if (answer.problem === undefined) return host.toPayload(answer.value, `The answer of model ${quote(llm.name)}`);
    if (repairs >= maxRepairs || message.refusal) {
      const text = `The answer of model ${quote(llm.name)} does not fit its schema after ${repairs} repairs: ${answer.problem}`;
      throw new TopicaError("MODEL_OUTPUT_INVALID", text);
    }
    repairs++;
    resetText(scope);
    const content = `That answer cannot be used: ${answer.problem}. Answer again, with only JSON that fits the schema.`;
    prompt = Payload.concat([prompt, reply, Payload.of([{ role: "user", content }])]);
  }
}

/** The node's functions, and those of its dependencies that have other names. */
async function withRunTimeFunctions(scope: Scope): Promise<FunctionSpec[]> {
  const { offered, runTime, readsResults } = scope.host.wiring;
  await scope.host.committed();
  const given = await runTimeFunctions(runTime, scope);
  for (const { name } of readsResults ? [...offered, readResult.spec] : offered) given.delete(name);
  return [...offered, ...[...given.values()].map(({ target }) => target.spec)];
}

/** A model that is shown the beginning of a result also gets the function that reads the rest. */
function offeredWith(prompt: Payload, functions: readonly FunctionSpec[], host: StepHost): readonly FunctionSpec[] {
  if (functions.length === 0 || !host.wiring.readsResults) return functions;
  const isShortened = ({ role, truncated }: Message) => truncated && role === "tool";
  const needed = prompt.segments().some((segment) => messagesIn(segment).some(isShortened));
  return needed ? [...functions, readResult.spec] : functions;
}
