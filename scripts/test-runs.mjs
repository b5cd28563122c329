// Starts Vitest, and adds up the reports of several runs. It is loaded before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Where a package's `test` task leaves its report, inside the package. */
export const REPORT = join(".turbo", "test-report.json");

/** Many tests wait for processes and servers, so two cores take two workers, where Vitest's default would be one. */
export const TEST_WORKERS = Math.max(2, availableParallelism() - 1);

/** Runs Vitest from the root, writes its JSON report to `report`, and returns its exit status. */
export function runVitest(args, report) {
  const reporters = [`--reporter=${join(root, "scripts", "test-reporter.mjs")}`];
  if (!args.some((arg) => arg.startsWith("--reporter"))) reporters.unshift("--reporter=default");
  // pnpm sets NODE_PATH to every installed package, which would let a test resolve one that a user does not have.
  const { NODE_PATH: _, ...env } = process.env;
  const vitest = join(root, "node_modules", "vitest", "vitest.mjs");
  const { status, error } = spawnSync(process.execPath, [vitest, "run", ...reporters, ...args], {
    cwd: root,
    env: { ...env, TEST_REPORT_FILE: report },
    stdio: "inherit",
  });
  if (error) throw error;
  return status ?? 1;
}

/** Changes with Node and with the installed programs, so that a test that was skipped runs once its server is there. */
export function machineFingerprint() {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/lib/postgresql"];
  const programs = folders
    .filter((folder) => !folder.includes("node_modules"))
    .map((folder) => [folder, namesIn(folder)]);
  return createHash("sha256")
    .update(JSON.stringify([process.version, process.platform, process.arch, programs]))
    .digest("hex");
}

function namesIn(folder) {
  try {
    return readdirSync(folder);
  } catch {
    // The PATH may name a folder that is missing or unreadable.
    return [];
  }
}

/** Merges reports into `.turbo/all-tests.json`, prints their total as the last line, and returns the exit status. */
export function reportTotal(reports, status) {
  const files = reports.filter(existsSync).flatMap((report) => JSON.parse(readFileSync(report, "utf8")).testResults);
  mkdirSync(join(root, ".turbo"), { recursive: true });
  writeFileSync(join(root, ".turbo", "all-tests.json"), JSON.stringify({ testResults: files }));

  const failures = [
    ...reports.filter((report) => !existsSync(report)).map((report) => `${relative(root, report)} was not written`),
    ...files.flatMap(failuresIn),
  ];
  if (status !== 0 && failures.length === 0) failures.push("an error outside any test, which is shown above");
  const tests = files.flatMap(({ assertionResults }) => assertionResults);
  const passed = tests.filter((test) => test.status === "passed").length;
  const skipped = tests.filter((test) => test.status !== "passed" && test.status !== "failed").length;

  for (const failure of failures) console.log(`Failed: ${failure}`);
  if (skipped > 0) console.log(`${skipped} skipped`);
  console.log(`${passed} passed, ${failures.length} failed`);
  return failures.length > 0 ? 1 : 0;
}

/** A file that fails with no failed test, because it did not load or a hook threw, counts as one failure. */
function failuresIn({ name, status, assertionResults }) {
  const file = relative(root, name);
  const failed = assertionResults.filter((test) => test.status === "failed");
  if (failed.length === 0 && status === "failed") return [file];
  return failed.map(({ fullName }) => `${file} > ${fullName}`);
}
