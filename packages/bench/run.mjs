// Installs the peers, builds the package and the sides into this folder, and runs the benchmark.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "..", "..");
const modules = join(here, "node_modules");

/** Set-up talks on standard error, so that standard output holds only the tables. */
function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: here, stdio: ["ignore", 2, 2], ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function installPeers() {
  const stamp = join(modules, ".installed");
  const lockfile = createHash("sha256")
    .update(readFileSync(join(here, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lockfile) return;
  console.error("Installing the peers.");
  run("npm", ["ci", "--loglevel=error"], { shell: process.platform === "win32" });
  // Without a copy here, every side finds the workspace's SQLite driver, which is compiled already.
  rmSync(join(modules, "better-sqlite3"), { recursive: true, force: true });
  writeFileSync(stamp, lockfile);
}

/** Mastra needs Node 22. Under an older one, conda-forge's build is fetched if micromamba is there to do it. */
function findNode22() {
  if (process.env.TOPICA_NODE_22 || Number.parseInt(process.versions.node, 10) >= 22) return;
  const prefix = join(modules, ".node-22");
  const node = join(prefix, "bin", "node");
  const create = ["create", "-qy", "-p", prefix, "--override-channels", "-c", "conda-forge", "nodejs=22"];
  if (!existsSync(node)) spawnSync("micromamba", create, { stdio: ["ignore", 2, 2] });
  if (existsSync(node)) process.env.TOPICA_NODE_22 = node;
}

/** The package is built as it is published, and placed as if it were installed beside its peers. */
async function buildAll() {
  const { build } = await import("tsdown");
  const { default: published } = await import(pathToFileURL(join(root, "tsdown.config.mjs")));
  const shared = { config: false, dts: false, logLevel: "warn" };
  const entry = Object.fromEntries(Object.entries(published.entry).filter(([, file]) => existsSync(join(root, file))));
  await build({ ...published, ...shared, entry, cwd: root, outDir: join(modules, "topica", "dist") });
  copyFileSync(join(root, "package.json"), join(modules, "topica", "package.json"));
  // Plain JavaScript, so that no loader is part of a measurement.
  await build({
    ...shared,
    cwd: here,
    entry: {
      sample: "src/sample.ts",
      "model-server": "src/agent/model-server.ts",
      "fleet-worker": "src/sides/topica/fleet-worker.ts",
      "turn-worker": "src/sides/topica/turn-worker.ts",
      "topica-server": "src/programs/topica-server.ts",
      "ai-sdk-server": "src/programs/ai-sdk-server.ts",
      "topica-once": "src/programs/topica-once.ts",
      "ai-sdk-once": "src/programs/ai-sdk-once.ts",
      "bare-loop-once": "src/programs/bare-loop-once.ts",
    },
    tsconfig: false,
    fixedExtension: false,
    deps: { neverBundle: [/^[@a-z][^:]*$/] },
  });
}

if (!existsSync(join(root, "packages", "stores", "node_modules"))) {
  run(process.execPath, [join(root, "scripts", "run.mjs"), "setup"]);
}
installPeers();
findNode22();
await buildAll();
run(process.execPath, ["--import", "tsx", join(here, "src", "main.ts"), ...process.argv.slice(2)], {
  stdio: "inherit",
});
