import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { FunctionCallTool } from "@topica/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { McpTool } from "../mcp.ts";
import { assistantOf, folderWith, resultsOf, serve, turn } from "../tools.fixture.ts";

const script = (name) => createRequire(import.meta.url).resolve(`@modelcontextprotocol/server-${name}/dist/index.js`);
const LONG = "trigger-long-running-operation";
// Left alone, the server listens on every interface.
const ON_LOOPBACK = `data:text/javascript,import {Server} from "node:net";const {listen}=Server.prototype;Server.prototype.listen=function(port,done){return listen.call(this,port,"127.0.0.1",done)}`;
const soon = (check) => vi.waitFor(check, { timeout: 30_000 });

async function connect(options) {
  const tool = await McpTool.connect(options);
  onTestFinished(() => tool.close());
  return tool;
}

/** The real `server-everything`, with a way to kill it and to have it back. */
const servers = {
  async stdio() {
    const file = join(folderWith(), "pid");
    const notePid = `data:text/javascript,import fs from "node:fs";fs.writeFileSync(process.env.PID_FILE,String(process.pid))`;
    const pid = () => Number(readFileSync(file, "utf8"));
    const kill = async () => {
      process.kill(pid(), "SIGKILL");
      await soon(() => expect(() => process.kill(pid(), 0)).toThrow());
    };
    const options = {
      command: process.execPath,
      args: ["--import", notePid, script("everything")],
      env: { PID_FILE: file },
    };
    return { options, pid, kill, start: async () => {} };
  },
  sse: () => servers.http("sse", "sse"),
  async http(transport = "streamableHttp", path = "mcp") {
    const { url, stop } = await serve(() => {});
    await stop();
    let child: ReturnType<typeof spawn>;
    const start = async () => {
      child = spawn(process.execPath, ["--import", ON_LOOPBACK, script("everything"), transport], {
        env: { PORT: new URL(url).port },
        stdio: ["ignore", "ignore", "pipe"],
      });
      for await (const text of child.stderr.iterator({ destroyOnReturn: false }))
        if (/listening|running/.test(text)) return;
      throw new Error("The server did not start.");
    };
    onTestFinished(() => void child.kill("SIGKILL"));
    await start();
    return { options: { url: `${url}/${path}` }, start, kill: () => child.kill("SIGKILL") && once(child, "exit") };
  },
};

/** Starts a long call, and waits until the server has reported progress on it. */
async function underWay(tool) {
  const { assistant, container } = assistantOf(tool);
  const result = assistant.run(turn([LONG, { duration: 300, steps: 3000 }]), { assistantRequestId: "r" });
  await soon(async () =>
    expect((await container.eventStore.getAgentEvents("r")).map(({ eventType }) => eventType)).toContain("Log"),
  );
  return { assistant, result };
}

