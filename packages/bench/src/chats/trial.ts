// Many chats at once. This process is the load generator, and the server and the model each have their own.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type ModelServer, startModelServer } from "../agent/trial.ts";
import type { Figures, Setup } from "../job.ts";
import { pathOf, profileFlags } from "../programs/launch.ts";
import { range } from "../sides/work.ts";
import { chat, chatEndpoint, type Endpoint, modelEndpoint } from "./clients.ts";
import type { Usage } from "./usage.ts";

/** The time between two arrivals in each sample: first spread out, and then all at once. */
export const GAPS_MS = [10, 0];
/** The warm-up's chats come a few at a time, so that they leave the process small. */
const WARM_UP_CHATS = 10;

async function startServer(program: string, args: string[]) {
  const server = fork(pathOf(program), args, { execArgv: ["--expose-gc", ...profileFlags()] });
  server.on("exit", (code, signal) => assert.fail(`The server ended with ${signal ?? code}.`));
  const [url] = await once(server, "message");
  return {
    endpoint: chatEndpoint(url),
    async usage(): Promise<Usage> {
      server.send("usage");
      return (await once(server, "message"))[0];
    },
  };
}

/** Opens chats, and resolves when each has its first token. All stay open until `finish`. */
async function openChats(model: ModelServer, endpoint: Endpoint, count: number, gapMs = 0) {
  const ids = range(count).map(() => randomUUID());
  const chats: Promise<void>[] = [];
  const start = performance.now();
  const waits = ids.map(async (id, at) => {
    if (gapMs > 0) await sleep(start + at * gapMs - performance.now());
    const sent = performance.now();
    await new Promise<void>((onFirstToken) => chats.push(chat(endpoint, id, onFirstToken)));
    return performance.now() - sent;
  });
  const sorted = (await Promise.all(waits)).sort((a, b) => a - b);
  const percentile = (share: number) => sorted[Math.ceil(share * count) - 1] as number;
  return {
    ids,
    median: percentile(0.5),
    p99: percentile(0.99),
    async finish() {
      assert.equal(await model.finishStreams(), count, "The model was not asked exactly once for each chat.");
      await Promise.all(chats);
    },
  };
}

/**
 * A sample opens `size` chats. The same clients first call the model directly, and their times are subtracted.
 * `checkStored` throws unless the store has the whole conversation.
 */
export async function chatsSampler(
  program: string,
  { size, url }: Setup,
  checkStored?: (conversationId: string) => Promise<void>,
): Promise<() => Promise<Figures>> {
  const model = await startModelServer();
  const server = await startServer(program, [model.baseUrl, url]);
  const direct = modelEndpoint(model.baseUrl);
  for (let chats = 0; chats < size / 4; chats += WARM_UP_CHATS)
    for (const endpoint of [direct, server.endpoint]) await (await openChats(model, endpoint, WARM_UP_CHATS)).finish();
  // A process returns memory to the system late, so its resident size is always compared with this one.
  const idle = await server.usage();

  let samples = 0;
  return async () => {
    const gapMs = GAPS_MS[samples++];
    const floor = await openChats(model, direct, size, gapMs);
    await floor.finish();
    const before = await server.usage();
    const chats = await openChats(model, server.endpoint, size, gapMs);
    const open = await server.usage();
    await chats.finish();
    const after = await server.usage();
    if (checkStored) await Promise.all(chats.ids.map(checkStored));
    return {
      median: chats.median - floor.median,
      p99: chats.p99 - floor.p99,
      heap: (open.heap - before.heap) / size,
      rss: (open.rss - idle.rss) / size,
      cpuMs: (after.cpuMs - before.cpuMs) / size,
      statements: (after.statements - before.statements) / size,
    };
  };
}
