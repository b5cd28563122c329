// Type-checks every TypeScript block of the Markdown files, each as a module of its own.
// A block that starts with a file's name, such as `// model.ts`, can be imported by its page's other blocks.
// Usage: node scripts/check-docs.mjs [FILE.md…]
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const markdownIn = (folder, recursive) =>
  readdirSync(folder, { recursive })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const named = process.argv.slice(2).map((file) => resolve(file));
const all = [...markdownIn(root, false), join(root, "llms.txt"), ...markdownIn(join(root, "docs"), true)];
const pages = named.length > 0 ? named : all;

const blocks = new Map();
for (const page of pages) {
  const text = readFileSync(page, "utf8");
  for (const match of text.matchAll(/^[ \t]*(`{3,})(?:ts|typescript)\b[^\n]*\n([\s\S]*?)^[ \t]*\1[ \t\r]*$/gm)) {
    const line = text.slice(0, match.index).split("\n").length + 1;
    blocks.set(join(root, `block-${blocks.size}.mts`).replaceAll("\\", "/"), { page, line, code: match[2] });
  }
}

function blockNamed(specifier, page) {
  const firstLine = `// ${specifier.replace(/^\.\/(.+)\.js$/, "$1.ts")}\n`;
  return [...blocks].find(([, block]) => block.page === page && block.code.startsWith(firstLine))?.[0];
}

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const host = ts.createCompilerHost(options);
host.readFile = (file) => blocks.get(file)?.code ?? ts.sys.readFile(file);
// A block may import what only one workspace installs, such as an OpenTelemetry exporter.
const origins = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name, "block.mts"));
const cache = ts.createModuleResolutionCache(root, host.getCanonicalFileName, options);
host.resolveModuleNameLiterals = (literals, from, _redirect, _options, source) =>
  literals.map((literal) => {
    const sibling = blocks.has(from) && blockNamed(literal.text, blocks.get(from).page);
    if (sibling) return { resolvedModule: { resolvedFileName: sibling, extension: ts.Extension.Mts } };
    const mode = ts.getModeForUsageLocation(source, literal, options);
    for (const origin of blocks.has(from) ? [from, ...origins] : [from]) {
      const found = ts.resolveModuleName(literal.text, origin, options, host, cache, undefined, mode);
      if (found.resolvedModule) return found;
    }
    return { resolvedModule: undefined };
  });
const program = ts.createProgram([...blocks.keys()], options, host);

let failed = 0;
for (const [file, { page, line }] of blocks) {
  const source = program.getSourceFile(file);
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  if (errors.length > 0) failed++;
  for (const { start, messageText } of errors) {
    const at = line + source.getLineAndCharacterOfPosition(start ?? 0).line;
    console.error(`${relative(root, page)}:${at}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
}
console.log(`${blocks.size - failed} of ${blocks.size} code blocks in ${pages.length} pages type-check.`);
process.exitCode = failed > 0 || blocks.size === 0 ? 1 : 0;
