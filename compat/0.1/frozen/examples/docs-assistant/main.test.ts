import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SqliteEventStore } from "../../packages/stores/src/sqlite.ts";
import { folderWith, runExample, startModel } from "../example.fixture.ts";

const RETURNS = "# Returns\r\n\r\nA refund takes five days and costs 3 €.\r\n";
const files = {
  "my docs/shop/returns.md": Buffer.from(`\ufeff${RETURNS}`, "utf16le"),
  "my docs/hours.txt": "We open at nine. \x1b[2J",
  "my docs/logo.png": Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"),
  "private.txt": "The refund code is swordfish.",
};
const ask = (cwd, question, env) =>
  runExample("docs-assistant", { cwd, env, args: ["--dir", "my docs", "--store", "runs.db", question] });

test("without a model it says so, quotes the best passage, and prints the run from the file", async () => {
  const cwd = folderWith(files);
  const { status, stdout, stderr } = await ask(cwd, "How long do refunds take?");
  expect(stderr).toContain("Skipped logo.png: not text.");
  expect(status).toBe(0);
  expect(stdout).toContain("No model is set");
  expect(stdout).toContain("[1] shop/returns.md:1-3\n    # Returns\n\n    A refund takes five days and costs 3 €.");
  expect(stdout).toMatch(
    /AssistantInvoke.*NodeInvoke +search.*AssistantRespond.*dist.topica\.js studio --store runs\.db\n$/s,
  );

  const store = new SqliteEventStore({ path: join(cwd, "runs.db") });
  const events = await store.getAgentEvents(/Run (\S+),/.exec(stdout)[1]);
  await store.close();
  expect(stdout).toContain(`(${events.length} events)`);
  expect(stdout).toContain(`/#/runs/${events[0].invokeContext.assistantRequestId}`);
});

test("a file's escape sequences do not reach the terminal", async () => {
  const { stdout } = await ask(folderWith(files), "When do you open?");
  expect(stdout).toContain("We open at nine. \ufffd[2J");
});

test("with a model it searches, reads and cites, and no path leads outside the folder", async () => {
  const cwd = folderWith(files);
  symlinkSync(join(cwd, "private.txt"), join(cwd, "my docs", "link.txt"));
  const { model, env } = await startModel();
  const paths = ["./shop/returns.md", "../private.txt", join(cwd, "private.txt"), "link.txt"];
  const afterResults = (count) => ({
    predicate: ({ messages }) => messages.filter(({ role }) => role === "tool").length === count,
  });
  model.on(afterResults(0), {
    content: "I will search.",
    toolCalls: [{ name: "search_documents", arguments: '{"query":"refund"}' }],
  });
  model.on(afterResults(1), {
    toolCalls: paths.map((path) => ({ name: "read_file", arguments: JSON.stringify({ path }) })),
  });
  model.on(afterResults(5), { content: "Five days (shop/returns.md:3)." });

  const { status, stdout } = await ask(cwd, "How long do refunds take?", env);
  expect(stdout).toContain("I will search.\n\nFive days (shop/returns.md:3).");
  expect(stdout).not.toContain("No model is set");
  expect(status).toBe(0);
  const { messages } = model.getLastRequest().body;
  const [found, read, ...refused] = messages.filter(({ role }) => role === "tool").map(({ content }) => content);
  expect(JSON.parse(found).map(({ source }) => source)).toEqual(["shop/returns.md:1-3"]);
  expect(read).toContain("3: A refund takes five days and costs 3 €.");
  expect(refused).toEqual(Array(3).fill(expect.stringContaining("no such file")));
  expect(JSON.stringify(messages)).not.toContain("swordfish");
});

test("a model that refuses the key gives the cause, and the failed run's timeline", async () => {
  const { model, env } = await startModel();
  model.on(
    { predicate: () => true },
    { status: 401, error: { message: "Incorrect API key", type: "invalid_request_error" } },
  );
  const { status, stdout, stderr } = await ask(folderWith(files), "Refunds?", env);
  expect(stderr).toContain("Incorrect API key");
  expect(stdout).toContain("AssistantFailed");
  expect(status).toBe(1);
});

test.each([
  [["--dir", "nowhere"], "it does not exist"],
  [["--folder", "my docs"], "Usage:"],
  [["--dir", "my docs", "--store", "private.txt"], "private.txt"],
])("%j gets a message and no stack trace", async (args, message) => {
  const { status, stderr } = await runExample("docs-assistant", { cwd: folderWith(files), args });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
});
