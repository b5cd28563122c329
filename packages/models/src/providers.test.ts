import { Container } from "@topica/core";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { USAGE } from "./servers/model-server.fixture.ts";
import { agent, call, failureOf, orders, PROVIDERS, serve, updatesOf } from "./servers/providers.fixture.ts";

const PNG = Buffer.from("89504e470d0a1a0a0000000d", "hex");
const PDF = Buffer.from("%PDF-1.7 a report");

describe.each(PROVIDERS)("$name", (provider) => {
  it.each([true, false])("runs parallel calls, then answers, with usage (streaming: %s)", async (stream) => {
    const { model, sent } = await serve(
      provider,
      { reasoning: "Two orders.", calls: [call("call_a", "1"), call("call_b", "2")] },
      { text: "Both shipped 🚚." },
    );
    const { functions, execute } = orders();
    const assistant = agent(model.stream(stream).systemMessage("Help with orders.").maxTokens(777), { functions });
    const { text, reasoning, result } = await updatesOf(assistant.invoke("Where are 1 and 2?"));

    expect([text, reasoning, result.text]).toEqual(["Both shipped 🚚.", "Two orders.", "Both shipped 🚚."]);
    expect(execute.mock.calls.map(([args]) => args)).toEqual([{ number: "1" }, { number: "2" }]);
    expect(sent()).toMatch(/Order 1 has shipped.*Order 2 has shipped/);
    for (const expected of ["Help with orders.", "Finds an order.", ":777"]) expect(sent()).toContain(expected);
    expect(result.usage).toMatchObject({
      modelCalls: 2,
      inputTokens: 2 * USAGE.input,
      cachedInputTokens: 2 * USAGE.cached,
      outputTokens: 2 * USAGE.output,
      reasoningTokens: 2 * USAGE.reasoning,
    });
  });

  it("runs calls whose ids are empty or repeat each round, and whose arguments are empty", async () => {
    const round = { calls: [call("call_0", "1"), { ...call("", ""), arguments: "" }] };
    const { model } = await serve(provider, round, round, { text: "Done." });
    const { functions, execute } = orders({ execute: () => "" });
    expect((await agent(model, { functions }).run("Go")).text).toBe("Done.");
    expect(execute.mock.calls.map(([args]) => args)).toEqual([{ number: "1" }, {}, { number: "1" }, {}]);
  });

  it("tells the model of an unknown function, invalid arguments and a function that throws", async () => {
    const calls = [{ id: "a", name: "multi.tool", arguments: "{}" }, call("b", 7), call("c", "1")];
    const { model, sent } = await serve(provider, { calls }, { text: "Sorry." });
    const { functions } = orders({ execute: () => Promise.reject(new Error("The shop is closed")) });
    expect((await agent(model, { functions }).run("Go")).text).toBe("Sorry.");
    expect(sent()).toMatch(/no function named.*arguments are invalid.*The shop is closed/);
  });

  it("never runs a call that the token limit cut off, and marks a text that it cut off", async () => {
    const calls = [{ ...call("a", ""), arguments: '{"number":"10' }];
    const { model } = await serve(provider, { calls, truncated: true }, { text: "Once upon", truncated: true });
    const { functions, execute } = orders();
    const assistant = agent(model, { functions });
    expect(await failureOf(assistant.run("Go"))).toMatchObject({ code: "MODEL_TRUNCATED" });
    expect(execute).not.toHaveBeenCalled();
    expect((await assistant.run("Go")).outputs[0]).toMatchObject([{ content: "Once upon", truncated: true }]);
  });

  it("keeps a refusal, and goes on after it and after an empty answer", async () => {
    const { model } = await serve(provider, { refusal: "No." }, { text: "" }, { text: "Yes." });
    const assistant = agent(model);
    const ask = (text) => assistant.run(text, { conversationId: "c" });
    expect((await ask("One")).outputs[0][0].refusal).toBeTruthy();
    await expect(ask("")).rejects.toMatchObject({ code: "MODEL_FAILED", reason: "empty_answer" });
    expect((await ask("Three")).text).toBe("Yes.");
  });

  it("takes a history that any other provider could have left", async () => {
    const { model, sent } = await serve(provider, { text: "Fine." }, { text: "Fine." });
    const odd = (id, text) => ({ id, name: "find_order", arguments: text });
    const history = [
      { role: "assistant", content: "Welcome." },
      { role: "user", content: "Half an emoji: \ud83d" },
      { role: "system", content: "Be brief." },
      {
        role: "assistant",
        content: " ",
        reasoning: "Hm.",
        toolCalls: [odd("functions.find:0", "not json"), odd("x".repeat(90), "[1]")],
      },
      { role: "tool", toolCallId: "functions.find:0", content: "", isError: true },
      { role: "user", content: "Never mind." },
      { role: "user", content: "Really." },
      { role: "assistant", content: null, toolCalls: [odd("functions.find:0", "")] },
      { role: "tool", toolCallId: "functions.find:0", content: "It was lost." },
      { role: "assistant", content: "A draft by another node." },
    ];
    for (const functions of [orders().functions, []]) {
      expect((await agent(model, { functions }).run(history)).text).toBe("Fine.");
      expect(sent()).toMatch(/Half an emoji: \ufffd.*It was lost.*A draft by another node/);
      expect(sent()).toContain("Be brief.");
    }
  });

  it("sends images and files, also those that a function gives", async () => {
    const { model, sent } = await serve(provider, { calls: [call("a", "1")] }, { text: "A cat." });
    const photo = Buffer.from("ffd8ffe000104a46", "hex");
    const { functions } = orders({
      execute: () => [{ type: "image", data: new Uint8Array(photo), mediaType: "image/png" }],
    });
    const content = [
      { type: "text", text: "Look" },
      { type: "image", data: new Uint8Array(PNG) },
      { type: "image", url: "https://example.com/cat.webp" },
      { type: "file", data: PDF.toString("base64"), filename: "report.pdf" },
      { type: "file", data: new Uint8Array(Buffer.from("\ufeffcafé,2\r\n", "utf16le")), filename: "menu.csv" },
    ];
    await agent(model, { functions }).run([{ role: "user", content }]);
    const media = [PNG, PDF, photo].map((bytes) => bytes.toString("base64"));
    for (const expected of [...media, "image/png", "image/jpeg", "application/pdf", "cat.webp", "café,2\\n"]) {
      // DeepSeek reads no images, so a function's image is a note.
      const isNote = provider.name === "deepseek" && expected === photo.toString("base64");
      expect(sent()).toContain(isNote ? "was left out" : expected);
    }
  });

  it("gives a structured answer with optional fields, out of a code fence, after one repair", async () => {
    const schema = z.object({
      name: z.string().min(1),
      staff: z.int().min(1).optional(),
      parent: z.string().nullable(),
    });
    const { model, sent } = await serve(
      provider,
      { text: '{"name":"Acme","staff":0,"parent":null}' },
      { text: '```json\n{"name":"Acme","staff":null,"parent":null}\n```' },
    );
    const { outputs } = await agent(model.output(schema), { schema }).run("Who?");
    expect(outputs).toStrictEqual([{ name: "Acme", parent: null }]);
    expect(sent(0)).toContain("staff");
    expect(sent(1)).toMatch(/cannot be used: at .*staff/);
  });

  it("gives a list as the structured answer of a loop with functions", async () => {
    const schema = z.array(z.enum(["shipped", "lost"]));
    const { model, sent } = await serve(provider, { calls: [call("a", "1")] }, { text: '{"value":["shipped"]}' });
    const { outputs } = await agent(model.output(schema), { ...orders(), schema }).run("Status?");
    expect(outputs).toEqual([["shipped"]]);
    expect(sent(0)).toContain("lost");
  });
});

it("carries one conversation, with its calls and reasoning, through every provider in turn", async () => {
  const container = new Container();
  for (const [turn, provider] of [...PROVIDERS, ...PROVIDERS.slice(0, 4)].entries()) {
    const thought = { reasoning: `Thought ${turn}`, calls: [call(`call_${turn}`, `${turn}`)] };
    const { model, sent } = await serve(provider, thought, { text: `Answer ${turn}.` });
    const { text } = await agent(model, { ...orders(), container }).run(`Question ${turn}?`, { conversationId: "c" });
    expect(text).toBe(`Answer ${turn}.`);
    for (let earlier = 0; earlier < turn; earlier++) {
      expect(sent()).toMatch(new RegExp(`Question ${earlier}\\?.*Order ${earlier} has shipped.*Answer ${earlier}\\.`));
    }
  }
});
