import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TopicaError } from "@topica/core";
import { importPeer, messageOf, quote } from "@topica/core/internal";
import type { Database } from "better-sqlite3";
import { migrate } from "./index-schema.ts";

const BUSY_MS = 30_000;

/** Opens an index's file, and creates or upgrades its tables. */
export async function openIndexFile(path: string, withVectors: boolean): Promise<Database> {
  // The `catch` tells bundlers that the package may be missing.
  const { default: Sqlite } = await importPeer("better-sqlite3", () =>
    import("better-sqlite3").catch((error) => Promise.reject(error)),
  );
  const extension = withVectors ? await importPeer("sqlite-vec", () => import("sqlite-vec")) : undefined;
  const deadline = Date.now() + BUSY_MS;
  for (;;) {
    let database: Database | undefined;
    try {
      if (path !== ":memory:") mkdirSync(dirname(path), { recursive: true });
      database = new Sqlite(path, { timeout: BUSY_MS });
      if (extension) loadVectors(extension, database);
      database.pragma("journal_mode = wal");
      database.pragma("foreign_keys = on");
      database.transaction(migrate).immediate(database, path);
      return database;
    } catch (error) {
      database?.close();
      // SQLite's own timeout does not cover two processes switching a new file to WAL at once.
      if (!isBusy(error) || Date.now() > deadline) throw indexError(path, error);
      await sleep(20);
    }
  }
}

/** The package only points to a binary, which is a package of its own for each platform. */
function loadVectors(extension: { load(database: Database): void }, database: Database): void {
  try {
    extension.load(database);
  } catch (cause) {
    const fix = "Install it again with its optional dependencies, or leave the embedder out to search by keywords.";
    const message = `The package "sqlite-vec" has no binary that loads here: ${messageOf(cause)}. ${fix}`;
    throw new TopicaError("MISSING_DEPENDENCY", message, { cause, retryable: false });
  }
}

const isBusy = (error: unknown) => /^SQLITE_BUSY/.test(String((error as { code?: unknown }).code));

export function indexError(path: string, cause: unknown): TopicaError {
  if (cause instanceof TopicaError) return cause;
  const message = `The index ${quote(path)} cannot be used: ${messageOf(cause)}. Check that it is a SQLite file you can write.`;
  return new TopicaError("INDEX_FAILED", message, { cause, retryable: isBusy(cause) });
}
