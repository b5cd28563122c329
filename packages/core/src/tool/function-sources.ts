import type { Dependency } from "../container/dependency.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Scope } from "../step/scope.ts";
import type { LlmFunction } from "./llm-function.ts";
import { isRunnable, type Runnable } from "./runnable.ts";

/** A function, an assistant or workflow to run as one, or a tool whose functions to take. */
type Source = LlmFunction | Runnable | { readonly functions: readonly LlmFunction[] };

/** A dependency that provides functions, such as one user's own MCP connection. */
export type RunTimeFunctions = Dependency<Source | readonly Source[] | undefined>;

export function functionsIn(source: Source): readonly LlmFunction[] {
  if (isRunnable(source)) return [source.asFunction()];
  return "functions" in Object(source)
    ? (source as Exclude<Source, LlmFunction | Runnable>).functions
    : [source as LlmFunction];
}

/** A replay is offline, so it makes only the dependencies that were replaced with `container.provide`. */
export const isAvailable = (dependency: Dependency, { host }: Scope): boolean =>
  !host.isReplay || host.container.replacements.has(dependency);

/** The functions that these dependencies give in this run, by name. Of two with one name, the first counts. */
export async function runTimeFunctions(
  sources: readonly RunTimeFunctions[],
  { host }: Scope,
): Promise<Map<string, { readonly target: LlmFunction; readonly source: RunTimeFunctions }>> {
  const values = await Promise.all(sources.map((source) => host.dependencies.get(source)));
  const found = new Map<string, { target: LlmFunction; source: RunTimeFunctions }>();
  for (const [at, source] of sources.entries()) {
    for (const target of [values[at] ?? []].flat().flatMap(functionsIn)) {
      if (!target?.spec) {
        const text = `Dependency ${quote(source.name)} was given to .function(…), so it must give functions, an McpTool or assistants.`;
        throw new TopicaError("INVALID_VALUE", text, { retryable: false });
      }
      if (!found.has(target.name)) found.set(target.name, { target, source });
    }
  }
  return found;
}
