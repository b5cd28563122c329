import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeUnicode, messageOf, quote } from "@topica/core/internal";
import { misuse } from "../exit.ts";

/** What `topica init` needs to know of the project that a folder is in. */
export interface Project {
  /** Whether there is no `package.json` in the folder or above it. */
  readonly isNew: boolean;
  readonly isEsm: boolean;
  readonly usesVitest: boolean;
  isInstalled(name: string): boolean;
}

export function projectAt(folder: string): Project {
  const manifestPath = findAbove(folder, "package.json");
  const { type, dependencies, devDependencies } = manifestPath ? readManifest(manifestPath) : { type: "module" };
  return {
    isNew: manifestPath === undefined,
    isEsm: type === "module",
    usesVitest: "vitest" in { ...dependencies, ...devDependencies },
    isInstalled: (name) => findAbove(folder, join("node_modules", name)) !== undefined,
  };
}

function findAbove(start: string, name: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return join(folder, name);
    if (dirname(folder) === folder) return undefined;
  }
}

function readManifest(path: string): { type?: string; dependencies?: object; devDependencies?: object } {
  try {
    return Object(JSON.parse(decodeUnicode(readFileSync(path))));
  } catch (error) {
    throw misuse(`Cannot read ${quote(path)}: ${messageOf(error)}`, error);
  }
}
