import { textOf } from "@topica/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { ChatReply } from "./openai/chat-reply.ts";
import { textIn } from "./provider/answer.ts";
import { candidate, claudeSays, completed, said, user } from "./servers/frames.fixture.ts";
import { data, named, signatureOf, streamed, USAGE } from "./servers/model-server.fixture.ts";
import { chunk } from "./servers/openai-wires.fixture.ts";
import {
  agent,
  anthropic,
  call,
  chat,
  gemini,
  openai,
  orders,
  replyOf,
  responses,
  serve,
  updatesOf,
} from "./servers/providers.fixture.ts";

const PNG = "iVBORw0KGgoAAAAN";

describe("commentary and reasoning", () => {
  it("commentary is kept apart from the answer, and goes back with its phase", async () => {
    const items = [said("Checking {stock}.", { phase: "commentary" }), said('{"n":1}', { phase: "final_answer" })];
    const deltas = items.flatMap((item) => [
      named({ type: "response.output_item.added", item }),
      named({ type: "response.output_text.delta", delta: item.content[0].text }),
    ]);
    const step = streamed([...deltas, completed(...items)]);
    const { model, requests } = await serve(responses, step, step, { text: "Yes." });
    const schema = z.object({ n: z.number() });
    const run = await updatesOf(agent(model.output(schema, { maxRepairs: 0 }), { schema }).invoke("Go"));
    expect(run).toMatchObject({ text: '{"n":1}', reasoning: "Checking {stock}.", result: { outputs: [{ n: 1 }] } });

    const { message } = await replyOf(model);
    expect(message).toMatchObject({ content: '{"n":1}', commentary: "Checking {stock}." });
    await replyOf(model, [user("Go"), message, user("Sure?")]);
    expect(requests[2].body.input.slice(1, 3)).toEqual([
      { role: "assistant", content: "Checking {stock}.", phase: "commentary" },
      { role: "assistant", content: '{"n":1}', phase: "final_answer" },
    ]);
  });

  it.each([
    ["\n<think>a < b </thin</think>\n\nYes.", "a < b </thin", "Yes."],
    ["[THINK]Hm.[/THINK]Yes.", "Hm.", "Yes."],
    ["<think>Never closed </", "Never closed </", ""],
    ["Use <think>tags</think>.", "", "Use <think>tags</think>."],
    [" <thing>", "", " <thing>"],
    ["<thi", "", "<thi"],
  ])("the content %j is read alike wherever it is split", (content, reasoning, text) => {
    const property = fc.property(fc.array(fc.nat(content.length), { maxLength: 12 }), (cuts) => {
      const heard = { text: "", reasoning: "" };
      const reply = new ChatReply((piece, kind = "text") => (heard[kind] += piece));
      const ends = [...cuts.sort((a, b) => a - b), content.length];
      for (const [at, end] of ends.entries())
        reply.add({ choices: [{ delta: { content: content.slice(ends[at - 1], end) } }] });
      reply.add({ choices: [{ finish_reason: "stop" }] });
      const answer = reply.end();
      expect([{ text: textIn(answer.pieces), reasoning: answer.reasoning }, heard]).toEqual([
        { text, reasoning },
        { text, reasoning },
      ]);
    });
    fc.assert(property, { seed: 9, numRuns: 100 });
  });

  it.each([
    ["ollama", { reasoning: "Look." }, { reasoning: "Look." }],
    ["vllm", { reasoning: "Look." }, { reasoning: "Look." }],
    ["vllm", { reasoning: "Look.", reasoning_content: "Look." }, { reasoning: "Look.", reasoning_content: "Look." }],
    ["compatible", { content: "<think>Look.</think>" }, { content: "<think>Look.</think>" }],
    ["groq", { reasoning: "Look." }, {}],
  ])("%s, which sends %j in a loop of calls, gets back %j", async (kind, delta, expected) => {
    const provider = chat(kind);
    const first = streamed([chunk(delta), ...provider.wire.frames({ calls: [call("a", "1")] })]);
    const { model, requests } = await serve(provider, first, { text: "Shipped." });
    await agent(model, orders()).run("Go");
    expect(requests[1].body.messages[1]).toEqual({
      role: "assistant",
      content: null,
      tool_calls: expect.anything(),
      ...expected,
    });
  });

  it.each([
    ["\n\n", "\n\n"],
    ["", " "],
  ])("Claude's blank text %j between two thoughts goes back in place", async (text, back) => {
    const thought = (thinking) => ({ type: "thinking", thinking, signature: signatureOf(thinking) });
    const use = { type: "tool_use", id: "a", name: "find_order", input: {} };
    const blocks = [thought("One"), { type: "text", text }, thought("Two"), { type: "text", text }, use];
    const { model, requests } = await serve(anthropic, claudeSays(blocks, "tool_use"), { text: "Shipped." });
    await agent(model, orders()).run("Go");
    expect(requests[1].body.messages[1].content).toEqual([
      thought("One"),
      { type: "text", text: back },
      thought("Two"),
      use,
    ]);
  });
});

