import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import {
  Annotation,
  type BaseCheckpointSaver,
  DeltaValue,
  END,
  MemorySaver,
  Send,
  START,
  StateGraph,
  StateSchema,
} from "@langchain/langgraph";
import { z } from "zod";
import type { Setup, Trial } from "../job.ts";
import * as work from "./work.ts";

/** `sync` commits each step before the next starts, as Topica does. */
export const config = (thread: string = randomUUID(), durability: "sync" | "async" = "sync") => ({
  configurable: { thread_id: thread },
  durability,
});

const list = <T>() => Annotation<T[]>({ reducer: (all, more) => all.concat(more), default: () => [] });

export async function sqliteSaver(path: string) {
  const { SqliteSaver } = await import("@langchain/langgraph-checkpoint-sqlite");
  const saver = SqliteSaver.fromConnString(path);
  saver.db.pragma("journal_mode = wal");
  saver.db.pragma("synchronous = normal");
  return saver;
}

async function sqlSaver(setup: Setup): Promise<BaseCheckpointSaver> {
  if (setup.store === "sqlite") return sqliteSaver(work.newFile(setup));
  const { PostgresSaver } = await import("@langchain/langgraph-checkpoint-postgres");
  const { default: pg } = await import("pg");
  const saver = new PostgresSaver(
    new pg.Pool({ connectionString: setup.url, max: setup.variant === "pool" ? 50 : 10 }),
  );
  await saver.setup();
  return saver;
}

export const chain: Trial = async (setup) => {
  const saver = setup.store === "memory" ? undefined : await sqlSaver(setup);
  const builder = new StateGraph(Annotation.Root({ value: Annotation<string> }))
    .addSequence(work.STEP_NAMES.map((name) => [name, ({ value }: { value: string }) => ({ value: work.pass(value) })]))
    .addEdge(START, "step-0");
  const durability = setup.variant === "async" ? "async" : "sync";
  return () => {
    const graph = builder.compile({ checkpointer: saver ?? new MemorySaver() });
    return work.chainSample(
      setup,
      async (value) => (await graph.invoke({ value }, config(undefined, durability))).value,
    );
  };
};

export const fanOut: Trial = async (setup) => {
  const state = { size: Annotation<number>, item: Annotation<number>, results: list<number>() };
  const builder = new StateGraph(Annotation.Root({ ...state, joined: Annotation<number[]> }))
    .addNode("double", ({ item }) => ({ results: [2 * item] }))
    .addNode("join", ({ results }) => ({ joined: results }))
    .addConditionalEdges(START, ({ size }) => work.range(size).map((item) => new Send("double", { item })))
    .addEdge("double", "join")
    .addEdge("join", END);
  const { size } = setup;
  const run = async () => {
    const { joined } = await builder.compile({ checkpointer: new MemorySaver() }).invoke({ size }, config());
    // LangGraph promises no order, so sorting is part of the check only.
    work.checkDoubled(
      joined.sort((a, b) => a - b),
      size,
    );
  };
  return async () => ({ ms: await work.repeated(setup, run) });
};

export const stream: Trial = async (setup) => {
  const graph = new StateGraph(Annotation.Root({ size: Annotation<number> }))
    .addNode("speak", async ({ size }, { writer }) => {
      for await (const token of work.tokens(size)) writer?.(token);
      return {};
    })
    .addEdge(START, "speak")
    .compile({ checkpointer: new MemorySaver() });
  return () =>
    work.streamSample(setup, async () => {
      const pieces: string[] = [];
      const options = { ...config(), streamMode: "custom" as const };
      for await (const piece of await graph.stream({ size: setup.size }, options)) pieces.push(piece);
      return pieces;
    });
};

const message = z.object({ role: z.string(), content: z.string() });
type Message = z.infer<typeof message>;

export const chat: Trial = async (setup) => async () => {
  const path = work.newFile(setup);
  const checkpointer = await sqliteSaver(path);
  const answer = ({ messages }: { messages: Message[] }) => ({
    messages: [{ role: "assistant", content: work.replyTo(messages.at(-1)?.content ?? "") }],
  });
  const deltas = new DeltaValue(
    z.array(message).default(() => []),
    { reducer: (all, writes) => all.concat(...writes) },
  );
  const graph =
    setup.variant === "delta"
      ? new StateGraph(new StateSchema({ messages: deltas }))
          .addNode("answer", answer)
          .addEdge(START, "answer")
          .compile({ checkpointer })
      : new StateGraph(Annotation.Root({ messages: list<Message>() }))
          .addNode("answer", answer)
          .addEdge(START, "answer")
          .compile({ checkpointer });
  for (let turn = 1; turn <= setup.size; turn++) {
    const content = work.textOf(work.TURN_BYTES);
    const { messages } = await graph.invoke({ messages: [{ role: "user", content }] }, config("chat"));
    assert.equal(messages.length, 2 * turn);
    assert.equal(messages.at(-1)?.content, work.replyTo(content));
  }
  checkpointer.db.close();
  return { bytes: work.bytesOf(path) };
};
