import { readFileSync } from "node:fs";
import { defineConfig } from "tsdown";

const read = (file) => JSON.parse(readFileSync(new URL(file, import.meta.url), "utf8"));
const { exports } = read("package.json");

// Each `topica` or `topica/*` path of tsconfig.json is an entry point, and so is the command.
const entry = { topica: "./packages/cli/src/main.ts" };
for (const [name, [source]] of Object.entries(read("tsconfig.json").compilerOptions.paths)) {
  if (!/^topica(\/|$)/.test(name)) continue;
  const [file, subpath] = [name.slice("topica/".length) || "index", name.replace("topica", ".")];
  if (!exports[subpath]) throw new Error(`Add "${subpath}": "./dist/${file}.js" to "exports" in package.json.`);
  entry[file] = source;
}

/** A file that holds some of Kysely's code begins with its license. */
function kyselyLicense({ moduleIds }) {
  const [folder] = moduleIds.flatMap((id) => id.match(/^.*node_modules[\\/]kysely[\\/]/) ?? []);
  return folder ? `/*! This file includes Kysely.\n\n${readFileSync(`${folder}LICENSE`, "utf8")}*/` : "";
}

export default defineConfig({
  entry,
  format: "esm",
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true,
  // Kysely is no part of the API, and loading its 264 files is a quarter of a cold start. No other package is bundled,
  // so importing one that package.json does not declare fails the build.
  deps: { alwaysBundle: (id, importer) => id === "kysely" && !importer?.endsWith(".d.ts"), onlyBundle: ["kysely"] },
  outputOptions: { chunkFileNames: "chunks/[name]-[hash].js", postBanner: kyselyLicense },
  report: false,
});