describe("Claude's compaction", () => {
  const summary = { content: "So far: order 1.", encrypted_content: "sealed" };
  const compaction = [
    { type: "compaction", content: null },
    { type: "compaction_delta", ...summary },
  ];

  it("is billed, and its block goes back whole", async () => {
    const iterations = [
      { type: "compaction", input_tokens: 60_000, cache_read_input_tokens: 30_000, output_tokens: 900 },
      { type: "message", input_tokens: 100, output_tokens: 20 },
    ];
    const cited = { type: "text", text: "Yes.", citations: [{ type: "char_location", document_index: 0 }] };
    const { model, requests } = await serve(
      anthropic,
      claudeSays([compaction, cited], "end_turn", { output_tokens: 20, iterations }),
      { text: "Yes." },
    );
    const { message, usage } = await replyOf(model);
    expect(usage).toMatchObject({ inputTokens: 90_100, cachedInputTokens: 30_000, outputTokens: 920 });
    await replyOf(model, [user("Go"), message, user("Sure?")]);
    expect(requests[1].body.messages[1].content[0]).toEqual({ type: "compaction", ...summary });
  });

  it("is continued where the server pauses after it", async () => {
    const { model } = await serve(anthropic, claudeSays([compaction], "compaction"), { text: "Yes." });
    expect(await replyOf(model)).toMatchObject({
      message: { content: "Yes." },
      usage: { inputTokens: 100 + USAGE.input },
    });
  });
});

describe("an image that the model generates", () => {
  const image = { type: "image", mediaType: "image/png", data: PNG };
  const signed = { inlineData: { mimeType: "image/png", data: PNG }, thoughtSignature: "c2lnbmVk" };
  const reasoning = { type: "reasoning", id: "rs_1", summary: [], encrypted_content: "sealed" };
  const fromGemini = streamed(candidate([signed], { finishReason: "STOP" }));

  it.each([
    ["Gemini", gemini, fromGemini, signed],
    [
      "Responses",
      responses,
      streamed(completed(reasoning, { type: "image_generation_call", id: "ig_1", result: PNG })),
      { type: "input_image", image_url: `data:image/png;base64,${PNG}`, detail: "auto" },
    ],
    [
      "OpenRouter",
      chat("openrouter"),
      streamed(chunk({ images: [{ image_url: { url: `data:image/png;base64,${PNG}` } }] }, "stop")),
      { type: "image_url", image_url: { url: `data:image/png;base64,${PNG}` } },
    ],
  ])("on %s is part of the answer, is stored once, and goes back for an edit", async (_, provider, step, back) => {
    const { model, sent } = await serve(provider, step, { text: "Done." });
    const { message } = await replyOf(model);
    expect(message.content).toEqual([image]);
    expect(JSON.stringify(message).split(PNG)).toHaveLength(2);
    await replyOf(model, [user("Draw"), message, user("In blue")]);
    expect(sent()).toContain(JSON.stringify(back.inlineData?.data ?? back));
    expect(sent()).toContain(back.thoughtSignature ?? "In blue");
    expect(sent()).not.toContain("ig_1");
  });

  it("is shown to another provider's model too", async () => {
    const { message } = await replyOf((await serve(gemini, fromGemini)).model);
    const { model, requests } = await serve(anthropic, { text: "A cat." });
    await replyOf(model, [user("Draw"), message]);
    expect(requests[0].body.messages.at(-1)).toMatchObject({
      role: "user",
      content: [{ type: "text" }, { source: { data: PNG } }],
    });
  });
});