describe.each(["stdio", "http", "sse"])("over %s", (kind) => {
  test("gives text, images and resources, and tells the model of bad arguments", async () => {
    const tool = await connect((await servers[kind]()).options);
    const [sum, image, links, bad] = await resultsOf(
      tool,
      ["get-sum", { a: 2, b: 3 }],
      ["get-tiny-image"],
      ["get-resource-links", { count: 1 }],
      ["get-sum", { a: "two" }],
    );
    expect(sum.content).toContain("is 5");
    expect(image.content).toContainEqual({
      type: "image",
      mediaType: "image/png",
      data: expect.stringMatching(/^iVBOR/),
    });
    expect(links.content).toMatch(/Resource .*: demo:\/\//);
    expect(bad).toMatchObject({ isError: true, content: expect.stringContaining("at a") });
  });

  test("lists and reads resources and prompts, and lets a model read resources", async () => {
    const tool = await connect({ ...(await servers[kind]()).options, resources: true, prefix: "demo_", tools: [] });
    const resources = await tool.listResources();
    const template = resources.find(({ uri, isTemplate }) => isTemplate && uri.includes("/text/"));
    const uri = template.uri.replace(/\{.*\}/, "1");
    expect(await tool.readResource(uri)).toMatch(/^Resource 1/);
    expect(await tool.readResource(resources.find(({ mimeType }) => mimeType === "text/markdown").uri)).toMatch(/^# /);
    await expect(tool.readResource("demo://missing")).rejects.toMatchObject({ code: "MCP_FAILED", retryable: false });

    expect(tool.functions.map(({ name }) => name)).toEqual(["demo_list_resources", "demo_read_resource"]);
    const [list, read] = await resultsOf(tool, ["demo_list_resources"], ["demo_read_resource", { uri }]);
    expect(JSON.parse(list.content)).toEqual(resources);
    expect(read.content).toMatch(/^Resource 1/);

    expect((await tool.listPrompts()).find(({ name }) => name === "args-prompt").arguments[0]).toMatchObject({
      name: "city",
      required: true,
    });
    expect(await tool.getPrompt("args-prompt", { city: "Oslo" })).toEqual([
      { role: "user", content: expect.stringContaining("Oslo") },
    ]);
    await expect(tool.getPrompt("args-prompt")).rejects.toThrow(/prompt "args-prompt".*city/s);
  });

  test("a call cut off by the server's death is not sent again, and later calls reconnect", async () => {
    const server = await servers[kind]();
    const tool = await connect(server.options);
    const { result } = await underWay(tool);
    await server.kill();
    expect((await result).outputs[0]).toMatchObject([
      { isError: true, content: expect.stringMatching(/failed during.*not sent again/) },
    ]);
    await server.start();
    const echoes = await resultsOf(tool, ["echo", { message: "a" }], ["echo", { message: "b" }]);
    expect(echoes.map(({ content }) => content)).toEqual(["Echo: a", "Echo: b"]);
  });
});

test("a call goes on past the idle timeout while it reports progress, and fails when it does not", async () => {
  const tool = await connect({ ...(await servers.stdio()).options, idleTimeoutMs: 3000 });
  const [busy, silent] = await resultsOf(tool, [LONG, { duration: 4, steps: 40 }], [LONG, { duration: 300, steps: 1 }]);
  expect(busy.content).toContain("completed");
  expect(silent).toMatchObject({ isError: true, content: expect.stringContaining("no progress") });
});

test("a cancel ends a call, and close stops the server for good", async () => {
  const { options, pid } = await servers.stdio();
  const tool = await connect(options);
  const { assistant, result } = await underWay(tool);
  await Promise.all([expect(result).rejects.toMatchObject({ code: "RUN_CANCELLED" }), assistant.cancel("r")]);
  await tool.close();
  await soon(() => expect(() => process.kill(pid(), 0)).toThrow());
  expect(await resultsOf(tool, ["echo", { message: "a" }])).toMatchObject([
    { content: expect.stringContaining("is closed") },
  ]);
});

describe("with the filesystem server", () => {
  const filesIn = (folder, options) =>
    connect({ command: process.execPath, args: [script("filesystem"), folder], ...options });

  test("only the named tool waits for approval, and an error result reaches the model", async () => {
    const folder = folderWith({ "a.txt": "A" });
    const { assistant } = assistantOf(await filesIn(folder, { needsApproval: ["write_file"] }));
    const [a, b, c] = ["a.txt", "b.txt", "c.txt"].map((name) => join(folder, name));
    const paused = await assistant.run(
      turn(["read_text_file", { path: a }], ["write_file", { path: b, content: "B" }], ["read_text_file", { path: c }]),
    );
    expect(paused.waiting).toMatchObject([{ kind: "approval", data: { name: "write_file" } }]);
    expect(existsSync(b)).toBe(false);
    const { outputs } = await assistant
      .answer(paused.assistantRequestId, paused.waiting[0].id, { approved: true })
      .result();
    expect(outputs[0]).toMatchObject([
      { content: "A" },
      {},
      { isError: true, content: expect.stringContaining("ENOENT") },
    ]);
    expect(readFileSync(b, "utf8")).toBe("B");
  });

  test("two servers' names clash until one has a prefix", async () => {
    const [first, second] = [folderWith({ "a.txt": "first" }), folderWith({ "a.txt": "second" })];
    const [plain, prefixed] = await Promise.all([
      filesIn(first),
      filesIn(second, { prefix: "other_", tools: ["read_text_file"] }),
    ]);
    expect(() => FunctionCallTool.builder().function(plain, plain).build()).toThrow(
      'Two functions are named "read_text_file"',
    );
    expect(prefixed.functions.map(({ name }) => name)).toEqual(["other_read_text_file"]);
    const both = FunctionCallTool.builder().function(plain, prefixed).build();
    const results = await resultsOf(
      both,
      ["read_text_file", { path: join(first, "a.txt") }],
      ["other_read_text_file", { path: join(second, "a.txt") }],
    );
    expect(results.map(({ content }) => content)).toEqual(["first", "second"]);
  });

  test("a message may have 16 MiB, and a larger one is named as the cause", async () => {
    // The server sends a file's text twice, as content and as structured content.
    const [large, huge] = [6, 9].map((size) => "x".repeat(size * 2 ** 20));
    const folder = folderWith({ large, huge });
    const tool = await filesIn(folder);
    const read = async (name) => (await resultsOf(tool, ["read_text_file", { path: join(folder, name) }]))[0].content;
    expect(await read("huge")).toContain("sent more than 16 MiB");
    expect((await read("large")).length).toBe(large.length);
  });

  test("a misspelt tool and a server that cannot start are refused with the cause", async () => {
    await expect(filesIn(folderWith(), { needsApproval: ["writefile"] })).rejects.toThrow(
      /no tool named "writefile".*write_file/,
    );
    await expect(filesIn(join(folderWith(), "missing"))).rejects.toThrow(/cannot be reached.*It wrote:.*missing/s);
    await expect(connect({ command: join(folderWith(), "missing") })).rejects.toMatchObject({
      message: expect.stringContaining("ENOENT"),
      retryable: false,
    });
    await expect(filesIn(folderWith(), { resources: true })).rejects.toThrow("has no resources");
    await expect(connect({})).rejects.toThrow("either { command, args } or { url }");
  });
});
