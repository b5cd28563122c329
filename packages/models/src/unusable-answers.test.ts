import { describe, expect, it } from "vitest";
import { claudeSays, completed, geminiEnding, said } from "./servers/frames.fixture.ts";
import { data, json, streamed, USAGE } from "./servers/model-server.fixture.ts";
import { chunk } from "./servers/openai-wires.fixture.ts";
import {
  agent,
  anthropic,
  call,
  chat,
  failureOf,
  gemini,
  orders,
  PROTOCOLS,
  replyOf,
  responses,
  serve,
} from "./servers/providers.fixture.ts";

describe("a call that the provider rejects", () => {
  const groq = {
    message: "Failed to call a function.",
    code: "tool_use_failed",
    type: "invalid_request_error",
    failed_generation: "<function=lookup>",
  };
  const badCall = { type: "tool_use", id: "bad", name: "find_order", input: { number: "666" } };

  it.each([
    ["Groq", chat("groq"), json(400, { error: groq }), "<function=lookup>"],
    ["Groq, in a stream", chat("groq"), streamed(`event: error\n${data({ error: groq })}`), "<function=lookup>"],
    ["Ollama", chat("ollama"), json(500, { error: { message: "error parsing tool call: raw='{'" } }), "error parsing"],
    [
      "Vertex",
      { ...gemini, builder: () => gemini.builder().vertex() },
      geminiEnding("UNEXPECTED_TOOL_CALL", "Unexpected tool call: lookup"),
      "tool call: lookup",
    ],
    ["Gemini", gemini, geminiEnding("MALFORMED_FUNCTION_CALL"), "MALFORMED_FUNCTION_CALL"],
    [
      "Gemini's compatible endpoint",
      chat("gemini"),
      streamed(chunk({}, "function_call_filter: MALFORMED_FUNCTION_CALL")),
      "MALFORMED",
    ],
    ["Anthropic", anthropic, claudeSays([badCall], "schema_enforcement_failed"), "schema_enforcement_failed"],
  ])("by %s does not run, and the model is told", async (_, provider, rejection, words) => {
    const { model, sent, url } = await serve(provider, rejection, { calls: [call("a", "1")] }, { text: "Shipped." });
    const { functions, execute } = orders();
    expect((await agent(model, { functions }).run("Where is 1?")).text).toBe("Shipped.");
    expect(execute.mock.calls.map(([given]) => given)).toEqual([{ number: "1" }]);
    expect(sent(1)).toMatch(new RegExp(`was rejected.*${words}`));
    expect(sent(1)).not.toContain(url);
  });

  it("fails the run when the model does it three times, and each attempt is counted", async () => {
    const { model, requests } = await serve(gemini, ...Array(4).fill(geminiEnding("MALFORMED_FUNCTION_CALL")));
    const error = await failureOf(agent(model, { ...orders(), retry: { maxAttempts: 3 } }).run("Go"));
    expect(error).toMatchObject({
      code: "MODEL_FAILED",
      reason: "rejected_answer",
      result: { usage: { inputTokens: 3000 } },
    });
    expect(requests).toHaveLength(3);
  });
});

describe("an empty or unfinished answer", () => {
  const retry = { maxAttempts: 2, backoffMs: 1 };

  it.each(PROTOCOLS)("from $name is retried, and what it cost is counted", async (provider) => {
    const { model } = await serve(provider, { reasoning: "Hm.", text: "\n" }, { text: "Yes." });
    expect(await agent(model, { retry }).run("Go")).toMatchObject({
      text: "Yes.",
      usage: { inputTokens: 2 * USAGE.input },
    });
  });

  it.each(PROTOCOLS)("from $name, whose thinking used up the limit, says so", async (provider) => {
    const { model } = await serve(provider, { reasoning: "Hm.", truncated: true });
    expect(await failureOf(agent(model, { retry }).run("Go"))).toMatchObject({ code: "MODEL_TRUNCATED" });
  });

  it.each(["STOP", "OTHER", "NO_IMAGE"])(
    "from Gemini, which ends with %s and no parts, is retried and counted",
    async (reason) => {
      const { model } = await serve(gemini, geminiEnding(reason), { text: "Yes." });
      const usage = { inputTokens: 1000 + USAGE.input, outputTokens: 50 + USAGE.output };
      expect(await agent(model, { retry }).run("Go")).toMatchObject({ text: "Yes.", usage });
    },
  );

  it("after a function's result is pointed out to the model", async () => {
    const { model, sent } = await serve(anthropic, { calls: [call("a", "1")] }, { text: "" }, { text: "Shipped." });
    expect((await agent(model, orders()).run("Go")).text).toBe("Shipped.");
    expect(sent()).toContain("Your last answer was empty");
  });

  it.each([
    { type: "mcp_approval_request", id: "a" },
    { type: "computer_call", call_id: "a" },
    { type: "shell_call", call_id: "a" },
    { type: "tool_search_call", call_id: "a", execution: "client" },
  ])("that waits for the client with $type is an error that names it", async (item) => {
    const { model } = await serve(responses, streamed(completed(said("One moment."), item)));
    await expect(replyOf(model)).rejects.toMatchObject({
      retryable: false,
      message: expect.stringContaining(item.type),
    });
  });

  it("is not one whose shell call the server ran itself", async () => {
    const items = [{ type: "shell_call", call_id: "a" }, { type: "shell_call_output", call_id: "a" }, said("Done.")];
    const { model } = await serve(responses, streamed(completed(...items)));
    expect((await replyOf(model)).message.content).toBe("Done.");
  });
});
