// What the checks of the installed package share.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LLMock } from "@copilotkit/aimock";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const consumer = join(root, "scripts", "consumer");

/** The environment of every program that `run` starts. */
export const env = { ...process.env, npm_config_audit: "false", npm_config_fund: "false" };
// Started through pnpm, this would make `prepare` take npm for the workspace's own install.
delete env.npm_config_user_agent;

/** Runs a program that must succeed, and returns its standard output. */
export async function run(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const [status] = await once(child, "close");
  assert.equal(status, 0, `${command} ${args.join(" ")} failed in ${cwd}:\n${output.stdout}${output.stderr}`);
  return output.stdout;
}

export async function check(name, body) {
  const started = Date.now();
  await body();
  console.log(`ok  ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
}

/** Runs the consumer's assistant twice in a folder that has no log yet, against a local model server. */
export async function checkAssistant(folder, ...command) {
  const model = new LLMock({ host: "127.0.0.1", port: 0 });
  model.on({ predicate: ({ messages }) => messages.at(-1).content?.includes("shipped") }, { content: "It shipped." });
  model.onMessage("1042", { toolCalls: [{ name: "find_order", arguments: '{"number":"1042"}' }] });
  Object.assign(env, { OPENAI_BASE_URL: `${await model.start()}/v1`, OPENAI_API_KEY: "made-up" });
  try {
    const expected = { text: "It shipped.", first: "AssistantInvoke", last: "AssistantRespond" };
    const start = async () => JSON.parse(await run(folder, ...command));
    assert.deepEqual(await start(), { ...expected, lookups: ["1042"] });
    assert.deepEqual(await start(), { ...expected, lookups: [] }, "a second process finds the run in the file");
    assert.equal(model.getRequests().length, 2);
  } finally {
    delete env.OPENAI_BASE_URL;
    delete env.OPENAI_API_KEY;
    await model.stop();
  }
}
