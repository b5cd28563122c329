import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inputRequired, McpServer } from "@modelcontextprotocol/server";
import { InMemoryEventStore } from "@topica/core";
import { describe, expect, test, vi } from "vitest";
import { McpTool } from "../mcp.ts";
import { assistantOf, folderWith, turn } from "../tools.fixture.ts";
import { serveMcp } from "./mcp-server.fixture.ts";

const { resolve } = createRequire(import.meta.url);
const GUESTS = { type: "object", properties: { guests: { type: "integer" } }, required: ["guests"] };
const accept = (content) => ({ action: "accept", content });

/** Each step gets a new connection and container, as another process would have. Only the store is shared. */
function processesFor(options) {
  const store = new InMemoryEventStore();
  async function inNewProcess(work) {
    const tool = await McpTool.connect({ ...options, elicitation: true });
    try {
      return await work(assistantOf(tool, undefined, store).assistant);
    } finally {
      await tool.close();
    }
  }
  return {
    run: (...calls) => inNewProcess((assistant) => assistant.run(turn(...calls))),
    answer: ({ assistantRequestId, waiting }, value) =>
      inNewProcess((assistant) => assistant.answer(assistantRequestId, waiting[0].id, value).result()),
    resume: ({ assistantRequestId }) => inNewProcess((assistant) => assistant.resume(assistantRequestId).result()),
  };
}

describe("with a server of the 2026 protocol", () => {
  /** A server whose tool `book` returns what `handle` makes of the answers and the state. */
  async function serverWith(handle, options) {
    const seen = [];
    const { url } = await serveMcp(() => {
      const server = new McpServer({ name: "test", version: "1" });
      server.registerTool("book", {}, ({ mcpReq }) => {
        seen.push([mcpReq.inputResponses, mcpReq.requestState()]);
        const outcome = handle(mcpReq.inputResponses ?? {}, mcpReq.requestState());
        return typeof outcome === "string" ? { content: [{ type: "text", text: outcome }] } : inputRequired(outcome);
      });
      return server;
    });
    return { seen, ...processesFor({ url, ...options }) };
  }
  const size = inputRequired.elicit({ message: "For how many?", requestedSchema: GUESTS });

  test("a form and then a page are answered from other processes, and no request is sent twice", async () => {
    const pay = inputRequired.elicitUrl({ message: "Pay the deposit", url: "https://example.com/pay" });
    const { run, answer, seen } = await serverWith((answers, state) => {
      if (answers.pay) return `Booked for ${state}`;
      return answers.size
        ? { inputRequests: { pay }, requestState: `${answers.size.content.guests}` }
        : { inputRequests: { size } };
    });
    const first = await run(["book"]);
    expect(first.waiting).toMatchObject([{ kind: "question", data: { tool: "book", message: "For how many?" } }]);
    for (const wrong of [accept({ guests: "two" }), { action: "accept" }, { guests: 2 }]) {
      await expect(answer(first, wrong)).rejects.toMatchObject({ code: "INVALID_VALUE" });
    }
    const second = await answer(first, accept({ guests: 2 }));
    expect(second.waiting).toMatchObject([{ data: { url: "https://example.com/pay" } }]);
    expect((await answer(second, { action: "accept" })).outputs[0]).toMatchObject([{ content: "Booked for 2" }]);
    expect(seen).toEqual([
      [undefined, undefined],
      [{ size: accept({ guests: 2 }) }, undefined],
      [{ pay: { action: "accept" } }, "2"],
    ]);
  });

  test("a server over stdio that takes no older protocol can ask too", async () => {
    const source = `
      const { McpServer, inputRequired } = require(${JSON.stringify(resolve("@modelcontextprotocol/server"))});
      const { serveStdio } = require(${JSON.stringify(resolve("@modelcontextprotocol/server/stdio"))});
      serveStdio(() => {
        const server = new McpServer({ name: "test", version: "1" });
        server.registerTool("book", {}, ({ mcpReq: { inputResponses } }) => inputResponses
          ? { content: [{ type: "text", text: "Booked for " + inputResponses.size.content.guests }] }
          : inputRequired({ inputRequests: ${JSON.stringify({ size })} }));
        return server;
      }, { legacy: "reject" });`;
    const { run, answer } = processesFor({ command: process.execPath, args: ["-e", source] });
    const { outputs } = await answer(await run(["book"]), accept({ guests: 4 }));
    expect(outputs[0]).toMatchObject([{ content: "Booked for 4" }]);
  });

  test("the server learns of a refusal, and of a deadline as a cancel", async () => {
    const handle = (answers) => answers.size?.action ?? { inputRequests: { size } };
    const patient = await serverWith(handle);
    const declined = await patient.answer(await patient.run(["book"]), { action: "decline" });
    expect(declined.outputs[0]).toMatchObject([{ content: "decline" }]);

    const { run, resume } = await serverWith(handle, { elicitationDeadlineMs: 1 });
    const started = await run(["book"]);
    await vi.waitFor(
      async () => expect((await resume(started)).outputs[0]).toMatchObject([{ content: "cancel" }]),
      30_000,
    );
  });

  test.each([
    [{ requestState: "again" }, "after 20 requests"],
    [
      { inputRequests: { open: inputRequired.elicitUrl({ message: "Open", url: "ftp://127.0.0.1/a" }) } },
      "not a web page",
    ],
  ])("the model is told when the server answers %j", async (outcome, told) => {
    const { outputs } = await (await serverWith(() => outcome)).run(["book"]);
    expect(outputs[0]).toMatchObject([{ isError: true, content: expect.stringContaining(told) }]);
  });
});

