import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { project } from "../command.fixture.ts";

vi.setConfig({ testTimeout: 240_000 });

const MODULE = `import { desk } from "./desk.ts";
import { answer } from "./answer.ts";

const { assistant, node, input, output } = desk();
export default assistant("bot", node("reply", input, answer, output));
`;
const answering = (expression) => `export const answer = (text: string) => ${expression};`;
const isUp = (url) => fetch(url).then(Boolean, () => false);

async function dev(files, ...flags) {
  const made = project({ "app.ts": MODULE, ...files });
  const started = made.start(["dev", "app.ts", "--port", "0", ...flags]);
  const [url] = await started.printed(/http:\/\/127\.0\.0\.1:\d+\//);
  const headers = { "content-type": "application/json" };
  const post = async (body) =>
    (await fetch(`${url}api/runs`, { method: "POST", headers, body: JSON.stringify(body) })).json();
  const answers = (text) =>
    vi.waitFor(async () => expect((await post({ input: "a", wait: true })).text).toBe(text), {
      timeout: 60_000,
      interval: 200,
    });
  /** Saves as many editors do, by putting another file in its place. */
  function save(name, content) {
    writeFileSync(join(made.cwd, "draft"), content);
    renameSync(join(made.cwd, "draft"), join(made.cwd, name));
  }
  return { ...made, ...started, url, post, answers, save };
}

test("dev reloads at the same address when an import or .env changes, and outlives code that does not load", async () => {
  const hangs = answering('text === "hang" ? new Promise(() => {}) : "first"');
  const { store, child, done, printed, url, post, answers, save } = await dev({
    "answer.ts": hangs,
    ".env": "WORD=old",
  });
  await answers("first");
  const { assistantRequestId } = await post({ input: "hang" });

  save("answer.ts", 'export { answer } from "./later.ts";');
  await printed(/answer\.ts changed.*failed to load.*down until the next change/s);
  save("later.ts", answering("process.env.WORD"));
  await answers("old");
  // The step that the reload interrupted runs again, in the new code.
  await vi.waitFor(async () => expect((await store.getRun(assistantRequestId)).status).toBe("completed"), 60_000);

  save(".env", "WORD=new");
  await answers("new");
  child.kill("SIGTERM");
  expect((await done).code).toBe(0);
  expect(await isUp(url)).toBe(false);
});

test("dev leaves no server behind when it is killed", async () => {
  const { child, url } = await dev({ "answer.ts": answering("text") });
  expect(await isUp(url)).toBe(true);
  child.kill("SIGKILL");
  await vi.waitFor(async () => expect(await isUp(url)).toBe(false), 60_000);
});

test("dev --no-reload serves from its own process", async () => {
  const { child, answers } = await dev({ "answer.ts": answering("String(process.pid)") }, "--no-reload");
  await answers(String(child.pid));
});