describe("sources and log probabilities", () => {
  const page = { url: "https://example.com/zoe", title: "Zoë" };
  const place = { start_index: 5, end_index: 13 };
  const web = { uri: page.url, title: page.title };
  const grounding = {
    groundingChunks: [{ web }],
    groundingSupports: [{ segment: { startIndex: 6, endIndex: 15 }, groundingChunkIndices: [0] }],
    searchEntryPoint: { renderedContent: "<p>" },
  };
  const citation = { type: "web_search_result_location", ...page, cited_text: "", encrypted_index: "x" };

  it.each([
    [
      "Chat Completions",
      openai,
      streamed(
        chunk(
          { content: "Ähm, Zoë won.", annotations: [{ type: "url_citation", url_citation: { ...page, ...place } }] },
          "stop",
        ),
      ),
    ],
    [
      "Responses",
      responses,
      streamed(
        completed(said("Ähm, "), said("Zoë won.", {}, { annotations: [{ ...page, start_index: 0, end_index: 8 }] })),
      ),
    ],
    [
      "Anthropic",
      anthropic,
      claudeSays([
        { type: "text", text: "Ähm, " },
        [
          { type: "text", text: "Zoë won." },
          { type: "citations_delta", citation },
        ],
      ]),
    ],
    [
      "Gemini",
      gemini,
      streamed([
        candidate([{ text: "Ähm, " }]),
        candidate([{ text: "Zoë won." }], { finishReason: "STOP", groundingMetadata: grounding }),
      ]),
    ],
  ])("%s's sources have the one shape", async (_, provider, step) => {
    const { message } = await replyOf((await serve(provider, step)).model);
    expect(message.sources).toEqual([{ ...page, start: 5, end: 13 }]);
    expect(textOf(message).slice(5, 13)).toBe("Zoë won.");
  });

  it("Perplexity's list of sources is kept once", async () => {
    const part = (content, finish_reason) =>
      data({ citations: [page.url], choices: [{ delta: { content }, finish_reason }] });
    const { model } = await serve(chat("compatible"), streamed([part("Zoë ", null), part("won.", "stop")]));
    expect((await replyOf(model)).message.sources).toEqual([{ url: page.url }]);
  });

  const token = { token: "Yes", logprob: -0.1, bytes: [], top_logprobs: [{ token: "No", logprob: -2, bytes: [] }] };
  const logprobsResult = {
    chosenCandidates: [{ token: "Yes", logProbability: -0.1 }],
    topCandidates: [{ candidates: [{ token: "No", logProbability: -2 }] }],
  };
  it.each([
    [
      "Chat Completions",
      openai,
      data({ choices: [{ delta: { content: "Yes" }, logprobs: { content: [token] }, finish_reason: "stop" }] }),
    ],
    ["Responses", responses, completed(said("Yes", {}, { logprobs: [token] }))],
    ["Gemini", gemini, candidate([{ text: "Yes" }], { finishReason: "STOP", logprobsResult })],
  ])("%s's log probabilities have the one shape", async (_, provider, frame) => {
    const { message } = await replyOf((await serve(provider, streamed(frame))).model);
    expect(message.logprobs).toEqual([{ token: "Yes", logprob: -0.1, alternatives: [{ token: "No", logprob: -2 }] }]);
  });
});
