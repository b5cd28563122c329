import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test, vi } from "vitest";
import { addPeer, project } from "../command.fixture.ts";

const NOISY = 'console.log("loading");\nexport * from "./bot.ts";\nexport { default } from "./bot.ts";';

test.each([{ mode: "legacy" }, { mode: { pin: "2026-07-28" } }])(
  "mcp serves a client that starts it ($mode): a cancelled call cancels its run, and a closed pipe does not",
  async (versionNegotiation) => {
    addPeer("@modelcontextprotocol/server");
    const { store, commandLine } = project({ "noisy.ts": NOISY });
    const transport = new StdioClientTransport({
      ...commandLine(["mcp", "noisy.ts", "--user", "ann"]),
      stderr: "pipe",
    });
    let stderr = "";
    transport.stderr.on("data", (text) => (stderr += text));
    const client = new Client(
      { name: "test", version: "1" },
      { versionNegotiation, capabilities: { elicitation: {} } },
    );
    onTestFinished(() => client.close());
    client.setRequestHandler("elicitation/create", () => ({ action: "accept", content: { approved: true } }));
    await client.connect(transport);

    const { content } = await client.callTool({ name: "support", arguments: { input: "refund 7" } });
    expect(content).toEqual([{ type: "text", text: "Turn 1: paid back 7" }]);
    await vi.waitFor(() => expect(stderr).toContain("loading"));

    const newest = async () => (await store.listRuns({ limit: 1 })).runs[0];
    const startSlow = (signal) =>
      new Promise((onprogress) => {
        client.callTool({ name: "slow", arguments: { input: "a" } }, { signal, onprogress }).catch(() => {});
      });
    const controller = new AbortController();
    expect(await startSlow(controller.signal)).toMatchObject({ message: "Running wait" });
    controller.abort();
    await vi.waitFor(async () => expect(await newest()).toMatchObject({ userId: "ann", status: "cancelled" }), 30_000);

    await startSlow(undefined);
    await client.close();
    expect((await newest()).status).toMatch(/running|queued/);
  },
);

test("mcp exits when its input ends, and has written nothing but the protocol", async () => {
  addPeer("@modelcontextprotocol/server");
  expect(await project({ "noisy.ts": NOISY }).topica("mcp noisy.ts")).toEqual({
    code: 0,
    stdout: "",
    stderr: "loading\n",
  });
});

test("serve --mcp offers the assistants over HTTP", async () => {
  addPeer("@modelcontextprotocol/server");
  const [url] = await project()
    .start(["serve", "bot.ts", "--mcp", "--port", "0"])
    .printed(/http:\S+\/api/);
  const client = new Client({ name: "test", version: "1" });
  onTestFinished(() => client.close());
  await client.connect(new StreamableHTTPClientTransport(new URL(`${url}/mcp`)));
  expect((await client.callTool({ name: "words", arguments: { input: "a b" } })).content).toMatchObject([
    { text: "A B" },
  ]);
});
