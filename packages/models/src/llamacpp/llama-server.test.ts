import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { llmFunction } from "@topica/core";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { modelBuilder } from "../models.ts";
import { AWKWARD_SCHEMAS } from "../schemas/awkward-schemas.fixture.ts";
import { agent, failureOf, orders, replyOf, spyOnRequests, updatesOf } from "../servers/providers.fixture.ts";
import { scriptedModel } from "./scripted-model.fixture.ts";

const WINDOW = 4096;
const { file, cue } = scriptedModel({
  greeting: ["Hello", " there,", " Zoë", " 🚚"],
  thought: ["<thi", "nk>Let me see.</th", "ink>", "Yes."],
  call: ["<tool_call>\n", '{"name": "find_order", ', '"arguments": {"number": ', '"1042"}}', "\n</tool_call>"],
});

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

describe("llama.cpp's own server", () => {
  if (spawnSync("llama-server", ["--version"]).error) {
    return it.skip("is skipped, because llama-server is not on the PATH", () => {});
  }
  let folder: string;
  let server: ChildProcess;
  let url: string;
  const model = (params = {}) =>
    modelBuilder("llamacpp/scripted")
      .baseUrl(url)
      .maxTokens(300)
      .params({ temperature: 0, ...params });

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "topica-llama-"));
    const [path, port] = [join(folder, "scripted.gguf"), await freePort()];
    writeFileSync(path, file);
    const flags = `--host 127.0.0.1 --port ${port} --ctx-size ${WINDOW} --parallel 1 --threads 1 --jinja --offline`;
    server = spawn("llama-server", ["--model", path, ...flags.split(" ")], { stdio: ["ignore", "ignore", "pipe"] });
    let log = "";
    server.stderr.on("data", (text) => (log += text));
    url = `http://127.0.0.1:${port}`;
    const isUp = async () => expect((await fetch(`${url}/health`).catch(() => {}))?.status, log).toBe(200);
    await vi.waitFor(isUp, { timeout: 40_000, interval: 100 });
  });

  afterAll(() => {
    server?.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  });

  it("streams an answer token by token, and counts as the server does", async () => {
    const { updates, text, result } = await updatesOf(agent(model(cue("greeting"))).invoke("Hi"));
    expect([text, result.text]).toEqual(["Hello there, Zoë 🚚", "Hello there, Zoë 🚚"]);
    expect(updates.some(({ type }) => type === "delta")).toBe(true);
    // Four tokens and the end of the turn. In a prompt, each byte is a token.
    expect(result.usage).toMatchObject({ outputTokens: 5, unreportedCalls: 0 });
    const longer = await replyOf(model(cue("greeting")).stream(false), [{ role: "user", content: "Hi1234567" }]);
    expect(longer.usage).toMatchObject({ inputTokens: result.usage.inputTokens + 7, outputTokens: 5 });
    expect(longer.usage.cachedInputTokens).toBeGreaterThan(0);
  });

  it("marks an answer that the token limit cut off, and fails on an empty one", async () => {
    const { message } = await replyOf(model(cue("greeting")).maxTokens(2));
    expect(message).toMatchObject({ content: "Hello there,", truncated: true });
    await expect(replyOf(model())).rejects.toMatchObject({ code: "MODEL_FAILED", reason: "empty_answer" });
  });

  it.each(["auto", "none"])("keeps reasoning apart, with reasoning_format %s", async (reasoning_format) => {
    const { message, heard } = await replyOf(model({ ...cue("thought"), reasoning_format }));
    expect(message).toMatchObject({ content: "Yes.", reasoning: "Let me see." });
    expect(heard).toEqual({ text: "Yes.", reasoning: "Let me see." });
  });

  it("keeps log probabilities", async () => {
    const { message } = await replyOf(model({ ...cue("greeting"), logprobs: true, top_logprobs: 2 }));
    expect(message.logprobs[1]).toMatchObject({
      token: " there,",
      logprob: expect.closeTo(0),
      alternatives: { length: 2 },
    });
  });

  it("runs a function that the model calls, and the server takes its result", async () => {
    const { functions, execute } = orders();
    const run = agent(model(cue("call")), { functions }).run("Where is 1042?", { budget: { modelCalls: 2 } });
    // The script cannot read, so it calls until the budget ends it.
    expect(await failureOf(run)).toMatchObject({ code: "BUDGET_EXCEEDED" });
    expect(execute.mock.calls.map(([given]) => given)).toEqual([{ number: "1042" }, { number: "1042" }]);
  });

  it.each([
    [
      "literals and bounds",
      z.object({ kind: z.literal("box"), size: z.int().min(1).max(5), note: z.string().optional() }),
      { kind: "box", size: 1 },
    ],
    ["a list at the top", z.array(z.enum(["a", "b"])).min(1), ["a"]],
    ["a tuple", z.tuple([z.literal("a"), z.literal(1)]), ["a", 1]],
    [
      "a lookahead and a high bound",
      z.object({
        name: z
          .string()
          .max(100_000)
          .regex(/^(?!admin)/),
      }),
      { name: expect.any(String) },
    ],
  ])("holds the answer to a schema with %s", async (_, schema, expected) => {
    const { outputs } = await agent(model().output(schema, { maxRepairs: 0 }), { schema: z.unknown() }).run("Go");
    expect(outputs).toEqual([expected]);
  });

  it.each(Object.entries(AWKWARD_SCHEMAS))("takes a function with %s at the first request", async (_, parameters) => {
    const requests = spyOnRequests();
    const functions = [
      llmFunction({ name: "awkward", description: "From an MCP server.", parameters, execute: () => "" }),
    ];
    expect((await agent(model(cue("greeting")), { functions }).run("Hi")).text).toBe("Hello there, Zoë 🚚");
    expect(requests).toHaveBeenCalledTimes(1);
  });

  it("answers although the server refuses a schema, as it does under the wrong profile", async () => {
    const requests = spyOnRequests();
    const parameters = { type: "object", properties: { id: { type: "string", pattern: "unanchored" } } };
    const wrong = model(cue("greeting")).profile({ schemas: "standard" });
    const { message } = await wrong.build().send({
      messages: [{ role: "user", content: "Hi" }],
      functions: [],
      output: parameters,
      signal: new AbortController().signal,
      emit() {},
    });
    expect([message.content, requests.mock.calls.length]).toEqual(["Hello there, Zoë 🚚", 2]);
  });

  it.each([true, false])("reports an overflow (streaming: %s)", async (stream) => {
    const error = await replyOf(model().stream(stream), [{ role: "user", content: "a".repeat(WINDOW) }]).catch(
      (error) => error,
    );
    expect(error).toMatchObject({ code: "MODEL_FAILED", reason: "context_overflow", retryable: false });
  });

  it("reports an image that the model cannot see", async () => {
    const content = [{ type: "image", data: "iVBORw0KGgo=", mediaType: "image/png" }];
    await expect(replyOf(model(), [{ role: "user", content }])).rejects.toMatchObject({
      reason: "unsupported_content",
      retryable: false,
    });
  });
});
