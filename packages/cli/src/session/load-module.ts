import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Assistant, type Schedule, TopicaError } from "@topica/core";
import { messageOf, quote } from "@topica/core/internal";
import { misuse } from "../exit.ts";

const AS_ESM = 'The file is read as CommonJS. Add "type": "module" to package.json, or give it the ending .mts.';

// By its shape, since the module may have loaded another copy of the package than this command's.
const isAssistant = (value: unknown): value is Assistant =>
  typeof (value as Assistant | null)?.withContainer === "function";

interface LoadedModule {
  /** The assistants that it exports, alone or in a list or an object. */
  readonly assistants: Assistant[];
  /** Its default export. */
  readonly main: Assistant | undefined;
  /** The entries of its export `schedules` that have an assistant. */
  readonly schedules: Schedule[];
  /** All of its named exports. */
  readonly exported: Record<string, unknown>;
}

export async function loadModule(path: string, onImport?: (url: string) => void): Promise<LoadedModule> {
  if (!existsSync(path)) throw misuse(`There is no file ${quote(path)}. Name a module that exports an assistant.`);
  let exported: Record<string, unknown>;
  try {
    if (onImport || /\.[cm]?tsx?$/.test(path)) {
      (await import("tsx/esm/api")).register({ onImport });
      (await import("tsx/cjs/api")).register();
    }
    exported = await import(pathToFileURL(resolve(path)).href);
  } catch (cause) {
    const place = /^\s+at .*$/m.exec(
      String(Object(cause).stack)
        .split("\n")
        .filter((line) => !/node_modules|node:|[\\/]dist[\\/]/.test(line))
        .join("\n"),
    );
    const advice = /Top-level await .*"cjs"/.test(messageOf(cause)) ? AS_ESM : undefined;
    const detail = advice ?? place?.[0];
    const text = `Module ${quote(path)} failed to load: ${messageOf(cause)}${detail ? `\n${detail}` : ""}`;
    throw new TopicaError("INVALID_DEFINITION", text, { cause });
  }
  const assistants = [...new Set(within(exported, 3))];
  if (assistants.length === 0) {
    throw misuse(`Module ${quote(path)} exports no assistant. Add: export default Assistant.builder()….build();`);
  }
  // CommonJS puts its exports below `default`.
  const main = [exported.default, Object(exported.default).default].find(isAssistant);
  const named = { ...(isAssistant(exported.default) ? {} : Object(exported.default)), ...exported };
  const schedules = [named.schedules].flat().filter((each) => each?.assistant !== undefined);
  return { assistants, main, schedules, exported: named };
}

function within(value: unknown, depth: number): Assistant[] {
  if (isAssistant(value)) return [value];
  const plain =
    typeof value === "object" &&
    value !== null &&
    [null, Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value));
  return plain && depth > 0 ? Object.values(value).flatMap((each) => within(each, depth - 1)) : [];
}
