import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../command.fixture.ts";

test("run prints the output alone, with plain progress aside, and reads a .env as Notepad saves it", async () => {
  const { topica, store } = project({ ".env": Buffer.from('\ufeffSYSTEM_MESSAGE="Sé breve"\r\n', "utf16le") });
  const { code, stdout, stderr } = await topica("run bot.ts 42 --id r");
  expect({ code, stdout }).toEqual({ code: 0, stdout: "Turn 1: 42\n" });
  expect(stderr).toMatch(/^think done in [\d.]+ m?s\ncompleted run r, [\d.]+ m?s, 6 tokens\n$/);
  expect((await store.getAgentEvents("r")).find(({ model }) => model).input[0].content).toBe("Sé breve");
});

test("without an input it chats, and asks for approvals until it understands", async () => {
  const { code, stdout, stderr } = await project().topica("run bot.ts", {
    input: "hello\r\n\nrefund 7\nyes, half\nno, too late\n",
  });
  expect({ code, stdout }).toEqual({ code: 0, stdout: "Turn 1: hello\nTurn 2: The call was declined: too late\n" });
  expect(stderr).toMatch(/Call refund with {"order":"7"}\?\nAnswer "yes", or "no"/);
  expect(stderr.match(/^think done/gm)).toHaveLength(3);
});

test("on a terminal it streams, shows progress, and takes a typed approval", async () => {
  const { child, printed, done } = project().start(["run", "bot.ts", "refund 7"], { terminal: true });
  await printed(/\[y\/n] /);
  child.stdin.write("y\r");
  const { code, stdout } = await done;
  expect([code, stdout.match(/Turn 1: paid back 7/g)]).toEqual([0, ["Turn 1: paid back 7"]]);
  expect(stdout).toContain("\u001b[32mcompleted");
  expect(stdout).not.toContain("think done in");
});

test("Ctrl-C leaves the run resumable, and the command that it prints does that", async () => {
  const { start, topica, store, cwd } = project();
  const { child, printed, done } = start(["run", "bot.ts", "kept", "-a", "slow", "--id", "r"], {
    terminal: true,
    env: { NO_COLOR: "1" },
  });
  await printed(/wait {2}1 running/);
  child.stdin.write("\u0003");
  const { code, stdout } = await done;
  expect([code, (await store.getRun("r")).status]).toEqual([130, "queued"]);
  expect(stdout).not.toMatch(/\[\d+m/);
  writeFileSync(join(cwd, "go"), "");
  expect(await topica(/Continue it with: topica (.*)/.exec(stdout)[1])).toMatchObject({ code: 0, stdout: "kept\n" });
});

test("a run that waits exits with 3, and is answered and signalled with or without its code", async () => {
  const { topica, json } = project();
  const waits = await topica("run bot.ts - -a order --id r", { input: '\ufeff{"item":"cups"}\r\n' });
  expect(waits).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/How many cups\?\n {2}topica answer r \S+ <value> --module bot.ts/),
  });
  expect(await topica("answer r three")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"three" is not JSON'),
  });
  expect(await json("answer r 3")).toMatchObject({ status: "queued" });
  expect(await json("signal r paid yes --module bot.ts")).toMatchObject({
    status: "completed",
    outputs: [{ amount: 3, isPaid: true }],
  });
});

test("answer --approve goes on with a run, and fork changes one of its steps", async () => {
  const { topica, json, support, words } = project();
  await support.run("refund 7", { assistantRequestId: "r" });
  expect(await topica("answer r --approve -m bot.ts -q")).toEqual({
    code: 0,
    stdout: "Turn 1: paid back 7\n",
    stderr: "",
  });
  await words.run("a b", { assistantRequestId: "w" });
  expect(await json("fork bot.ts w --from 2 --input 007")).toMatchObject({ text: "A 007" });
});

test("a failed run exits with 1, in the store that a CommonJS project's module registers", async () => {
  const own = `import { container } from "topica";
import { SqliteEventStore } from "topica/sqlite";
container.registerEventStore(new SqliteEventStore({ path: "own.db" }));
export { default } from "./bot.ts";`;
  const { topica, cwd } = project({ "own.ts": own, "package.json": "{}" });
  const { code, stdout, stderr } = await topica("run own.ts fail --json");
  expect(stderr).toMatch(/the model is down[\s\S]*topica resume own.ts/);
  expect([code, JSON.parse(stdout).status]).toEqual([1, "failed"]);
  expect([existsSync(join(cwd, "own.db")), existsSync(join(cwd, "topica.db"))]).toEqual([true, false]);
});

test("standard input that has no end is refused at the limit", async () => {
  const { child, done } = project().start(["run", "bot.ts", "-"]);
  child.stdin.write(Buffer.alloc(33 * 1024 * 1024, "y"));
  expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/^LIMIT_EXCEEDED .*maxValueBytes/) });
});

test("a module with top-level await in a CommonJS project is told how to become ESM", async () => {
  const { topica } = project({ "agent.cts": "await 1;\nexport const one = 1;" });
  expect(await topica("run agent.cts x")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"type": "module"'),
  });
});

test("a module that cannot be used says why", async () => {
  const { topica } = project({ "empty.mjs": "export const one = 1;", "broken.mjs": "\nthrow new Error('no key');" });
  expect(await topica("run empty.mjs x")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exports no assistant"),
  });
  expect(await topica("run broken.mjs x")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/failed to load: no key\n.*broken.mjs:2/),
  });
});

test.each([
  ["16 MB of brackets", "[".repeat(8e6) + "]".repeat(8e6), "deeper than 10000 levels"],
  ["16 MiB of empty objects", `[${"{},".repeat(5.5e6)}{}]`, "more than 250000 objects"],
  ["an id that would be rounded", '{"item":"cups","id":1234567890123456789}', "would be rounded"],
])("%s on standard input is refused, with a heap of 256 MB", async (_, input, refusal) => {
  const env = { NODE_OPTIONS: "--max-old-space-size=256" };
  const { stderr } = await project().topica("run bot.ts - --assistant order", { input, env });
  expect(stderr).toContain(refusal);
});

test("a signal for an older run is read by the schema that the module has now", async () => {
  const shop = (paid) => `
import { Assistant, EventDrivenWorkflow, InputTopic, InWorkflowInputTopic, Node, OutputTopic, allOf } from "topica";
import { z } from "zod";
const [order, paid] = [new InputTopic({ name: "order" }), new InWorkflowInputTopic(${paid})];
const done = new OutputTopic({ name: "done", schema: z.unknown() });
const ship = Node.builder().name("ship").subscribe(allOf(order, paid)).tool(([, sum]) => sum).publishTo(done).build();
export default Assistant.builder().name("shop").workflow(EventDrivenWorkflow.builder().name("shop").node(ship).build()).build();
`;
  const { topica, json } = project({
    "old.ts": shop('{ name: "paid", schema: z.number() }'),
    "new.ts": shop('{ name: "settled", renamedFrom: "paid", schema: z.object({ cents: z.number() }) }'),
  });
  expect((await topica("run old.ts cups --id r")).code).toBe(3);
  expect(await json('signal r settled {"cents":700} --module new.ts')).toMatchObject({ outputs: [{ cents: 700 }] });
});
