import type { Dependency } from "../container/dependency.ts";
import { optionProblems } from "../errors/checks.ts";
import { maskSecrets } from "../errors/secrets.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { CallChoice, ToolChoice } from "../events/event.ts";
import { type Message, messagesProblem, textOf } from "../messages/message.ts";
import { messagesIn } from "../messages/prompt-parts.ts";
import type { Scope } from "../step/scope.ts";
import { contextFor } from "../step/scoped-context.ts";
import { isAvailable } from "../tool/function-sources.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { FunctionSpec } from "../tool/tool.ts";
import { Payload } from "../values/payload.ts";
import type { AnyLLM } from "./llm.ts";
import { rebuildPrompt } from "./prepared-prompt.ts";

/** A model call that is about to be made. */
interface ModelCall {
  readonly systemMessage: string | undefined;
  /** The earlier turns and the running one, without the system message. They are copies. */
  readonly messages: Message[];
  readonly functions: readonly FunctionSpec[];
  /** From 1, and one more after each turn of function calls. */
  readonly round: number;
}

/** What `prepare` chooses for one call. What it leaves out stays as it is. */
interface CallChanges {
  readonly systemMessage?: string | undefined;
  readonly messages?: readonly Message[] | undefined;
  /** Answers in this model's place, with its own prices and fallback. The prompt and the output schema stay. */
  readonly model?: AnyLLM | undefined;
  /** The names of the functions to offer. No other can run for this call. */
  readonly functions?: readonly string[] | undefined;
  readonly toolChoice?: ToolChoice | undefined;
  /** Added to the model's own `params`. */
  readonly params?: Readonly<Record<string, unknown>> | undefined;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function that changes nothing has no return statement
type NoChanges = undefined | void;

/** Chooses what is sent in one model call. It is given to `.prepare(…)`. */
export type Prepare = (
  call: ModelCall,
  ctx: NodeContext,
) => CallChanges | NoChanges | PromiseLike<CallChanges | NoChanges>;

/** One call as it is to be sent. */
export interface Prepared {
  readonly llm: AnyLLM;
  readonly prompt: Payload;
  readonly functions: readonly FunctionSpec[];
  readonly toolChoice?: ToolChoice | undefined;
  readonly params?: CallChanges["params"];
}

const FIELDS = ["systemMessage", "messages", "model", "functions", "toolChoice", "params"];

/**
 * Runs a model's `prepare` functions in order, each on what the one before it chose. In a replay it returns nothing if
 * one of them needs a dependency, since only the log can then say what was chosen.
 */
export async function prepareCall(base: Prepared, round: number, scope: Scope): Promise<Prepared | undefined> {
  const { host } = scope;
  let isOffline = false;
  const get = async <T>(dependency: Dependency<T>): Promise<T> => {
    if (isAvailable(dependency, scope)) return host.dependencies.get(dependency);
    isOffline = true;
    throw new TopicaError("RUN_INTERRUPTED", `A replay does not make dependency ${quote(dependency.name)}.`);
  };
  const ctx = contextFor(scope.forHook().with({ get }));
  let call = base;
  await host.committed();
  for (const prepare of base.llm.prepareHooks) {
    host.throwIfEnded();
    try {
      const changes = await prepare(viewOf(call, round), ctx);
      if (changes !== undefined && !isOffline) call = changed(call, changes, scope);
    } catch (error) {
      if (!isOffline) throw error;
    }
    if (isOffline) return undefined;
  }
  const { toolChoice, functions } = call;
  if (typeof toolChoice === "object" && !functions.some(({ name }) => name === toolChoice.name))
    throw invalid(`Its toolChoice names ${quote(toolChoice.name)}, which is not among the call's functions.`);
  return call;
}

/** What the log keeps of a choice, beside the model's name and the prompt. */
export const choiceOf = ({ functions, toolChoice, params }: Prepared): CallChoice => ({
  functions: functions.map(({ name }) => name),
  ...(toolChoice && { toolChoice }),
  ...(params && { params: maskSecrets(params) }),
});

function viewOf({ prompt, functions }: Prepared, round: number): ModelCall {
  const [system, ...rest] = prompt.segments();
  let messages: Message[] | undefined;
  return {
    systemMessage: (system && textOf(messagesIn(system))) || undefined,
    // Most functions never look at the messages, and should not pay for copying them.
    get messages() {
      messages ??= Payload.concat(rest).copy() as Message[];
      return messages;
    },
    functions,
    round,
  };
}

const invalid = (problem: string) =>
  new TopicaError("INVALID_VALUE", `What prepare returned cannot be used. ${problem}`, { retryable: false });

function changed(call: Prepared, changes: CallChanges, { host }: Scope): Prepared {
  const [problem] = optionProblems(changes, FIELDS, "field");
  if (problem) throw invalid(problem);
  const { systemMessage, messages, model = call.llm, functions: names, toolChoice = call.toolChoice, params } = changes;
  const misfit = messages === undefined ? undefined : messagesProblem(messages);
  if (misfit) throw invalid(`Its messages are wrong: ${misfit}.`);
  if (systemMessage !== undefined && typeof systemMessage !== "string")
    throw invalid("Its systemMessage must be a string.");
  if (typeof model?.derive !== "function") throw invalid("Its model must be a built model.");
  if (names !== undefined && !(Array.isArray(names) && names.every((name) => typeof name === "string")))
    throw invalid("Its functions must be a list of names.");
  if (
    ![undefined, "auto", "none", "required"].includes(toolChoice as string) &&
    typeof Object(toolChoice).name !== "string"
  )
    throw invalid('Its toolChoice must be "auto", "none", "required" or { name }.');
  // What dependencies give differs by user, so there a name that is missing is no mistake.
  const unknown =
    host.wiring.runTime.length === 0 && names?.find((name) => !host.wiring.offered.some((each) => each.name === name));
  if (unknown) throw invalid(`Its functions name ${quote(unknown)}, which the model does not have.`);
  return {
    llm: model,
    prompt: systemMessage === undefined && !messages ? call.prompt : rebuildPrompt(call.prompt, changes, host),
    functions: names ? call.functions.filter(({ name }) => names.includes(name)) : call.functions,
    toolChoice,
    params: params ? { ...call.params, ...params } : call.params,
  };
}
