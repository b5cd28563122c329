import { expect, test, vi } from "vitest";
import { project } from "../command.fixture.ts";

test("serve takes its token from .env, runs assistants, and stops cleanly", async () => {
  const { child, printed, done } = project({ ".env": "TOPICA_TOKEN=made-up-token" }).start([
    "serve",
    "bot.ts",
    "--port",
    "0",
  ]);
  const [url] = await printed(/http:\/\/127\.0\.0\.1:\d+\/api/);
  expect((await fetch(`${url}/runs`)).status).toBe(401);
  const headers = { authorization: "Bearer made-up-token", "content-type": "application/json" };
  const response = await fetch(`${url}/runs`, {
    method: "POST",
    headers,
    body: '{"assistant":"words","input":"a","wait":true}',
  });
  expect((await response.json()).text).toBe("A");
  child.kill("SIGTERM");
  expect(await done).toMatchObject({ code: 0, stderr: "" });
});

test("serve refuses another address without a token", async () => {
  const { topica, words } = project();
  await words.run("a");
  expect(await topica("serve --host 0.0.0.0 --port 0")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Set TOPICA_TOKEN"),
  });
});

test("a worker drives the runs that others queue", async () => {
  const { start, words, store } = project();
  const id = await words.start("a b");
  const { child, done } = start(["worker", "bot.ts"]);
  await vi.waitFor(async () => expect((await store.getRun(id)).status).toBe("completed"), 50_000);
  child.kill("SIGINT");
  expect((await done).code).toBe(0);
});

test.each([
  { args: ["studio"], started: 404 },
  { args: ["dev", "bot.ts"], started: 200 },
])("$args serves the built studio and the store's runs, and starts runs only with code", async ({ args, started }) => {
  const { start, words } = project();
  const { assistantRequestId } = await words.run("a");
  const { child, printed, done } = start([...args, "--port", "0"]);
  const [url] = await printed(/http:\/\/127\.0\.0\.1:\d+\//);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get("content-type")).toContain("javascript");
  expect((await (await fetch(`${url}api/runs`)).json()).runs).toMatchObject([{ assistantRequestId }]);
  const body = '{"assistant":"words","input":"b","wait":true}';
  const response = await fetch(`${url}api/runs`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  expect(response.status).toBe(started);
  child.kill("SIGTERM");
  expect((await done).code).toBe(0);
});

test.each([[["studio"]], [["dev", "bot.ts"]]])("%j gives the address of a run, if the store has it", async (args) => {
  const { start, topica, words } = project();
  await words.run("a", { assistantRequestId: "order/7 #1" });
  const [, fragment] = await start([...args, "order/7 #1", "--port", "0"]).printed(/127\.0\.0\.1:\d+\/(\S*)\n/);
  expect(fragment).toBe("#/runs/order%2F7%20%231");
  expect(await topica([...args, "order-8", "--port", "0"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('There is no run "order-8"'),
  });
});

test("worker starts the runs of the schedules that its module exports", async () => {
  const module = `import { words } from "./bot.ts";
export const schedules = [{ name: "count", assistant: words, cron: "* * * * * *", input: "a b" }];`;
  const { start, store } = project({ "timed.ts": module });
  const { child, printed, done } = start(["worker", "timed.ts"]);
  await printed(/Schedule "count" starts runs/);
  const completed = async () => (await store.listRuns({ status: "completed" })).runs[0]?.assistantRequestId;
  await vi.waitFor(async () => expect(await completed()).toMatch(/^count@.*Z$/), 50_000);
  child.kill("SIGINT");
  expect((await done).code).toBe(0);
});
