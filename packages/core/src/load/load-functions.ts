import { isDependency } from "../container/dependency.ts";
import { quote } from "../errors/topica-error.ts";
import { FunctionCallTool } from "../tool/function-call-tool.ts";
import { LlmFunction } from "../tool/llm-function.ts";
import type { NodeContext } from "../tool/node-context.ts";
import { isRunnable } from "../tool/runnable.ts";
import type { AnyTool } from "../tool/tool.ts";
import { optionsOfFunction } from "../workflow/manifest-details.ts";
import { type Loading, uncovered } from "./loading.ts";
import type { NodeDetailsEntry, NodeEntry } from "./manifest-shape.ts";

type CallToolEntry = NonNullable<NodeEntry["tool"]>;
type FunctionEntry = NonNullable<CallToolEntry["functions"]>[number];

const functionsOf = (tool: AnyTool | undefined): readonly LlmFunction[] =>
  (tool as Partial<FunctionCallTool> | undefined)?.functions ?? [];

/** A tool that answers the recorded functions, with the code of each from `functions`. */
export function loadCallTool(node: string, entry: CallToolEntry, loading: Loading): FunctionCallTool | undefined {
  const original = loading.original?.nodes.get(node)?.options.command?.tool;
  const functions = (entry.functions ?? []).flatMap(
    (each) => loading.attempt(() => loadFunction(each, original, loading)) ?? [],
  );
  const dependencies = (entry.functionsFrom ?? []).flatMap((name) => {
    const found = loading.find("functions", name) ?? original?.runTimeFunctions.find((each) => each.name === name);
    if (isDependency(found)) return found;
    loading.missing(loading.keyOf("functions", name), `the dependency that gives node ${quote(node)} its functions`);
    return [];
  });
  return loading.attempt(() => new FunctionCallTool({ name: entry.name, functions, dependencies }));
}

function loadFunction(entry: FunctionEntry, original: AnyTool | undefined, loading: Loading): LlmFunction | undefined {
  const { name, description = "", parameters: json } = entry;
  const key = loading.keyOf("functions", name);
  const found = loading.find("functions", name) ?? functionsOf(original).find((each) => each.name === name);
  if (found === undefined) return loading.missing(key, `the function ${quote(name)}`);
  if (isRunnable(found)) return found.asFunction({ name, description });
  if (typeof found === "function") {
    const none = { schema: undefined, json: undefined };
    const parameters = json && loading.schemaFor(key, "an llmFunction with parameters", { json, hasCode: false }, none);
    const execute = found as (args: unknown, ctx: NodeContext) => unknown;
    return new LlmFunction({ name, description, parameters, execute });
  }
  if (!("spec" in Object(found))) return loading.report(`${key} must be a function, an llmFunction or an assistant.`);
  const declared = found as LlmFunction;
  return declared.name === name ? declared : loading.report(`${key} is a function named ${quote(declared.name)}.`);
}

/** Reports each function that has lost an option which the manifest records, such as `needsApproval`. */
export function checkFunctions(tool: AnyTool, details: NodeDetailsEntry, loading: Loading): void {
  for (const { name, options } of details.functions ?? []) {
    const loaded = functionsOf(tool).find((each) => each.name === name);
    const lacking = loaded ? uncovered(options, optionsOfFunction(loaded)) : [];
    if (lacking.length === 0) continue;
    const shown = lacking.map((option) => (option === "parameters" ? "its own schema as parameters" : option));
    loading.report(`Function ${quote(name)} had ${shown.join(", ")}. Give an llmFunction that has the same.`);
  }
}
