import { describe, expect, test, vi } from "vitest";
import { EventStore } from "../store/event-store.ts";
import { InMemoryEventStore } from "../store/in-memory-event-store.ts";

/** Publishes a text as a run's input or output, creating the run if need be. */
async function say({ driver }, runId, role, text, status?) {
  const after = (await driver.getRun(runId))?.sequence ?? 0;
  const event = {
    eventId: `${runId}${after}`,
    sequence: after + 1,
    eventType: "PublishToTopic",
    name: role,
    timestamp: 1,
  };
  const run = {
    assistantRequestId: runId,
    invokeId: runId,
    conversationId: "chat",
    assistant: "a",
    userId: runId,
    createdAt: 1,
  };
  const events = [{ ...event, detail: { role, offset: 0 }, payload: JSON.stringify(text) }];
  expect(await driver.commit({ runId, after, events, status, create: after ? undefined : run })).toBe(true);
}

const texts = (history) =>
  history
    .payload()
    .peek()
    .map(({ role, content }) => `${role}: ${content}`);
const now = (store) => store.conversations.forNewTurn("chat", undefined, [{ window: "w", summarizes: false }]);

describe.each([
  ["with conversations", () => new InMemoryEventStore()],
  [
    "written for format 1",
    () => new EventStore(Object.assign(new InMemoryEventStore().driver, { conversationDriver: undefined })),
  ],
])("on a driver %s", (_, open) => {
  test("a mark finds the conversation as it stood, whatever came later", async () => {
    const store = open();
    await say(store, "one", "input", "q1");
    await say(store, "one", "output", "a1", "completed");
    await say(store, "two", "input", "q2");
    const history = await now(store);
    await say(store, "two", "output", "a2", "completed");
    await say(store, "three", "input", "q3");
    store.conversations.forget();
    const recorded = await store.conversations
      .recorded(false)
      .historyAt(await store.driver.getRun("three"), history.marks);
    expect(texts(history)).toEqual(["user: q1", "assistant: a1", "user: q2"]);
    expect(texts(recorded)).toEqual(texts(history));
    expect(texts(await now(store))).toHaveLength(5);
  });

  test("each turn is read once, and one deleted by another process is not served", async () => {
    const store = open();
    const reads = vi.spyOn(store.driver, "readEvents");
    for (const id of ["one", "two", "three"]) {
      await say(store, id, "input", id, "completed");
      await now(store);
    }
    await store.driver.deleteRuns({ userId: "two" });
    expect(texts(await now(store))).toEqual(["user: one", "user: three"]);
    expect(reads).toHaveBeenCalledTimes(3);
  });

  test("changing a prompt that was read from the log changes no later prompt", async () => {
    const store = open();
    await say(store, "one", "input", "q1", "completed");
    const { marks } = await now(store);
    const create = { ...(await store.driver.getRun("one")), assistantRequestId: "two", invokeId: "two" };
    const opening = { eventId: "e", sequence: 1, eventType: "AssistantInvoke", name: "a", timestamp: 1 };
    await store.driver.commit({
      runId: "two",
      after: 0,
      create,
      events: [{ ...opening, detail: marks, ref: ["history"] }],
    });
    const [{ input }] = await store.getAgentEvents("two");
    input[0].content = "redacted";
    expect(texts(await now(store))).toEqual(["user: q1"]);
  });
});
