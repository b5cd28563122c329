// Compiles and runs the examples and the docs' programs of each earlier release against the installed package.
// Usage: node scripts/check-compat.mjs FOLDER [VITEST FILTERS], after check-package.mjs with the same folder.
import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { check, root, run } from "./check-steps.mjs";

const [work, ...filters] = process.argv.slice(2);
assert.ok(work, "Usage: node scripts/check-compat.mjs FOLDER");
const installed = resolve(work, "tarball");
const compat = join(root, "compat");
const node = (folder, script, ...args) => run(folder, process.execPath, join(root, script), ...args);

/** What the programs and their tests need beside Topica and its dependencies. They come from the workspace. */
const PACKAGES = [
  ...Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).peerDependencies),
  "@ag-ui/client",
  "@anthropic-ai/bedrock-sdk",
  "@copilotkit/aimock",
  "@modelcontextprotocol/server-filesystem",
  "@opentelemetry/api",
  "@opentelemetry/exporter-trace-otlp-http",
  "@opentelemetry/sdk-trace-node",
  "@topica/fixtures",
  "@types/node",
  "@types/pg",
  "eventsource",
  "vitest",
];

// With no `paths`, `topica` is the installed package.
const TSCONFIG = {
  compilerOptions: {
    ...{ target: "ES2022", lib: ["ES2023"], module: "NodeNext", types: ["node"], skipLibCheck: true, noEmit: true },
    ...{ strict: true, noUncheckedIndexedAccess: true, noImplicitOverride: true },
    ...{ verbatimModuleSyntax: true, allowImportingTsExtensions: true },
  },
  include: ["*.ts", "docs", "examples"],
  exclude: ["**/*.test.ts", "**/*.fixture.ts"],
};
const VITEST = { test: { maxWorkers: 2, maxConcurrency: 2, testTimeout: 60_000, hookTimeout: 60_000 } };

function linkPackages(project) {
  const workspaces = [root, ...readdirSync(join(root, "packages")).map((name) => join(root, "packages", name))];
  for (const name of PACKAGES) {
    const source = workspaces.map((folder) => join(folder, "node_modules", name)).find(existsSync);
    assert.ok(source, `No package of the workspace has installed ${name}.`);
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(source), link);
  }
  // A copy finds the peers that were just linked, and its own dependencies in the folder above.
  cpSync(join(installed, "node_modules", "topica"), join(project, "node_modules", "topica"), { recursive: true });
}

async function makeProject(release, project) {
  rmSync(project, { recursive: true, force: true });
  cpSync(join(compat, release, "frozen"), project, { recursive: true });
  cpSync(join(compat, release, "programs.mjs"), join(project, "programs.mjs"));
  for (const file of ["docs.test.mjs", "run-program.mjs"]) cpSync(join(compat, file), join(project, file));
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify(TSCONFIG));
  writeFileSync(join(project, "vitest.config.mjs"), `export default ${JSON.stringify(VITEST)};`);
  linkPackages(project);

  mkdirSync(join(project, "docs"));
  const blocks = readFileSync(join(project, "docs.md"), "utf8").matchAll(/^## (\S+)\n\n```ts\n(.*?)^```$/gms);
  for (const [, name, code] of blocks) writeFileSync(join(project, "docs", `${name}.ts`), code);
  await build({ absWorkingDir: project, entryPoints: ["*.ts", "docs/*.ts"], outdir: ".", outbase: "." });
}

for (const release of readdirSync(compat).filter((name) => /^\d/.test(name))) {
  const project = join(installed, "compat", release);
  await check(`the programs of ${release} are unedited`, () =>
    run(join(compat, release), "sha256sum", "--check", "--quiet", "SHA256SUMS"),
  );
  await makeProject(release, project);
  await check(`the programs of ${release} compile`, () => node(project, "node_modules/typescript/bin/tsc"));
  await check(`the programs of ${release} run`, async () => {
    const report = ["--reporter=dot", "--reporter=json", "--outputFile=report.json"];
    await node(project, "node_modules/vitest/vitest.mjs", "run", ...report, ...filters);
    process.stdout.write(await node(project, "scripts/check-skips.mjs", "report.json"));
  });
  rmSync(project, { recursive: true });
}
