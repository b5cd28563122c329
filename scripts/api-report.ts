// Lists all that programs can depend on: exports with their types, the command's verbs and flags, and the HTTP routes.
// It also writes the API reference.
// Usage: tsx scripts/api-report.ts [--check]. It reads the build. With --check it compares and does not write.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { program } from "../packages/cli/src/program.ts";
import { createServer } from "../packages/server/src/index.ts";
import { docOf, referencePages } from "./api-reference.ts";
import { type Declared, descendants, inRoot, readEntryPoints, withoutSuffixes } from "./api-surface.ts";

const problems: string[] = [];
const entries = readEntryPoints();

function types(): string {
  const printer = ts.createPrinter({ removeComments: true });

  function print({ name, statements }: Declared): string {
    const nodes = statements.flatMap((node) => descendants(node));
    if (nodes.some((node) => node.kind === ts.SyntaxKind.AnyKeyword)) problems.push(`${name} has an any.`);
    const code = statements.map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
    return withoutSuffixes(code.join("\n"))
      .replace(/^ +(private (?!constructor).*|#private;)\n/gm, "")
      .replace(/^declare /gm, "");
  }

  const sections = entries.flatMap(({ name, exports }) => {
    for (const each of exports) {
      if (!each.statements.some((node) => docOf(node).prose))
        problems.push(`${each.name} of ${name} has no doc comment.`);
    }
    return [`## ${name}: ${exports.map((each) => each.name).join(", ")}`, ...exports.map(print)];
  });
  const hidden = entries.flatMap(({ supporting }) => supporting.map(print)).sort();
  return [...sections, "## Not exported, but part of the types above", ...hidden].join("\n\n");
}

function command(): string {
  const topica = program("", async () => {});
  return [topica, ...topica.commands]
    .map((verb) => [`${verb.name()} ${verb.usage()}`, ...verb.options.map(({ flags }) => `  ${flags}`)].join("\n"))
    .join("\n\n");
}

async function routes(): Promise<string> {
  const response = await createServer({ mcp: true }).request("/api/openapi.json");
  const { paths, components } = (await response.json()) as { paths: object; components?: object };
  const isProse = (key: string, value: unknown) => /^(description|summary)$/.test(key) && typeof value === "string";
  const line = (value: unknown) => JSON.stringify(value, (key, part) => (isProse(key, part) ? undefined : part));
  const block = (title: string, parts: object) =>
    [title, ...Object.entries(parts).map(([name, part]) => `  ${name}: ${line(part)}`)].join("\n");
  return [
    ...Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries<object>(methods).map(([method, { ...parts }]) => block(`${method.toUpperCase()} ${path}`, parts)),
    ),
    ...Object.entries<object>({ ...components }).map(([kind, parts]) => block(kind, parts)),
  ].join("\n\n");
}

const reports = { "types.txt": types(), "command.txt": command(), "routes.txt": await routes() };

/** Requires a table row on a page of the reference for each name that a declaration of the report lists. */
function requireRows(page: string, declaration: RegExp, name: RegExp): void {
  const documented = readFileSync(inRoot(page), "utf8");
  const names = [...(declaration.exec(reports["types.txt"])?.[0] ?? "").matchAll(name)].map(([, found]) => found);
  if (names.length === 0) problems.push(`The report has no names in ${declaration}, so ${page} cannot be checked.`);
  for (const found of names) {
    if (!documented.includes(`| \`${found}\` |`)) problems.push(`${page} has no entry for ${found}.`);
  }
}

requireRows("docs/reference/errors.md", /^type ErrorCode = .*/m, /"(\w+)"/g);
requireRows("docs/reference/events.md", /^interface EventDetails \{$.*?^\}/ms, /^ {4}(\w+):/gm);

/** Makes a folder hold exactly these files. With --check, it reports each one that differs. */
function update(folder: string, texts: Record<string, string>, advice: string): void {
  mkdirSync(inRoot(folder), { recursive: true });
  const present = readdirSync(inRoot(folder)).filter((name) => /\.(md|txt)$/.test(name));
  for (const name of new Set([...Object.keys(texts), ...present])) {
    const file = inRoot(`${folder}/${name}`);
    const wanted = texts[name] && `${texts[name]}\n`;
    if (existsSync(file) && readFileSync(file, "utf8") === wanted) continue;
    if (process.argv.includes("--check")) problems.push(`${folder}/${name} is out of date. ${advice}`);
    else if (wanted) writeFileSync(file, wanted);
    else rmSync(file);
  }
}

update("api", reports, 'Run "npm run api", and check that its diff breaks no program.');
update("docs/reference/api", referencePages(entries), 'Run "npm run api".');
console.log([...new Set(problems)].join("\n") || "The API report and reference are up to date.");
process.exitCode = problems.length > 0 ? 1 : 0;
