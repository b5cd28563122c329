import { type Assistant, type Dependency, dependency, type LlmFunction, llmFunction, TopicaError } from "@topica/core";
import { check, checkOptions, messageOf } from "@topica/core/internal";
import { functionDependenciesOf } from "@topica/core/runtime";
import { z } from "zod";
import { list } from "../routes/fields.ts";

const tool = z.object({
  name: z.string(),
  description: z.string().default(""),
  parameters: z.record(z.string(), z.unknown()).nullish(),
});
const tools = list(tool, 128).nullish();

/** The dependencies that `clientFunctions` has made, each with the names that it takes. */
const allowed = new WeakMap<Dependency, (name: string) => boolean>();

/**
 * The `tools` of an AG-UI request, as functions that run in the client. They are read from the run's metadata, so they
 * are the same in every process. `only` lists the names to take.
 *
 * @example
 * import type { LLM } from "topica";
 * import { ReActAgent } from "topica/patterns";
 * import { clientFunctions } from "topica/server";
 *
 * declare const model: LLM;
 *
 * ReActAgent.builder().name("copilot").llm(model).function(clientFunctions({ only: ["set_theme"] })).build();
 */
export function clientFunctions(options: { readonly only?: readonly string[] } = {}): Dependency<LlmFunction[]> {
  checkOptions(options, ["only"]);
  const { only } = options;
  if (only !== undefined && !(Array.isArray(only) && only.every((name) => typeof name === "string")))
    throw new TopicaError("INVALID_ARGUMENT", "only must be a list of the names of functions.");
  const isAllowed = (name: string) => only?.includes(name) ?? true;
  // Any route lets a caller set metadata, so it is checked here again.
  const made = dependency("clientFunctions", ({ metadata }) =>
    toolsIn(metadata?.clientTools, isAllowed).map(toFunction),
  );
  allowed.set(made, isAllowed);
  return made;
}

/** The metadata that gives a run the tools of its request, as far as its assistant takes them. */
export function clientToolsFor(assistant: Assistant, given: unknown): { clientTools?: unknown } {
  const filters = functionDependenciesOf(assistant).flatMap((each) => allowed.get(each) ?? []);
  if (filters.length === 0) return {};
  const clientTools = toolsIn(given, (name) => filters.some((isAllowed) => isAllowed(name)));
  // A tool that cannot be a function is refused now, and not when the run has begun.
  for (const each of clientTools) toFunction(each);
  return clientTools.length > 0 ? { clientTools } : {};
}

function toolsIn(given: unknown, isAllowed: (name: string) => boolean): z.infer<typeof tool>[] {
  const checked = check(tools, given);
  if (checked.problem !== undefined) throw wrongTools(checked.problem);
  return ((checked.value ?? []) as z.infer<typeof tool>[]).filter(({ name }) => isAllowed(name));
}

function toFunction({ name, description, parameters }: z.infer<typeof tool>): LlmFunction {
  try {
    return llmFunction({
      name,
      description,
      parameters: parameters ? withoutPatterns(parameters) : undefined,
      client: true,
    });
  } catch (error) {
    throw wrongTools(messageOf(error));
  }
}

/** Arguments are checked here, and a caller's regular expression could keep the process busy for hours. */
const withoutPatterns = (schema: object): Record<string, unknown> =>
  JSON.parse(JSON.stringify(schema), (key, value) =>
    key === "patternProperties" || (key === "pattern" && typeof value === "string") ? undefined : value,
  );

const wrongTools = (problem: string) =>
  new TopicaError("INVALID_ARGUMENT", `The request's tools are wrong: ${problem}`, { retryable: false });
