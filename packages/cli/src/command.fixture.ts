import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { desk } from "@topica/fixtures/desk";
import { Container } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { expect, onTestFinished, vi } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const installed = process.env.TOPICA_BIN && resolve(process.env.TOPICA_BIN);
const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const COMMAND = installed ? [installed] : [process.execPath, "--import", tsx, join(root, "packages/cli/src/main.ts")];

const MODULE = `import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { desk } from "./desk.ts";

const made = desk(undefined, { systemMessage: process.env.SYSTEM_MESSAGE as string | undefined });
export const { front, words, order } = made;
export const slow = made.assistant("slow", made.node("wait", made.input, async (text: string) => {
  console.error("working");
  while (!existsSync("go")) await sleep(20);
  return text;
}, made.output));
export default made.support;
`;

/** Gives the installed command an optional peer, as `npm install` would. */
export function addPeer(name) {
  const place = installed && join(installed, "../..", name);
  if (!place || existsSync(place)) return;
  mkdirSync(dirname(place), { recursive: true });
  symlinkSync(realpathSync(join(root, "node_modules", name)), place);
}

/** A user's project with the module `bot.ts`, and its `topica.db` open in this process too. */
export function project(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "topica-command-"));
  const all = { "package.json": '{"type":"module"}', "bot.ts": MODULE, ...files };
  for (const [name, content] of Object.entries(all)) writeFileSync(join(cwd, name), content);
  copyFileSync(join(root, "packages/fixtures/src/desk.fixture.ts"), join(cwd, "desk.ts"));
  symlinkSync(installed ? join(installed, "../..") : join(root, "node_modules"), join(cwd, "node_modules"));
  const container = new Container();
  container.registerEventStore(new SqliteEventStore({ path: join(cwd, "topica.db") }));
  onTestFinished(async () => {
    await container.shutdown();
    rmSync(cwd, { recursive: true, force: true });
  });

  /** How to start the command in this project. */
  function commandLine(args) {
    const [command, ...rest] = [...COMMAND, ...args];
    const source = installed ? {} : { TSX_TSCONFIG_PATH: join(root, "tsconfig.json") };
    return { command, args: rest, cwd, env: { PATH: process.env.PATH, TERM: "xterm", ...source } };
  }

  /** Starts the command. With `terminal`, `script` gives it a real one, and all that it prints is in `stdout`. */
  function start(args, { env = {}, terminal = false } = {}) {
    const words = [...COMMAND, ...args];
    const quoted = words.map((word) => `'${word}'`).join(" ");
    const inTerminal =
      process.platform === "darwin"
        ? ["script", "-q", "/dev/null", ...words]
        : ["script", "-qec", `exec ${quoted}`, "/dev/null"];
    const [file, ...rest] = terminal ? inTerminal : words;
    const child = spawn(file, rest, { cwd, env: { ...commandLine(args).env, ...env } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    child.stdin.on("error", () => {});
    const printed = (pattern) =>
      vi.waitFor(() => {
        expect(output.stdout + output.stderr).toMatch(pattern);
        return pattern.exec(output.stdout + output.stderr);
      }, 50_000);
    return { child, printed, done: once(child, "close").then(([code]) => ({ code, ...output })) };
  }

  function topica(args, { input = "", ...options } = {}) {
    const { child, done } = start(typeof args === "string" ? args.split(" ") : args, options);
    child.stdin.end(input);
    return done;
  }

  const json = async (args, options = {}) => JSON.parse((await topica(`${args} --json`, options)).stdout);
  return { ...desk(container), cwd, store: container.eventStore, commandLine, start, topica, json };
}
