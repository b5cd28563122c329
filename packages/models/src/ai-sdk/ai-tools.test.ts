import { createAnthropic } from "@ai-sdk/anthropic";
import * as ai6 from "ai";
import * as ai7 from "ai-7";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { fromAiTools } from "../ai-sdk.ts";
import { agent, anthropic, serve } from "../servers/providers.fixture.ts";

const NUMBER = { type: "object", properties: { n: { type: "number" } }, required: ["n"] };
const inputSchema = z.object({ n: z.number() });

/** An agent whose model calls the tool once with each of these arguments. `results` returns what it was told. */
async function calling(tool, inputs = [{ n: 2 }], options = undefined) {
  const calls = inputs.map((input, at) => ({ id: `call_${at}`, name: "work", arguments: JSON.stringify(input) }));
  const { model, requests, sent } = await serve(anthropic, { calls }, { text: "Done." });
  const assistant = agent(model, { functions: [fromAiTools({ work: tool }, options)] });
  const blocks = () => requests[1].body.messages.at(-1).content;
  return { assistant, sent, blocks, results: () => blocks().map(({ content }) => content[0].text) };
}

describe.each([
  [6, ai6],
  [7, ai7],
])("a tool of the AI SDK %i", (_, { tool, dynamicTool, jsonSchema, zodSchema }) => {
  const validate = async (value) =>
    typeof value.n === "number" ? { success: true, value } : { success: false, error: new Error("n is no number") };

  it.each([
    ["zod", inputSchema],
    ["zodSchema around zod 3", zodSchema(z3.object({ n: z3.number() }))],
    ["jsonSchema", jsonSchema(NUMBER)],
    ["jsonSchema with an async validate", jsonSchema(NUMBER, { validate })],
    ["a lazy schema", () => zodSchema(inputSchema)],
  ])("shows its parameters and checks them, with %s", async (_, inputSchema) => {
    const execute = vi.fn(({ n }) => ({ double: 2 * n }));
    const made = tool({ description: "Doubles.", inputSchema, execute });
    const { assistant, sent, results } = await calling(made, [{ n: 2 }, { n: "oops" }]);
    await assistant.run("Go");
    expect(sent(0)).toMatch(/Doubles.*"n":\{"type":"number"/);
    expect(results()).toEqual(['{"double":4}', expect.stringContaining("The arguments are invalid")]);
    expect(execute).toHaveBeenCalledOnce();
  });

  it("gets its input transformed once, a signal, an id of its own and the context", async () => {
    const execute = vi.fn(() => "ok");
    const scaled = zodSchema(z.object({ n: z.number().transform((n) => n * 100) }));
    const context = (ctx) => ({ user: ctx.invokeContext.userId });
    const { assistant } = await calling(dynamicTool({ inputSchema: scaled, execute }), [{ n: 2 }, { n: 2 }], {
      context,
    });
    await assistant.run("Go", { userId: "ada" });
    const [[input, first], [, second]] = execute.mock.calls;
    expect(input).toEqual({ n: 200 });
    const user = { user: "ada" };
    expect(first).toMatchObject({ abortSignal: expect.any(AbortSignal), context: user, experimental_context: user });
    expect(first.toolCallId).not.toBe(second.toolCallId);
  });

  it("waits where it needs an approval", async () => {
    const execute = vi.fn(({ n }) => `paid ${n}`);
    const made = tool({ inputSchema, execute, needsApproval: async ({ n }) => n > 10 });
    const { assistant, results } = await calling(made, [{ n: 2 }, { n: 50 }]);
    const { assistantRequestId, waiting } = await assistant.run("Go");
    expect([waiting, execute.mock.calls.length]).toMatchObject([[{ kind: "approval" }], 1]);
    await assistant.answer(assistantRequestId, waiting[0].id, { approved: true }).result();
    expect(results()).toEqual(["paid 2", "paid 50"]);
  });

  it("is the client's to answer if it has no execute", async () => {
    const { assistant, results } = await calling(tool({ inputSchema }));
    const { assistantRequestId, waiting } = await assistant.run("Go");
    expect(waiting).toMatchObject([{ kind: "client" }]);
    await assistant.answer(assistantRequestId, waiting[0].id, "Lisbon").result();
    expect(results()).toEqual(["Lisbon"]);
  });

  it("returns the last value that it yields", async () => {
    async function* execute() {
      yield* ["loading", "ready"];
    }
    const { assistant, results } = await calling(tool({ inputSchema, execute }));
    await assistant.run("Go");
    expect(results()).toEqual(["ready"]);
  });
});

const PNG = Buffer.from("89504e470d0a1a0a0000000d", "hex").toString("base64");
const image = { type: "image", source: { media_type: "image/png", data: PNG } };

it.each([
  [{ type: "text", value: "short" }, { content: [{ text: "short" }] }],
  [
    { type: "error-json", value: { code: 7 } },
    { is_error: true, content: [{ text: 'Error: {"code":7}' }] },
  ],
  [{ type: "content", value: [{ type: "text", text: "only" }] }, { content: [{ text: "only" }] }],
  [{ type: "content", value: [{ type: "image-data", data: PNG, mediaType: "image/png" }] }, { content: [image] }],
  [
    { type: "content", value: [{ type: "file", data: { type: "data", data: PNG }, mediaType: "image" }] },
    { content: [image] },
  ],
])("the model gets what toModelOutput returns (%#)", async (output, block) => {
  const { assistant, blocks, sent } = await calling({
    inputSchema,
    execute: () => "raw result",
    toModelOutput: () => output,
  });
  await assistant.run("Go");
  expect(blocks()).toMatchObject([block]);
  expect(sent()).not.toContain("raw result");
});

it.each([
  [ai6.tool({ inputSchema }), /by name/],
  [[ai6.tool({ inputSchema })], /by name/],
  [{ old: { inputSchema: z3.object({}) } }, /"old".*zodSchema/s],
  [{ late: { inputSchema: ai6.jsonSchema(Promise.resolve(NUMBER)) } }, /"late".*not a promise/s],
  [{ bare: { inputSchema: NUMBER } }, /"bare".*jsonSchema/s],
  [{ four: { parameters: inputSchema, execute() {} } }, /"four".*inputSchema/s],
  [{ search: createAnthropic().tools.webSearch_20250305() }, /"search".*params/s],
  [{ "a b": { inputSchema } }, /name must be/],
])("refuses what it cannot run, and names the fix (%#)", (tools, message) => {
  expect(() => fromAiTools(tools)).toThrow(message);
});
