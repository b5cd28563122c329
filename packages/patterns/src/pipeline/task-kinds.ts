import { type AnyLLM, Command, type FunctionSource, type Message, type Tool, TopicaError, textOf } from "@topica/core";
import type { ZodType } from "zod";
import { adapted, modelProblems } from "../definition/model.ts";
import { quote, schemaProblems, unless } from "../definition/problems.ts";
import type { NodePolicies } from "../definition/wiring.ts";
import { ReActAgent } from "../react/react-agent.ts";
import type { Preview, Task, TaskContext } from "./task.ts";

type Given = Preview["inputs"];

/** What a kind of task brings to a task. */
export interface Kind extends Omit<Task, "name" | "needs"> {
  /** The options that it takes beside those of every task. */
  readonly options?: readonly string[];
}

export interface ModelTask<Inputs, Answer, Asked> {
  readonly llm: Tool<never, Answer>;
  readonly prompt: (inputs: Inputs) => string | Message[];
  /** Replaces the model's own. */
  readonly systemMessage?: string;
  /** With functions, the task runs a `ReActAgent` as a child. */
  readonly functions?: readonly FunctionSource[];
  readonly maxTurns?: number;
  /** Makes the task's data a validated value in place of the answer's text. */
  readonly output?: ZodType<Asked>;
}

export interface SearchTask<Inputs, Found> {
  /** A tool that takes a query, such as a `WebSearchTool` or a `RetrievalTool`. */
  readonly search: Tool<string, Found>;
  readonly query: (inputs: Inputs) => string;
}

export interface ConditionalTask<Inputs, Gives, Else> {
  readonly when: (inputs: Inputs) => boolean;
  readonly run: (inputs: Inputs, ctx: TaskContext) => Gives;
  /** Without it, the task is skipped when the condition is false. */
  readonly otherwise?: (inputs: Inputs, ctx: TaskContext) => Else;
}

/** A service's passing troubles are retried, as they are in a model's own node. */
const SERVICE_RETRY: NodePolicies["retry"] = {
  maxAttempts: 3,
  when: (error) => error instanceof TopicaError && error.retryable === true,
};

const functionProblems = (task: string, parts: Record<string, unknown>): string[] =>
  Object.entries(parts).flatMap(([part, value]) =>
    unless(typeof value === "function", `Task ${quote(task)} needs a function as its ${part}.`),
  );

export const plainTask = (name: string, run: Task["run"]): Kind => ({
  type: "Task",
  problems: functionProblems(name, { "last argument": run }),
  run,
});

const MODEL_OPTIONS = ["llm", "prompt", "systemMessage", "functions", "maxTurns", "output"];

export function modelTask(name: string, options: ModelTask<Given, unknown, unknown>): Kind {
  const { llm, prompt, systemMessage, functions = [], maxTurns, output } = options;
  const problems = [
    ...modelProblems(`The llm of task ${quote(name)}`, llm),
    ...functionProblems(name, { prompt }),
    ...schemaProblems(`The output of task ${quote(name)}`, output),
  ];
  if (problems.length > 0) return { ...plainTask(name, prompt), options: MODEL_OPTIONS, problems };
  const model = adapted(llm as AnyLLM, { systemMessage, output }).derive({ prompt: undefined });
  const structured = model.toJSON().output !== undefined;
  const builder = ReActAgent.builder()
    .name(name)
    .llm(model)
    .function(...functions);
  const agent = functions.length > 0 && (maxTurns === undefined ? builder : builder.maxTurns(maxTurns)).build();
  return {
    type: "ModelTask",
    options: MODEL_OPTIONS,
    problems,
    // An agent retries its own model calls.
    retry: agent ? undefined : SERVICE_RETRY,
    preview: (inputs) => ({ prompt: prompt(inputs) }),
    async run(inputs, ctx) {
      const answer = agent
        ? (await ctx.run(agent, prompt(inputs))).outputs[0]
        : await model.invoke(prompt(inputs), ctx);
      ctx.metadata({ model: model.model });
      if (structured) return answer;
      const { truncated, refusal } = (answer as Message[]).at(-1) ?? {};
      if (refusal)
        throw new TopicaError("MODEL_FAILED", `Model ${quote(model.name)} refused: ${refusal}`, { retryable: false });
      return truncated ? ctx.partial(textOf(answer), "The model reached its limit on output tokens.") : textOf(answer);
    },
  };
}

export function searchTask(name: string, { search, query }: SearchTask<Given, unknown>): Kind {
  return {
    type: "SearchTask",
    options: ["search", "query"],
    problems: [
      ...unless(typeof search?.invoke === "function", `Task ${quote(name)} needs a built tool as its search.`),
      ...functionProblems(name, { query }),
    ],
    retry: SERVICE_RETRY,
    preview: (inputs) => ({ query: query(inputs) }),
    run(inputs, ctx) {
      const asked = query(inputs);
      ctx.metadata({ query: asked });
      // Through a command, the search is in the log, and a replay takes its results from there.
      return Command.for(search).invoke(asked, ctx);
    },
  };
}

export function conditionalTask(
  name: string,
  { when, run, otherwise }: ConditionalTask<Given, unknown, unknown>,
): Kind {
  return {
    type: "ConditionalTask",
    options: ["when", "run", "otherwise"],
    problems: functionProblems(name, { when, run, ...(otherwise !== undefined && { otherwise }) }),
    preview: (inputs) => ({ condition: Boolean(when(inputs)) }),
    async run(inputs, ctx) {
      // A promise would always count as true.
      const condition = Boolean(await when(inputs));
      ctx.metadata({ condition });
      if (condition) return run(inputs, ctx);
      return otherwise ? otherwise(inputs, ctx) : ctx.skip("Its condition was not met.");
    },
  };
}
