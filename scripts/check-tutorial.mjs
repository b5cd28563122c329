// Follows the tutorial in an empty folder, as a reader would. Every file, command and output comes from the page:
//   ts       is saved, if its first line names a file
//   diff     is applied to the file that its first line names
//   sh       must succeed
//   console  has commands after `$ `, each of which must print the lines below it
// Usage: node scripts/check-tutorial.mjs TARBALL
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { marked } from "marked";
import { env, root, run } from "./check-steps.mjs";

assert.ok(process.argv[2], "Usage: node scripts/check-tutorial.mjs TARBALL");
env.TARBALL = resolve(process.argv[2]);
Object.assign(env, { NO_COLOR: "1", npm_config_loglevel: "error", npm_config_update_notifier: "false" });
env.npm_config_prefer_offline = "true";
for (const name of ["FORCE_COLOR", "TOPICA_STORE", "CRASH"]) delete env[name];

const folder = mkdtempSync(join(tmpdir(), "topica-tutorial-"));
const fileNamedIn = (block) => /^ ?\/\/ ([\w-]+\.ts)\n/.exec(block)?.[1];

/** Removes what differs between readers: times, generated ids, and how their shell reports a killed process. */
const comparable = (output) =>
  output
    .replace(/\b[\d.]+ m?s\b/g, "TIME")
    .replace(/\b[0-9a-z]{25}\b/g, "ID")
    .replace(/^.*\bKilled\b.*$\n?/gm, "")
    .trim();

function applyDiff(block) {
  const file = join(folder, fileNamedIn(block));
  const lines = block.split("\n").slice(1);
  const without = (sign) => lines.flatMap((line) => (line.startsWith(sign) ? [] : `${line.slice(1)}\n`)).join("");
  const parts = readFileSync(file, "utf8").split(without("+"));
  assert.equal(parts.length, 2, `This diff must fit exactly one place:\n${block}`);
  writeFileSync(file, parts.join(without("-")));
}

let compared = 0;
function runSession(block) {
  let status = 0;
  for (const entry of block.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = entry.split("\n");
    // Each command has a shell of its own, which starts with the last one's status, for `echo $?`.
    const script = `exec 2>&1; (exit ${status}); ${command}; exit $?`;
    const result = spawnSync("bash", ["-c", script], { cwd: folder, env, encoding: "utf8", timeout: 120_000 });
    assert.ifError(result.error);
    assert.equal(comparable(result.stdout), comparable(shown.join("\n")), `${command}\nprinted:\n${result.stdout}`);
    status = result.status;
    compared++;
  }
}

try {
  for (const { lang, text } of marked.lexer(readFileSync(join(root, "docs/start/tutorial.md"), "utf8"))) {
    if (lang === "ts" && fileNamedIn(text)) writeFileSync(join(folder, fileNamedIn(text)), `${text}\n`);
    if (lang === "diff") applyDiff(text);
    if (lang === "sh") await run(folder, "bash", "-ec", text.replace(/\/path\/to\/topica-\S+\.tgz/, '"$TARBALL"'));
    if (lang === "console") runSession(text);
  }
} finally {
  rmSync(folder, { recursive: true });
}
assert.ok(compared > 0, "The tutorial has no commands.");
console.log(`${compared} commands print what the tutorial shows.`);
