import { existsSync, readFileSync, statSync } from "node:fs";
import { messageOf, quote } from "@topica/core/internal";
import { misuse } from "../exit.ts";
import { type EnvFile, parseEnvFile } from "./env-syntax.ts";

/** The variables that this process was started with, before any file added to them. */
export const inheritedEnv = { ...process.env };

/**
 * Adds the variables of a file, by default `.env` if there is one. Those that are set already stay. Returns a warning
 * for each line that may not have been read as it was meant.
 */
export function loadEnvFile(path: string | undefined): string[] {
  // Python's users often have a folder of that name.
  if (path === undefined && !(existsSync(".env") && statSync(".env").isFile())) return [];
  const file = path ?? ".env";
  let parsed: EnvFile;
  try {
    parsed = parseEnvFile(readFileSync(file));
  } catch (error) {
    throw misuse(`Cannot read the variables in ${quote(file)}: ${messageOf(error)}`);
  }
  for (const [name, value] of parsed.variables) process.env[name] ??= value;
  return parsed.warnings.map((warning) => `In ${quote(file)}: ${warning}`);
}
