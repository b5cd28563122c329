import { readFileSync } from "node:fs";

/** The source files behind `topica` and its subpaths. */
const PUBLISHED = Object.entries(JSON.parse(readFileSync("tsconfig.json", "utf8")).compilerOptions.paths)
  .filter(([name]) => /^topica(\/|$)/.test(name))
  .map(([, [file]]) => `^${file.slice("./".length)}$`);

/** What each package may import besides itself. `cli` and `bench` may import any. */
const PACKAGES = {
  core: [],
  stores: ["core"],
  models: ["core"],
  tools: ["core"],
  patterns: ["core"],
  workers: ["core"],
  testing: ["core"],
  server: ["core"],
  studio: ["server"],
};

/** Core's folders from the bottom. A folder imports its own layer and those below. `inspect` has its own rule. */
const CORE_LAYERS = [
  "errors|definition|time|http|values|messages|events",
  "store|conversation|cache|bus",
  "container",
  "recording",
  "topic",
  "tool|step",
  "llm",
  "command",
  "node",
  "workflow",
  "control",
  "state",
  "engine",
  "replay",
  "run",
  "assistant",
  "load",
  "worker",
];

const FIXTURE = "\\.fixture\\.tsx?$";
const core = (folders) => `^packages/core/src/(${folders})/`;
const upTo = (layer) => CORE_LAYERS.slice(0, CORE_LAYERS.indexOf(layer) + 1);
const rule = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    rule("no-runtime-cycle", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    rule("no-cycle-in-engine", { path: core("engine") }, { circular: true }),
    rule(
      "driver-is-private",
      { pathNot: `${core("engine")}(launch|resume)\\.ts$` },
      { path: `${core("engine")}run-driver\\.ts$` },
    ),
    rule(
      "inspect-only-reads",
      { path: core("inspect") },
      { path: "^packages/core/src/", pathNot: core([...upTo("state"), "inspect"].join("|")) },
    ),
    rule("resolvable", {}, { couldNotResolve: true }),
    ...Object.entries(PACKAGES).map(([name, allowed]) =>
      rule(
        `package-${name}`,
        { path: `^packages/${name}/` },
        { path: "^packages/", pathNot: `^packages/(${[name, ...allowed].join("|")})/|node_modules` },
      ),
    ),
    ...CORE_LAYERS.map((layer) =>
      rule(
        `core-layer-${layer.split("|")[0]}`,
        { path: core(layer) },
        { path: "^packages/core/src/", pathNot: core(upTo(layer).join("|")) },
      ),
    ),
    rule(
      "core-has-no-drivers",
      { path: "^packages/core/" },
      { path: "node_modules", pathNot: "node_modules/(croner|rxjs|zod|@opentelemetry/api)/" },
    ),
    rule(
      "core-through-its-entry-points",
      { pathNot: "^packages/(core|bench)/" },
      { path: "^packages/core/src/", pathNot: "^packages/core/src/(index|internal|runtime)\\.ts$" },
    ),
    rule(
      "helpers-know-no-runtime",
      { path: "^packages/core/src/internal\\.ts$" },
      { pathNot: core("errors|time|http|values|messages|events|store|cache") },
    ),
    rule("public-api-only", { path: "^packages/patterns/" }, { path: "^packages/core/src/(internal|runtime)\\.ts$" }),
    rule(
      "examples-import-what-users-can",
      { path: "^examples/" },
      { path: "^(packages|scripts)/", pathNot: PUBLISHED },
    ),
    rule("fixtures-are-for-tests", {}, { path: FIXTURE }),
    rule(
      "studio-takes-only-types",
      { path: "^packages/studio/" },
      { path: "^packages/server/", dependencyTypesNot: ["type-only"] },
    ),
  ],
  options: {
    exclude: {
      path: "\\.(test|test-d)\\.tsx?$|^packages/(bench|stores/formats)/|^examples/next-chat/|^dist/|/\\.turbo/",
    },
    doNotFollow: { path: ["node_modules", FIXTURE] },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
