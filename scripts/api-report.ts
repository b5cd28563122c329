// Lists all that programs can depend on: exports with their types, the command's verbs and flags, and the HTTP routes.
// Usage: tsx scripts/api-report.ts [--check]. It reads the build. With --check it compares and does not write.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import manifest from "../package.json" with { type: "json" };
import { program } from "../packages/cli/src/program.ts";
import { createServer } from "../packages/server/src/index.ts";

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const problems: string[] = [];

function types(): string {
  const entries = Object.entries(manifest.exports)
    .filter(([, file]) => file.endsWith(".js"))
    .map(([subpath, file]) => [subpath.replace(".", "topica"), inRoot(file.replace(/js$/, "d.ts"))] as const);
  const built = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = built.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const target = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statements = (symbol: ts.Symbol) =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ts.isSourceFile(node.parent) && node.parent.fileName.startsWith(inRoot("dist")));
  const reached = new Set<ts.Symbol>();

  function print(symbol: ts.Symbol): string {
    const visit = (node: ts.Node): void => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) problems.push(`${symbol.name} has an any.`);
      const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (named && statements(target(named)).length > 0) reached.add(target(named));
      ts.forEachChild(node, visit);
    };
    statements(symbol).forEach(visit);
    return statements(symbol)
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .join("\n")
      .replace(/^ +(private (?!constructor).*|#private;)\n/gm, "")
      .replace(/^declare |\$\d+\b/gm, "");
  }

  const exported = new Set<ts.Symbol>();
  const sections = entries.map(([name, file]) => {
    const module = checker.getSymbolAtLocation(built.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    const symbols = checker.getExportsOfModule(module).sort((a, b) => a.name.localeCompare(b.name, "en"));
    for (const symbol of symbols) {
      exported.add(target(symbol));
      if (target(symbol).getDocumentationComment(checker).length === 0) {
        problems.push(`${symbol.name} of ${name} has no doc comment.`);
      }
    }
    return [`## ${name}: ${symbols.map((symbol) => symbol.name).join(", ")}`, ...symbols.map(target).map(print)];
  });
  const hidden: string[] = [];
  for (const symbol of reached) if (!exported.has(symbol)) hidden.push(print(symbol));
  sections.push(["## Not exported, but part of the types above", ...hidden.sort()]);
  return sections.flat().join("\n\n");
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

mkdirSync(inRoot("api"), { recursive: true });
for (const [name, text] of Object.entries(reports)) {
  const file = inRoot(`api/${name}`);
  if (!process.argv.includes("--check")) writeFileSync(file, `${text}\n`);
  else if (readFileSync(file, "utf8") !== `${text}\n`) {
    problems.push(`api/${name} is out of date. Run "npm run api", and check that its diff breaks no program.`);
  }
}
console.log([...new Set(problems)].join("\n") || "The API report is up to date.");
process.exitCode = problems.length > 0 ? 1 : 0;
