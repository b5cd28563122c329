import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { TopicaError } from "./topica-error.ts";

/**
 * The oldest version of each optional peer that Topica works with. `package.json` takes any version, because a range
 * there would stop an application from installing Topica over a package that it never uses through Topica.
 */
const OLDEST: Readonly<Record<string, string>> = {
  "@anthropic-ai/sdk": "1.23.0",
  "@google/genai": "2.32.0",
  "@modelcontextprotocol/client": "2.6.0",
  "@modelcontextprotocol/server": "2.6.0",
  bullmq: "5.34.0",
  ioredis: "5.3.0",
  "pdfjs-dist": "4.10.0",
  pg: "8.11.0",
  "sqlite-vec": "0.1.9",
};

/** A feature that needs a newer version of a peer than the rest of Topica does. */
interface Need {
  readonly feature: string;
  readonly oldest: string;
}

/** Loads an optional peer dependency. If it is missing or too old, the error has the line that installs it. */
export async function importPeer<T>(name: string, load: () => Promise<T>, need?: Need): Promise<T> {
  const oldest = need?.oldest ?? OLDEST[name];
  const installed = oldest && installedVersion(name);
  if (installed && isOlder(installed, oldest)) {
    const problem = `${need?.feature ?? "Topica"} needs "${name}" ${oldest} or later, but ${installed} is installed.`;
    // The latest major version may need a newer Node.
    const install = `npm install ${name}@${Number.parseInt(oldest, 10)}`;
    throw new TopicaError("MISSING_DEPENDENCY", `${problem} Run: ${install}`, { retryable: false });
  }
  try {
    return await load();
  } catch (cause) {
    const code = (cause as { code?: unknown }).code;
    if (code !== "ERR_MODULE_NOT_FOUND" && code !== "MODULE_NOT_FOUND") throw cause;
    throw new TopicaError("MISSING_DEPENDENCY", `The package "${name}" is not installed. Run: npm install ${name}`, {
      cause,
      retryable: false,
    });
  }
}

/**
 * Looks for the package as Node does, since few packages export their `package.json`. An application that was bundled
 * has no such file, and its version is then not checked.
 */
function installedVersion(name: string): string | undefined {
  // A bundle in CommonJS has no URL of its own.
  if (!import.meta.url?.startsWith("file:")) return undefined;
  for (let folder = dirname(fileURLToPath(import.meta.url)); ; folder = dirname(folder)) {
    try {
      return String(JSON.parse(readFileSync(join(folder, "node_modules", name, "package.json"), "utf8")).version);
    } catch {
      if (dirname(folder) === folder) return undefined;
    }
  }
}

/** Compares the numbers of two versions. A prerelease counts as its release. */
const isOlder = (version: string, other: string): boolean => version.localeCompare(other, "en", { numeric: true }) < 0;
