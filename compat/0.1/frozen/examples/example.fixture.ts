import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { LLMock } from "@copilotkit/aimock";
import { onTestFinished } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;

/** Runs an example's `main.ts` in a process of its own, with none of this machine's model settings. */
export async function runExample(name, { args = [], env = {}, cwd = folderWith({}), input = "" } = {}) {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([key]) => !key.startsWith("OPENAI_")));
  const child = spawn(process.execPath, ["--import", tsx, join(root, "examples", name, "main.ts"), ...args], {
    cwd,
    env: { ...inherited, TSX_TSCONFIG_PATH: join(root, "tsconfig.json"), ...env },
  });
  onTestFinished(() => void child.kill());
  child.stdin.end(input);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  const [status] = await once(child, "close");
  return { status, ...output };
}

/** A model server on loopback for the length of one test, and the variables that point an example at it. */
export async function startModel() {
  const model = new LLMock({ host: "127.0.0.1", port: 0 });
  const url = await model.start();
  onTestFinished(() => model.stop());
  return { model, env: { OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: "made-up-key" } };
}

/** A folder with these files, for the length of one test. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "topica-example-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
