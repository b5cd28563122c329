import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type EventStore, exportRun, importRun } from "topica";
import type { Trial } from "../../job.ts";
import * as work from "../work.ts";
import { open } from "./open.ts";
import { CONVERSATION, costOf, talkIn } from "./talk.ts";

const TURN_WORKER = fileURLToPath(new URL("./turn-worker.js", import.meta.url));
/** Enough turns that a sample pays for its share of summaries. */
const TURNS_A_SAMPLE = 50;
const LONGEST = 2000;

/** What a turn costs after `size` turns. Each sample deletes its turns again, so the conversation keeps its length. */
export const turnCost: Trial = async (setup) => {
  const path = work.newFile(setup);
  const container = await open(setup, path);
  const talk = talkIn(container, setup);
  await talk(setup.size);
  // The shorter conversation's code must be as hot as the longer one's.
  const spare = await open({ ...setup, store: "sqlite" });
  await talkIn(spare, setup)(Math.max(2, LONGEST - setup.size));
  await spare.shutdown();
  let samples = 0;
  return async () => {
    // About every eleventh turn writes a summary. Without this, one size could time that turn in every new process.
    const skipped = await talk(1 + samples++);
    const worker = await promisify(execFile)(process.execPath, [TURN_WORKER, JSON.stringify(setup), path]);
    const [newMs, first]: [number, string[]] = JSON.parse(worker.stdout);
    // A deletion empties the store's cache of turns, and this fills it again.
    const second = await talk(1);
    const [ms, rest] = await costOf(setup, () => talk(TURNS_A_SAMPLE));
    for (const id of [...skipped, ...first, ...second, ...rest].reverse()) await container.eventStore.deleteRun(id);
    return { warmMs: ms / TURNS_A_SAMPLE, newMs };
  };
};

async function countMessages(store: EventStore): Promise<number> {
  let count = 0;
  let cursor: string | undefined;
  do {
    const page = await store.getMessages(CONVERSATION, { cursor });
    count += page.messages.length;
    cursor = page.nextCursor;
  } while (cursor !== undefined);
  return count;
}

/** Imports and reads a conversation of `size` turns. A shorter one is repeated, to pay for its share of collections. */
export const wholeConversation: Trial = async (setup) => {
  const source = await open(setup);
  const ids = await talkIn(source, setup)(setup.size);
  const exported = await exportRun(source.eventStore, ids.at(-1) as string);
  const { length: eventCount } = await source.eventStore.getConversationEvents(CONVERSATION);
  await source.shutdown();
  const repeats = Math.ceil(LONGEST / setup.size);

  /** Each action gets a store that has cached nothing. */
  async function meanCost(paths: readonly string[], action: (store: EventStore) => Promise<unknown>): Promise<number> {
    const containers = await Promise.all(paths.map((path) => open(setup, path)));
    (gc as () => void)();
    const [ms] = await costOf(setup, async () => {
      for (const { eventStore } of containers) await action(eventStore);
    });
    for (const container of containers) await container.shutdown();
    return ms / paths.length;
  }

  return async () => {
    const paths = work.range(repeats).map(() => work.newFile(setup));
    const importMs = await meanCost(paths, (store) => importRun(store, exported));
    const eventsMs = await meanCost(paths, async (store) =>
      assert.equal((await store.getConversationEvents(CONVERSATION)).length, eventCount),
    );
    const messagesMs = await meanCost(paths, async (store) => assert.equal(await countMessages(store), 2 * setup.size));
    for (const path of paths) rmSync(path);
    return { importMs, eventsMs, messagesMs };
  };
};
