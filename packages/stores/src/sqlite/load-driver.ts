import { createRequire } from "node:module";
import { resolve } from "node:path";
import { TopicaError } from "@topica/core";
import { messageOf } from "@topica/core/internal";
import type { Database, OpenDatabase, OpenOptions } from "./database.ts";
import { runtimeDriver } from "./runtime-database.ts";

type Addon = new (file: string, options?: OpenOptions) => Database;

const ADVICE =
  'Use Node 22.13 or later, or build the driver: "npm install better-sqlite3@12", or "npm rebuild better-sqlite3" ' +
  'after a change of Node, or with pnpm "pnpm approve-builds". Keep it in node_modules beside a bundle.';

const ADDON_LOADERS: readonly (() => Promise<Addon> | Addon)[] = [
  // A host that traces an application's files sees this import. The `catch` tells bundlers that it may be missing.
  async () => (await import("better-sqlite3").catch((error) => Promise.reject(error))).default as unknown as Addon,
  // A copy inside a bundle cannot find its binary, but the installed package can. A CommonJS bundle has no URL.
  () => createRequire(import.meta.url ?? resolve(process.argv[1] ?? "main.js"))("better-sqlite3"),
];

let loading: Promise<OpenDatabase> | undefined;

/**
 * better-sqlite3 if it loads, or else the runtime's own SQLite. A process keeps its choice, because two copies of
 * SQLite in one process would release each other's locks on a file.
 */
export function loadDriver(): Promise<OpenDatabase> {
  loading ??= choose();
  return loading;
}

async function choose(): Promise<OpenDatabase> {
  let cause: unknown;
  // The addon is written against Node's V8, and trying it elsewhere can end the process.
  const isNode = !process.versions.bun && !process.versions.deno;
  for (const load of isNode ? ADDON_LOADERS : []) {
    try {
      const Sqlite = await load();
      // The binary is loaded by the first database.
      new Sqlite(":memory:").close();
      return (file, options) => new Sqlite(file, options);
    } catch (error) {
      cause = error;
    }
  }
  const own = runtimeDriver();
  if (own) return own;
  const problem = isNode
    ? `Node ${process.versions.node} has no SQLite, and better-sqlite3 does not load: ${firstLine(cause)}. ${ADVICE}`
    : "This runtime has no SQLite. Upgrade it, or use Postgres.";
  throw new TopicaError("STORE_FAILED", problem, { cause, retryable: false });
}

const firstLine = (error: unknown) => messageOf(error).split("\n")[0]?.replace(/[.:]$/, "");
