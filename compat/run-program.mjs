// Runs one program of a release's docs, between its `before` and `after`. Usage: node run-program.mjs NAME
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROGRAMS } from "./programs.mjs";

const name = process.argv[2];
const { before, after, reads = [] } = PROGRAMS[name];
const folder = join(import.meta.dirname, "runs", name);
mkdirSync(folder, { recursive: true });
process.chdir(folder);

let code = readFileSync(join(import.meta.dirname, "docs", `${name}.js`), "utf8");
for (const [written, local] of Object.entries((await before?.()) ?? {})) {
  assert.ok(code.includes(written), `${name} does not hold ${written}`);
  code = code.replace(written, () => local);
}
const file = join(import.meta.dirname, "docs", `${name}.run.mjs`);
writeFileSync(file, `${code}\nexport { ${reads.join(", ")} };\n`);
const program = await import(pathToFileURL(file));
await after?.(program);
