import fc from "fast-check";
import { expect, it } from "vitest";
import { z } from "zod";
import { TopicaError } from "../index.ts";
import { normalizeReply } from "./reply.ts";
import { agentOf, scripted } from "./scripted.fixture.ts";

const output = z.object({ size: z.int() });
const causeOf = (run) => run.then(expect.unreachable, (error) => (error.code === "NODE_FAILED" ? error.cause : error));

/** What a reader who obeys `reset` is left with. */
async function shown(run) {
  let text = "";
  for await (const update of run) text = update.type === "reset" ? "" : text + (update.text ?? "");
  return text;
}

it.each([
  '{"size":3}',
  '```json\n{"size":3}\n```',
  'Here it is:\n```\n{"size":3}\n```\nAnything {else}?',
  'Sure: {"size":3}.',
  '<think>Is it {"size":2}?</think>\n{"size":3}',
])("finds the structured answer in %j with no repair", async (text) => {
  const { model } = scripted(text);
  expect((await agentOf(model.output(output, { maxRepairs: 0 }), { output }).run("Go")).outputs).toEqual([{ size: 3 }]);
});

it("tells the model what is wrong with its answer, counts each call, and shows only the last", async () => {
  const { model, said } = scripted("No idea.", '{"size":"3"}', '{"size":3}');
  const run = agentOf(model.output(output), { output }).invoke("Go");
  expect(await shown(run)).toBe('{"size":3}');
  expect((await run.result()).usage).toMatchObject({ modelCalls: 3, inputTokens: 300 });
  expect(said()).toEqual([
    "Go",
    "No idea.",
    expect.stringContaining("not JSON"),
    '{"size":"3"}',
    expect.stringContaining("at size"),
  ]);
});

it.each([
  ["an answer that never fits", "{}", "MODEL_OUTPUT_INVALID", 2],
  ["a refusal", { refusal: "No." }, "MODEL_OUTPUT_INVALID", 1],
  ["an answer that was cut off", { content: '{"size":3', truncated: true }, "MODEL_TRUNCATED", 1],
])("gives up on %s", async (_, reply, code, calls) => {
  const { model, prompts } = scripted(reply);
  expect(await causeOf(agentOf(model.output(output, { maxRepairs: 1 }), { output }).run("Go"))).toMatchObject({ code });
  expect(prompts).toHaveLength(calls);
});

it("a fallback gets the same prompt and schema, after a reset, and is counted at its own prices", async () => {
  const first = scripted(({ emit }) => emit("Half an") ?? new Error("Down"));
  const second = scripted((request) => (request.output.required[0] === "size" ? '{"size":3}' : "?"));
  const fallback = second.model.model("spare").prices({ input: 1, output: 2, cachedInput: 0.5 }).build();
  const run = agentOf(first.model.systemMessage("Help.").output(output).fallback(fallback), { output }).invoke("Go");
  expect(await shown(run)).toBe('{"size":3}');
  expect(second.prompts).toEqual(first.prompts);
  expect((await run.result()).usage.costUsd).toBeCloseTo((60 + 20 + 20) / 1e6, 10);
});

it("a cancel does not fall back", async () => {
  const controller = new AbortController();
  const first = scripted(() => new Promise(() => controller.abort()));
  const second = scripted("Late.");
  const run = agentOf(first.model.fallback(second.model.build())).run("Go", { signal: controller.signal });
  await expect(run).rejects.toMatchObject({ code: "RUN_CANCELLED" });
  expect(second.prompts).toEqual([]);
});

it("a model's node retries, unasked, only what is marked retryable", async () => {
  const passing = scripted(new TopicaError("MODEL_FAILED", "Busy", { retryable: true }), "Fine.");
  expect((await agentOf(passing.model).run("Go")).text).toBe("Fine.");
  const lasting = scripted(new Error("A bug"), "Fine.");
  await expect(agentOf(lasting.model).run("Go")).rejects.toThrow("A bug");
});

it("the idle timeout ends a call whose provider ignores the signal", async () => {
  const silent = scripted(() => new Promise(() => {}));
  const { text } = await agentOf(silent.model.idleTimeout(20).fallback(scripted("Fine.").model.build())).run("Go");
  expect(text).toBe("Fine.");
});

it("knows arguments for cut off wherever they end, and whole ones for whole", () => {
  const turn = (text) => () =>
    normalizeReply(
      "m",
      { role: "assistant", content: null, toolCalls: [{ id: "a", name: "f", arguments: text }] },
      [],
      false,
    );
  const property = fc.property(fc.jsonValue({ maxDepth: 2, stringUnit: "binary" }), fc.nat(1), (value, indent) => {
    const text = JSON.stringify({ value }, null, indent);
    expect(turn(text)).not.toThrow();
    for (let end = 1; end < text.length; end++) expect(turn(text.slice(0, end)), text.slice(0, end)).toThrow("cut off");
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});
