// Runs each program of a release's docs in a process and a folder of its own. scripts/check-compat.mjs copies this
// file into the project that it makes. The release's programs.mjs has an entry for each program:
//
//   prints       all of its standard output, or a pattern. By default it prints nothing
//   before()     supplies what it declares or reads, and may return { address in the program: local address }
//   after(names) uses what it exports, and the variables that `reads` lists
//   model        the stand-in model server's rules, as [match, response]
//   servers(all) the variables that point it at this test's Postgres and Redis
//   killsItself  it is started a second time
//   compileOnly  why it is not run
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { LLMock } from "@copilotkit/aimock";
import { startPostgres } from "@topica/fixtures/postgres";
import { startRedis } from "@topica/fixtures/redis-server";
import { beforeAll, expect, test } from "vitest";
import { PROGRAMS } from "./programs.mjs";

const project = import.meta.dirname;
let servers;

beforeAll(async () => {
  const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
  servers = { postgres: [postgres.url, await postgres.createDatabase()], redis: redis.url };
  return () => Promise.all([postgres.stop(), redis.stop()]);
});

test("every program has an entry", () => {
  const names = readdirSync(join(project, "docs")).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
  expect(Object.keys(PROGRAMS).sort()).toEqual(names.sort());
});

const runnable = Object.entries(PROGRAMS).filter(([, { compileOnly }]) => !compileOnly);

test.concurrent.for(runnable)("%s", async ([name, program], { expect, onTestFinished }) => {
  const model = new LLMock({ host: "127.0.0.1", port: 0 });
  for (const [match, response] of program.model ?? []) model.on(match, response);
  const url = await model.start();
  onTestFinished(() => model.stop());

  // Nothing else is inherited, so no key or address of this machine's reaches a program.
  const env = {
    PATH: process.env.PATH,
    ...{ OPENAI_BASE_URL: `${url}/v1`, ANTHROPIC_BASE_URL: url, OLLAMA_BASE_URL: url },
    ...{ OPENAI_API_KEY: "made-up", ANTHROPIC_API_KEY: "made-up", TAVILY_API_KEY: "made-up" },
    ...program.servers?.(servers),
  };
  const output = { stdout: "", stderr: "" };
  const start = () => {
    const child = spawn(process.execPath, [join(project, "run-program.mjs"), name], { env });
    onTestFinished(() => void child.kill("SIGKILL"));
    for (const stream in output) child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
    return once(child, "close");
  };

  if (program.killsItself) expect(await start()).toEqual([null, "SIGKILL"]);
  expect(await start(), output.stdout + output.stderr).toEqual([0, null]);
  const { prints = "" } = program;
  expect(output.stdout.trim()).toEqual(prints instanceof RegExp ? expect.stringMatching(prints) : prints);
});
