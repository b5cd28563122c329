import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { SqliteEventStore } from "topica/sqlite";
import { expect, test } from "vitest";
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

const pdfPage = (id, text) => `${id} 0 obj <</Type /Page /Parent 2 0 R /Contents ${id + 1} 0 R>> endobj
${id + 1} 0 obj <<>> stream\nBT /F 12 Tf 50 700 Td (${text}) Tj ET\nendstream endobj`;
const TERMS = `%PDF-1.4
1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj
2 0 obj <</Type /Pages /Kids [3 0 R 5 0 R] /Count 2 /MediaBox [0 0 600 800]
  /Resources <</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>>>>>> endobj
${pdfPage(3, "Terms of sale")}
${pdfPage(5, "A refund takes five days.")}
trailer <</Root 1 0 R>>`;
const office = {
  "my docs/terms.pdf": TERMS,
  "my docs/travel.html": "<p>A refund of travel&nbsp;costs needs a <b>receipt</b>.",
  "my docs/claims.csv": "Kind;Owner\r\nrefund;Müller\r\n",
  "my docs/budget.xlsx": Buffer.from("504b0304140006000800", "hex"),
};

test("it answers from an office folder, cites a PDF's page, and says what it skipped", async () => {
  const { status, stdout, stderr } = await ask(folderWith(office), "refund");
  expect(stdout).toContain("terms.pdf, page 2\n    A refund takes five days.");
  expect(stdout).toContain("A refund of travel costs needs a receipt.");
  expect(stdout).toContain("Kind: refund | Owner: Müller");
  expect(stderr).toContain("Skipped budget.xlsx: a spreadsheet. Save it as CSV.");
  expect(status).toBe(0);
});

test("a model can read a PDF from a page on", async () => {
  const { model, env } = await startModel();
  const hasResult = ({ messages }) => messages.some(({ role }) => role === "tool");
  model.on({ predicate: hasResult }, { content: "Five days." });
  model.on(
    { predicate: () => true },
    { toolCalls: [{ name: "read_file", arguments: '{"path":"terms.pdf","page":2}' }] },
  );
  await ask(folderWith(office), "Refunds?", env);
  expect(model.getLastRequest().body.messages.at(-1).content).toMatch(/^2: \[Page 2\] A refund takes five days\./);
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
