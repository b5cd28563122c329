import type { ListRunsOptions, RunInfo } from "@topica/core";
import { toPlainJson } from "@topica/core/internal";
import { cursorAt } from "@topica/core/runtime";
import type { Call } from "../http/route.ts";

/** A page ends before the item that would take its JSON past this length. Its first item is always sent. */
const MAX_PAGE_LENGTH = 16 * 1024 * 1024;
const DEFAULT_RUNS = 50;
/** Each run comes with its metadata, which may be large. */
const RUNS_PER_READ = 25;

/** The items of one response, bounded by their size. */
export class Page<Item> {
  readonly items: Item[] = [];
  private length = 0;

  /** Adds the items if they fit, and says whether they did. */
  add(items: readonly Item[]): boolean {
    this.length += toPlainJson(items).length;
    if (this.items.length > 0 && this.length > MAX_PAGE_LENGTH) return false;
    for (const item of items) this.items.push(item);
    return true;
  }
}

/** One page of the caller's runs, newest first, as the items that `itemsOf` makes. A run deleted meanwhile is left out. */
export async function pageOfRuns<Item>(
  { service: { store }, rights }: Call,
  options: ListRunsOptions,
  itemsOf: (run: RunInfo) => Promise<Item[]>,
): Promise<{ items: Item[]; nextCursor?: string | undefined }> {
  const page = new Page<Item>();
  const userId = rights.userId ?? options.userId;
  let { cursor, limit: left = DEFAULT_RUNS } = options;
  do {
    const { runs, nextCursor } = await store.listRuns({
      ...options,
      userId,
      cursor,
      limit: Math.min(left, RUNS_PER_READ),
    });
    for (const run of runs) {
      const items = await itemsOf(run).catch((error) => (error?.code === "RUN_NOT_FOUND" ? [] : Promise.reject(error)));
      if (page.add(items)) continue;
      const rest = await cursorAt(store, run);
      if (rest !== undefined) return { items: page.items, nextCursor: rest };
    }
    left -= runs.length;
    cursor = nextCursor;
  } while (cursor !== undefined && left > 0);
  return { items: page.items, nextCursor: cursor };
}
