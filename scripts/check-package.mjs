// Installs the package as users do, with plain npm into empty projects, and uses it there.
// Usage: node scripts/check-package.mjs [FOLDER]. A named folder is kept, with the projects `tarball` and `git`.
// The git install takes what is committed; the tarball takes the working tree.
import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { check, checkAssistant, consumer, env, root, run } from "./check-steps.mjs";

const read = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const manifest = read(root, "package.json");
const work = process.argv[2] ? resolve(process.argv[2]) : mkdtempSync(join(tmpdir(), "topica-package-"));

/** Offers the workspace's SQLite addon as the prebuilt binary that each install would download, or else compile. */
async function shareAddon() {
  const driver = realpathSync(join(root, "node_modules", "better-sqlite3"));
  const { version } = read(driver, "package.json");
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  await run(driver, "tar", "-czf", join(work, name), "build/Release/better_sqlite3.node");
  env.npm_config_better_sqlite3_local_prebuilds = work;
  // Should npm pick a newer driver than the lockfile's, it at least compiles quickly.
  env.CFLAGS = env.CXXFLAGS = "-O0";
}

async function install(name, source) {
  const project = join(work, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ name: `from-${name}`, private: true, type: "module" }));
  await run(project, "npm", "install", source);
  cpSync(consumer, project, { recursive: true });
  for (const file of [...Object.values(manifest.exports), ...Object.values(manifest.bin ?? {})]) {
    assert.ok(existsSync(join(project, "node_modules", "topica", file)), `${file} is missing from the ${name} install`);
  }
  return project;
}

function typeCheck(folder) {
  const types = join(root, "node_modules", "@types");
  return run(folder, process.execPath, join(root, "node_modules/typescript/bin/tsc"), "--typeRoots", types);
}

/** Compiles the consumer against the published declarations, then runs it against a local model server. */
async function runAssistant(project) {
  await typeCheck(project);
  await checkAssistant(project, process.execPath, "assistant.js");
}

/** Each is outside the versions that Topica is developed with. */
const OWN_VERSIONS = [
  "@google/genai@3.6.1",
  "@opentelemetry/api@1.3.0",
  "bullmq@5.34.10",
  "ioredis@5.3.2",
  "pg@8.7.3",
  "zod@3.25.76",
];

async function installBesideOwnVersions(tarball) {
  const app = join(work, "own-versions");
  cpSync(consumer, app, { recursive: true });
  writeFileSync(join(app, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run(app, "npm", "install", "--package-lock-only", "--save-exact", ...OWN_VERSIONS);
  await run(app, "npm", "install", "--ignore-scripts", tarball);
  await run(app, process.execPath, "own-versions.mjs");
}

async function checkInit(project) {
  await run(project, process.execPath, join("node_modules", "topica", manifest.bin.topica), "init", "started");
  const folder = join(project, "started");
  const compilerOptions = { noEmit: true, skipLibCheck: true, noUncheckedIndexedAccess: true };
  const config = { extends: "../tsconfig.json", compilerOptions, files: ["agent.test.ts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  await typeCheck(folder);
}

async function checkShippedDocs(project) {
  const shipped = join(project, "node_modules", "topica");
  const docsIn = (folder) => readdirSync(join(folder, "docs"), { recursive: true }).sort();
  assert.deepEqual(docsIn(shipped), docsIn(root));
  assert.ok(existsSync(join(shipped, "llms.txt")), "llms.txt is missing from the tarball");
  await run(root, process.execPath, "scripts/check-links.mjs", shipped);
}

async function bundleWithoutDrivers(project) {
  const bare = join(work, "bare");
  for (const name of ["topica", "rxjs", "tslib", "zod", "croner", "@opentelemetry/api"]) {
    cpSync(join(project, "node_modules", name), join(bare, "node_modules", name), { recursive: true });
  }
  cpSync(join(project, "echo.mjs"), join(bare, "echo.mjs"));
  const outfile = join(work, "bundle.mjs");
  await build({
    entryPoints: [join(bare, "echo.mjs")],
    outfile,
    bundle: true,
    minify: true,
    platform: "node",
    format: "esm",
  });
  assert.equal((await run(work, process.execPath, outfile)).trim(), "HELLO");
}

mkdirSync(work, { recursive: true });
await shareAddon();
const project = join(work, "tarball");
const tarball = join(work, `${manifest.name}-${manifest.version}.tgz`);
await check("installs from the tarball", async () => {
  await run(root, "npm", "pack", "--pack-destination", work);
  await install("tarball", tarball);
});
await check("installs beside an application's own versions of its peers", () => installBesideOwnVersions(tarball));
await check("type-checks and runs an assistant on SQLite", () => runAssistant(project));
await check("what `topica init` writes type-checks", () => checkInit(project));
await check("ships the docs and llms.txt, and their links resolve", () => checkShippedDocs(project));
await check("the tutorial prints what it shows", () =>
  run(root, process.execPath, "scripts/check-tutorial.mjs", tarball),
);
await check("importing topica loads no driver, vendor SDK or zod", () => run(project, process.execPath, "imports.mjs"));
await check("every subpath loads without the optional peers", () =>
  run(project, process.execPath, "imports.mjs", "subpaths"),
);
await check("bundles with no driver installed", () => bundleWithoutDrivers(project));
await check("two copies share one container", async () => {
  const copy = join(project, "node_modules", "topica-copy");
  cpSync(join(project, "node_modules", "topica"), copy, { recursive: true });
  await run(project, process.execPath, "two-copies.mjs");
  rmSync(copy, { recursive: true });
});
await check("installs from a git URL and runs the assistant", async () => {
  await runAssistant(await install("git", `git+${pathToFileURL(resolve(root))}`));
});
if (!process.argv[2]) rmSync(work, { recursive: true });
