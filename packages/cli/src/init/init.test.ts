import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { project } from "../command.fixture.ts";

const read = (...path) => readFileSync(join(...path), "utf8");

test.each([
  ["an ESM project", '{"type":"module"}', "ts"],
  ["a CommonJS project, saved with a byte-order mark", '\ufeff{"name":"shop"}\r\n', "mts"],
])(
  "in %s, the agent answers with no key and says that it is scripted, and its test passes",
  async (_, text, ending) => {
    const { topica, cwd, commandLine } = project({ "package.json": text });
    const { code, stdout } = await topica("init");
    expect([code, read(cwd, "package.json")]).toEqual([0, text]);
    expect(stdout).toMatch(new RegExp(`Created .env.example.*model is scripted.*topica run agent.${ending} `, "s"));

    const chat = await topica(`run agent.${ending}`, { input: "Where is order 1042?\nTell me a joke\n" });
    expect(chat.stdout).toMatch(/\(scripted model\) Order 1042 is shipped.*\(scripted model\).*Set MODEL/s);
    const args = ["--import", "tsx", "--test", "--test-reporter=tap", `agent.test.${ending}`];
    const tested = await promisify(execFile)(process.execPath, args, { cwd, env: commandLine([]).env });
    expect(tested.stdout).toMatch(/# pass 2\n# fail 0/);
  },
);

test("MODEL in .env replaces the script", async () => {
  const { topica, json } = project({ ".env": "MODEL=openai/gpt-4o-mini\n" });
  await topica("init");
  expect(JSON.stringify(await json("graph agent.ts"))).toContain("gpt-4o-mini");
});

test("a new folder becomes a project, and is told what to install", async () => {
  const { json, cwd } = project();
  for (const name of ["package.json", "node_modules"]) rmSync(join(cwd, name));
  const { created, next } = await json("init apps/shop --name support");
  expect(created).toEqual(["support.ts", "support.test.ts", ".env.example", "package.json", ".gitignore"]);
  expect(next.slice(0, 2)).toEqual(["cd apps/shop", "npm install <Topica's git URL or tarball> zod tsx"]);
  expect(JSON.parse(read(cwd, "apps/shop/package.json")).scripts.test).toBe("tsx --test support.test.ts");
  expect(await json("init apps/shop --name support")).toMatchObject({ created: [] });
});

test("a project's own .env.example stays, and its Vitest runs the test", async () => {
  const manifest = '{"type":"module","devDependencies":{"vitest":"4"}}';
  const { json, cwd } = project({ "package.json": manifest, ".env.example": "MINE=1\n" });
  const { kept, next } = await json("init");
  expect([kept, read(cwd, ".env.example")]).toEqual([[".env.example"], "MINE=1\n"]);
  expect(next.at(-1)).toBe("npx vitest run agent.test.ts");
  expect(read(cwd, "agent.test.ts")).toContain('import { test } from "vitest"');
});

test.each([
  ["init", /agent.ts" exists.*--name/, (cwd) => writeFileSync(join(cwd, "agent.ts"), "mine")],
  ["init", /agent.js" exists/, (cwd) => writeFileSync(join(cwd, "agent.js"), "mine")],
  ["init", /agent.test.ts" exists/, (cwd) => mkdirSync(join(cwd, "agent.test.ts"))],
  ["init", /agent.ts" exists/, (cwd) => symlinkSync("nowhere.ts", join(cwd, "agent.ts"))],
  ["init --name ../up", /--name must be/, () => {}],
  ["init bot.ts", /Cannot write to "bot.ts"/, () => {}],
])("`%s` writes nothing, and says %s", async (args, message, prepare) => {
  const { topica, cwd } = project();
  prepare(cwd);
  const before = readdirSync(cwd);
  expect(await topica(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual(before);
});

test("a package.json that is not JSON is named", async () => {
  const { topica, cwd } = project();
  mkdirSync(join(cwd, "app"));
  writeFileSync(join(cwd, "app", "package.json"), "{,}");
  expect((await topica("init app")).stderr).toMatch(/Cannot read ".*package.json"/);
  expect(existsSync(join(cwd, "app", "agent.mts"))).toBe(false);
});
