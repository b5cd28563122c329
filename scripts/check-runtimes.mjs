// Installs the package where nothing can be compiled, and uses SQLite from Node 22, Bun, Deno, bundles and CommonJS.
// Usage: node scripts/check-runtimes.mjs FOLDER, after check-package.mjs with the same folder.
// The runtimes come from conda-forge through micromamba, unless TOPICA_RUNTIMES names a prefix that has them.
import assert from "node:assert/strict";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { check, checkAssistant, consumer, env, root, run } from "./check-steps.mjs";

assert.ok(process.argv[2], "Usage: node scripts/check-runtimes.mjs FOLDER");
const work = resolve(process.argv[2]);
const tarball = join(work, readdirSync(work).find((name) => /^topica-.*\.tgz$/.test(name)) ?? "topica.tgz");
const withAddon = join(work, "tarball");
const withoutAddon = mkdtempSync(join(work, "no-compiler-"));
const prefix = resolve(process.env.TOPICA_RUNTIMES ?? join(work, "runtimes"));
const newFolder = () => mkdtempSync(join(work, "data-"));

// conda-forge's Bun has no SQLite built in, and must be told where the library is.
const bunSetup = join(work, "bun-setup.mjs");
const library = JSON.stringify(join(prefix, "lib", "libsqlite3.so"));
writeFileSync(bunSetup, `import { Database } from "bun:sqlite";\nDatabase.setCustomSQLite(${library});\n`);

const node22 = join(prefix, "bin", "node");
const RUNTIMES = {
  node: [node22],
  bun: [join(prefix, "bin", "bun"), "--no-install", "--preload", bunSetup],
  deno: [join(prefix, "bin", "deno"), "run", "--allow-all", "--no-lock", "--cached-only"],
};
Object.assign(env, { DENO_DIR: join(work, "deno"), DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" });

async function fetchRuntimes() {
  if (existsSync(node22)) return;
  const channel = ["--override-channels", "-c", "conda-forge"];
  await run(work, "micromamba", "create", "-qy", "-p", prefix, ...channel, "nodejs=22", "bun", "deno");
}

async function installWithoutCompiler() {
  writeFileSync(join(withoutAddon, "package.json"), JSON.stringify({ private: true, type: "module" }));
  // No binary and no headers are downloaded, and the compiler is a program that fails.
  const nodedir = dirname(dirname(process.execPath));
  const broken = ["CC=false", "CXX=false", "npm_config_build_from_source=true", `npm_config_nodedir=${nodedir}`];
  await run(withoutAddon, "env", ...broken, "npm", "install", "--prefer-offline", tarball);
  assert.ok(!existsSync(join(withoutAddon, "node_modules", "better-sqlite3")), "the driver was built after all");
  for (const project of [withAddon, withoutAddon]) cpSync(consumer, project, { recursive: true });
  copyFileSync(join(withAddon, "assistant.js"), join(withoutAddon, "assistant.js"));
}

/** Each command answers what the one before it left waiting, and then all write at once. */
async function shareOneFile(commands) {
  const folder = newFolder();
  const takeTurn = async (command, ...args) => JSON.parse(await run(folder, ...command, ...args));
  for (const [at, command] of commands.entries()) {
    assert.deepEqual(await takeTurn(command, "relay"), { approved: at }, command.join(" "));
  }
  const counts = await Promise.all(commands.map((command) => takeTurn(command, "crowd")));
  assert.equal(Math.max(...counts.map(({ turns }) => turns)), 25 * commands.length);
}

async function bundle(project, format, outfile) {
  const settings = { bundle: true, minify: true, platform: "node", logLevel: "error" };
  await build({ ...settings, entryPoints: [join(project, "shared-file.mjs")], format, outfile });
  return outfile;
}

async function checkCommonJs() {
  const project = join(withAddon, "commonjs");
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "commonjs" }));
  const { default: manifest } = await import(pathToFileURL(join(root, "package.json")), { with: { type: "json" } });
  const subpaths = Object.keys(manifest.exports).filter((subpath) => subpath !== "./package.json");
  const imports = subpaths.map((subpath, at) => `export * as part${at} from "${subpath.replace(".", "topica")}";\n`);
  writeFileSync(join(project, "all.ts"), imports.join(""));
  copyFileSync(join(consumer, "commonjs.ts"), join(project, "main.ts"));
  const compilerOptions = {
    ...{ module: "commonjs", target: "ES2022", strict: true, skipLibCheck: true, rootDir: "." },
    ...{ types: ["node"], typeRoots: [join(root, "node_modules", "@types")] },
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["all.ts", "main.ts"] }));
  // With these options, TypeScript 5 ignores `exports`, and 6 reads it.
  const compile = (compiler, ...flags) => run(project, process.execPath, join(root, compiler, "bin", "tsc"), ...flags);
  await Promise.all([compile("scripts/node_modules/typescript-5"), compile("node_modules/typescript", "--noEmit")]);
  for (const node of [process.execPath, node22]) {
    await run(project, node, "all.js");
    assert.equal((await run(project, node, "main.js")).trim(), "Hello.");
  }
}

await check("installs without a compiler", () => Promise.all([installWithoutCompiler(), fetchRuntimes()]));
if (!process.getBuiltinModule?.("node:sqlite")) {
  await check("says what to do where there is no SQLite at all", () =>
    assert.rejects(
      run(newFolder(), process.execPath, join(withoutAddon, "shared-file.mjs"), "relay"),
      /has no SQLite, and better-sqlite3 does not load.*Use Node 22\.13 or later, or build the driver/,
    ),
  );
}
for (const [name, command] of Object.entries(RUNTIMES)) {
  const [version] = /\d+\.\d+\.\d+/.exec(await run(work, command[0], "--version"));
  await check(`${name} ${version} passes the store's suite on its own SQLite, and runs an assistant`, () =>
    Promise.all([
      run(newFolder(), ...command, join(withoutAddon, "sqlite-suite.mjs")),
      checkAssistant(newFolder(), ...command, join(withoutAddon, "assistant.js")),
    ]),
  );
}
await check("every runtime and bundle shares one file", async () => {
  // Here the addon is installed, but only the Node that built it can load it.
  const script = join(withAddon, "shared-file.mjs");
  await shareOneFile([
    [process.execPath, script],
    ...Object.values(RUNTIMES).map((command) => [...command, script]),
    [process.execPath, await bundle(withAddon, "esm", join(withAddon, "out", "bundle.mjs"))],
    [process.execPath, await bundle(withAddon, "cjs", join(withAddon, "out", "bundle.cjs"))],
    [node22, await bundle(withAddon, "esm", join(newFolder(), "alone.mjs"))],
    [node22, await bundle(withoutAddon, "cjs", join(newFolder(), "alone.cjs"))],
  ]);
});
await check("a CommonJS project finds the types of every subpath, and runs", checkCommonJs);
