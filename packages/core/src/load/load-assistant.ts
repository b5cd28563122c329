import type { Assistant } from "../assistant/assistant.ts";
import type { LoadOptions } from "./load-options.ts";

/**
 * Builds an assistant from its manifest: `assistant.toJSON()`, or the text or bytes of a file that holds it. Code comes
 * only from `options`, and keys only from the environment. One error lists all that is missing.
 *
 * @example
 * import { readFile } from "node:fs/promises";
 * import { hasNoToolCalls, hasToolCalls, type LlmFunction, loadAssistant } from "topica";
 *
 * declare const weather: LlmFunction;
 *
 * const assistant = await loadAssistant(await readFile("support.json"), {
 *   functions: { weather },
 *   conditions: { calls: hasToolCalls, reply: hasNoToolCalls },
 * });
 */
export async function loadAssistant(
  manifest: object | string | Uint8Array,
  options: LoadOptions = {},
): Promise<Assistant> {
  // The loader needs zod, which importing `topica` must not load.
  const { assemble } = await import("./assemble.ts");
  return assemble(manifest, options);
}
