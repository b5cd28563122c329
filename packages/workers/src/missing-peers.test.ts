import { Container, InMemoryEventStore, Worker } from "@topica/core";
import { assistantOf, draft, input, output } from "@topica/fixtures/parts";
import { afterEach, expect, test, vi } from "vitest";
import { BullMqEventBus } from "./bullmq.ts";
import { RedisCache } from "./redis.ts";

/** The real `importPeer`, in a project that has installed none of the peers. */
vi.mock("@topica/core/internal", async (original) => {
  const real = await original();
  const absent = () => Promise.reject(Object.assign(new Error("not found"), { code: "ERR_MODULE_NOT_FOUND" }));
  return { ...real, importPeer: (name) => real.importPeer(name, absent) };
});

const url = "redis://127.0.0.1:1";

afterEach(() => void vi.restoreAllMocks());

test("a missing peer gives the line that installs it", async () => {
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const missing = (name) => ({ code: "MISSING_DEPENDENCY", message: expect.stringContaining(`npm install ${name}`) });
  await expect(new BullMqEventBus({ url }).wake({ assistant: "a", runId: "r" })).rejects.toMatchObject(
    missing("bullmq"),
  );
  await expect(new RedisCache({ url }).get("n", "k")).rejects.toMatchObject(missing("ioredis"));
  expect(warned).toHaveBeenCalledWith(expect.stringContaining("npm install bullmq"), "TopicaWarning");
});

test("a worker is told of a missing peer once, by its start", async () => {
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const [container, onError] = [new Container(), vi.fn()];
  container.registerEventStore(new InMemoryEventStore());
  container.registerEventBus(new BullMqEventBus({ url }));
  container.observe({ onError });
  const assistants = [assistantOf(container, draft("echo", input, (text) => text, output).build())];
  await expect(new Worker({ assistants }).start()).rejects.toMatchObject({ code: "MISSING_DEPENDENCY" });
  await container.shutdown();
  expect([...warned.mock.calls, ...onError.mock.calls]).toEqual([]);
});
