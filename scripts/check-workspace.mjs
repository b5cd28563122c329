// Checks that each package declares what it imports, and that turbo's cache key for a task covers what the task reads.
// An undeclared import would work, through the root's node_modules, but a change behind it would not rerun the tests.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import ts from "typescript";

const readJson = (file) => ts.readConfigFile(file, ts.sys.readFile).config;
const output = (command, args) => execFileSync(command, args, { encoding: "utf8", maxBuffer: Infinity, stdio: "pipe" });
const files = output("git", ["ls-files", "--cached", "--others", "--exclude-standard", "packages"])
  .split("\n")
  .filter(existsSync);
const root = readJson("package.json");
const { paths } = readJson("tsconfig.json").compilerOptions;
const problems = new Set();

const ownerOf = (file) => `@topica/${posix.normalize(file).split("/")[1]}`;
const isTest = (file) => /\.(test|test-d)\.tsx?$/.test(file);
const isShipped = (file) => file.includes("/src/") && !isTest(file) && !/\.fixture\.tsx?$/.test(file);

/** The package that an import names. `topica/sqlite`, for example, is `@topica/stores`. */
function packageBehind(specifier) {
  if (paths[specifier]) return ownerOf(paths[specifier][0]);
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function importsOf(folder, name) {
  return files
    .filter((file) => file.startsWith(`${folder}/`) && /\.(tsx?|mjs)$/.test(file))
    .flatMap((file) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
      return importedFiles.flatMap(({ fileName: specifier }) => {
        if (!specifier.startsWith(".")) return isBuiltin(specifier) ? [] : [{ file, target: packageBehind(specifier) }];
        const path = posix.join(posix.dirname(file), specifier);
        if (!path.startsWith(`${folder}/`) && path !== "package.json") {
          problems.add(`${file} leaves its package by the path ${specifier}. Import the other package by its name.`);
        }
        return [];
      });
    })
    .filter(({ target }) => target !== name);
}

// The benchmark is outside the workspace.
const packages = files
  .filter((file) => /^packages\/(?!bench\/)[^/]+\/package\.json$/.test(file))
  .map((file) => {
    const [folder, manifest] = [posix.dirname(file), readJson(file)];
    return { folder, manifest, imports: importsOf(folder, manifest.name) };
  });
const byName = new Map(packages.map((each) => [each.manifest.name, each]));

for (const [name, range] of Object.entries(root.peerDependencies)) {
  if (range !== "*") problems.add(`The peer ${name} must be "*". Its oldest version belongs in optional-peer.ts.`);
}

function checkManifest({ folder, manifest, imports }) {
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.devDependencies };
  const published = {
    ...root.devDependencies,
    ...root.dependencies,
    ...root.optionalDependencies,
    ...root.peerDependencies,
  };
  for (const { file, target } of imports) {
    if (!declared[target]) problems.add(`${file} imports ${target}. Add it to ${folder}/package.json.`);
  }
  for (const [name, range] of Object.entries(declared)) {
    if (byName.has(name) && !imports.some(({ target }) => target === name)) {
      problems.add(`${folder}/package.json declares ${name}, which it does not import.`);
    }
    if (published[name] && ![published[name], root.devDependencies[name]].includes(range)) {
      problems.add(
        `${folder}/package.json wants ${name} ${range}, but the root's package.json wants ${published[name]}.`,
      );
    }
  }
  const own = files.filter((file) => file.startsWith(`${folder}/`));
  if (own.some(isTest) && !manifest.scripts?.test) problems.add(`${folder} has tests but no "test" script.`);
  if (own.some(isShipped) && !manifest.scripts?.typecheck) problems.add(`${folder} has no "typecheck" script.`);
}

/** The workspace packages that some of a package's files load, directly or through the files that it exports. */
function reachedFrom({ imports }, includes, reached = new Set()) {
  for (const { file, target } of imports) {
    if (!includes(file) || !byName.has(target) || reached.has(target)) continue;
    reachedFrom(byName.get(target), target === "@topica/fixtures" ? () => true : isShipped, reached.add(target));
  }
  return reached;
}

const turbo = ["node_modules/turbo/bin/turbo", "run", "test", "typecheck", "--dry=json"];
const tasks = new Map(JSON.parse(output(process.execPath, turbo)).tasks.map((task) => [task.taskId, task]));
const upstreamOf = (id) => tasks.get(id).dependencies.flatMap((each) => [each, ...upstreamOf(each)]);

function checkTasks(each) {
  const { name, scripts = {} } = each.manifest;
  const expectUpstream = (task, upstream, reached) => {
    for (const other of reached) {
      if (other === name || upstreamOf(`${name}#${task}`).includes(`${other}#${upstream}`)) continue;
      problems.add(
        `${name}#${task} reads ${other}. Make it depend on ${other}#${upstream} in ${each.folder}/turbo.json.`,
      );
    }
  };
  if (scripts.test)
    expectUpstream(
      "test",
      "source",
      reachedFrom(each, () => true),
    );
  if (!scripts.typecheck) return;
  const compiledAgainst = reachedFrom(each, isShipped);
  expectUpstream("typecheck", "typecheck", compiledAgainst);
  // Without the reference, the compiler reads the other package's source, where internal members are visible.
  const { references = [] } = readJson(`${each.folder}/tsconfig.json`);
  for (const other of compiledAgainst) {
    if (other === name || references.some(({ path }) => ownerOf(posix.join(each.folder, path)) === other)) continue;
    problems.add(`${each.folder}/tsconfig.json needs a reference to ${byName.get(other).folder}.`);
  }
}

for (const each of packages) {
  checkManifest(each);
  checkTasks(each);
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.size > 0 ? 1 : 0;
