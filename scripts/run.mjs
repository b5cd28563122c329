// Takes a fresh clone with only Node and npm to a running example or a test run: install, build, run.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { machineFingerprint, REPORT, reportTotal, runVitest, TEST_WORKERS } from "./test-runs.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" };
// Otherwise each run warns of the cycles that the tests' dependencies make. No task is part of a cycle.
env.TURBO_LOG_VERBOSITY ??= "error";

// pnpm does not read npm's `nodedir`, and without it node-gyp downloads headers that are already here.
const nodePrefix = dirname(dirname(process.execPath));
if (existsSync(join(nodePrefix, "include", "node", "node.h"))) env.npm_config_nodedir = nodePrefix;

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Set-up talks on standard error, so that standard output holds only what was asked for. */
function pnpm(...args) {
  run("npx", ["-y", manifest.packageManager, ...args], {
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
}

/** Installs `root` (enough to build and run) or `all`, unless that is done for this lockfile and this Node. */
function install(scope) {
  const stamp = join(root, "node_modules", ".topica-installed");
  const lockfile = createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .digest("hex");
  const state = (installed) => `${installed} ${process.versions.modules} ${lockfile}`;
  const current = existsSync(stamp) ? readFileSync(stamp, "utf8") : "";
  if (current === state("all") || current === state(scope)) return;
  console.error("Installing. Where no prebuilt SQLite driver can be downloaded, compiling it takes about two minutes.");
  pnpm("install", "--frozen-lockfile", ...(scope === "root" ? ["--filter", manifest.name] : []));
  writeFileSync(stamp, state(scope));
}

function build() {
  pnpm("exec", "turbo", "run", "//#build", "--output-logs=errors-only");
}

/** Runs tasks to their end even if one fails, and returns the exit status. */
function turbo(args, variables) {
  const command = [
    "-y",
    manifest.packageManager,
    "exec",
    "turbo",
    "run",
    "--continue=dependencies-successful",
    ...args,
  ];
  const options = { cwd: root, env: { ...env, ...variables }, stdio: "inherit", shell: process.platform === "win32" };
  const { status, error } = spawnSync("npx", command, options);
  if (error) throw error;
  return status ?? 1;
}

function typecheck(args) {
  const concurrency = `--concurrency=${availableParallelism()}`;
  return turbo(["typecheck", "typecheck:examples", concurrency, "--output-logs=errors-only", ...args]);
}

/** Runs each package's tests, or takes their result from the cache if nothing that they read has changed. */
function testPackages() {
  const packages = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
  const hasTests = (folder) => {
    const file = join(folder, "package.json");
    return existsSync(file) && JSON.parse(readFileSync(file, "utf8")).scripts?.test !== undefined;
  };
  const reports = [root, ...packages].filter(hasTests).map((folder) => join(folder, REPORT));
  for (const report of reports) rmSync(report, { force: true });

  // The packages that run at once share the workers, so the machine is no busier than under one Vitest.
  const atOnce = Math.ceil(TEST_WORKERS / 4);
  const status = turbo(
    ["test", "test:examples", `--concurrency=${atOnce}`, "--env-mode=loose", "--output-logs=new-only"],
    {
      TOPICA_MACHINE: machineFingerprint(),
      VITEST_MAX_WORKERS: process.env.VITEST_MAX_WORKERS ?? String(Math.floor(TEST_WORKERS / atOnce)),
    },
  );
  return reportTotal(reports, status);
}

/** Paths and flags are Vitest's, and such a run is never cached. */
function testSelection(args) {
  const report = join(root, ".turbo", `selection-${process.pid}.json`);
  const status = reportTotal([report], runVitest(args, report));
  rmSync(report, { force: true });
  return status;
}

function example(file, args) {
  run(process.execPath, ["--import", import.meta.resolve("tsx"), join(root, file), ...args], {
    // npm moves to the package's root, but relative paths mean the folder where the user typed them.
    cwd: process.env.INIT_CWD ?? process.cwd(),
    // Without the source's path aliases, `topica` resolves to the build, as it does for a user.
    env: { ...env, TSX_TSCONFIG_PATH: join(root, "scripts", "tsconfig.built.json") },
  });
}

const [verb, ...args] = process.argv.slice(2);
if (!["start", "test", "typecheck", "setup"].includes(verb)) {
  console.error("Usage: node scripts/run.mjs start|test|typecheck|setup [arguments]");
  process.exit(2);
}
install(verb === "start" ? "root" : "all");
if (verb === "typecheck") process.exit(typecheck(args));
build();
if (verb === "start") example("examples/docs-assistant/main.ts", args);
if (verb === "test") process.exitCode = args.length > 0 ? testSelection(args) : testPackages();