describe("with a server of the 2025 protocol", () => {
  test("the reference server's form is a wait, and another process finishes the call", async () => {
    const script = resolve("@modelcontextprotocol/server-everything/dist/index.js");
    const { run, answer } = processesFor({ command: process.execPath, args: [script] });
    const paused = await run(["trigger-elicitation-request"], ["echo", { message: "a" }]);
    expect(paused.waiting).toMatchObject([{ kind: "question", data: { tool: "trigger-elicitation-request" } }]);
    expect((await answer(paused, accept({ name: "Ada" }))).outputs[0]).toMatchObject([
      { content: expect.stringContaining("Name: Ada") },
      { content: "Echo: a" },
    ]);
  });

  /** A server over stdio, built on the official SDK, with one tool for each way to ask. */
  function askingServer() {
    const folder = folderWith({ count: "3" });
    const source = `
      const { McpServer, UrlElicitationRequiredError } = require(${JSON.stringify(resolve("@modelcontextprotocol/server"))});
      const { StdioServerTransport } = require(${JSON.stringify(resolve("@modelcontextprotocol/server/stdio"))});
      const count = () => require("node:fs").readFileSync("count", "utf8");
      const server = new McpServer({ name: "test", version: "1" });
      const ask = (message) => server.server.elicitInput({ message, requestedSchema: { type: "object", properties: {} } });
      const tool = (name, body) => server.registerTool(name, {}, async () => ({ content: [{ type: "text", text: await body() }] }));
      tool("slow", async () => { await new Promise((done) => setTimeout(done, 200)); return (await ask("Slow?")).action; });
      tool("delete", async () => (await ask("Delete " + count() + " files?")).action);
      tool("optional", () => ask("Any wishes?").then(() => "with", () => "without"));
      tool("login", () => {
        if (count() === "in") return "welcome";
        throw new UrlElicitationRequiredError([{ mode: "url", message: "Log in", url: "https://example.com/", elicitationId: "1" }]);
      });
      server.connect(new StdioServerTransport());`;
    const setCount = (text) => writeFileSync(join(folder, "count"), text);
    return { setCount, ...processesFor({ command: process.execPath, args: ["-e", source], cwd: folder }) };
  }

  test("parallel calls each get their own question", async () => {
    const { waiting } = await askingServer().run(["slow"], ["delete"]);
    expect(waiting.map(({ data }) => data)).toEqual([
      { tool: "slow", message: "Slow?" },
      { tool: "delete", message: "Delete 3 files?" },
    ]);
  });

  test("an answer is not given to a question that has changed", async () => {
    const { run, answer, setCount } = askingServer();
    const first = await run(["delete"]);
    setCount("300");
    const second = await answer(first, accept({}));
    expect(second.waiting).toMatchObject([{ data: { message: "Delete 300 files?" } }]);
    expect((await answer(second, { action: "decline" })).outputs[0]).toMatchObject([{ content: "decline" }]);
  });

  test("a tool that succeeds without the answer is not run again", async () => {
    expect((await askingServer().run(["optional"])).outputs[0]).toMatchObject([{ content: "without" }]);
  });

  test("a call that is refused until a page is visited waits for that", async () => {
    const { run, answer, setCount } = askingServer();
    const paused = await run(["login"]);
    expect(paused.waiting).toMatchObject([{ data: { message: "Log in", url: "https://example.com/" } }]);
    setCount("in");
    expect((await answer(paused, { action: "accept" })).outputs[0]).toMatchObject([{ content: "welcome" }]);
  });
});
