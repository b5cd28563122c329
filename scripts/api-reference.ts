// Renders the API reference from the doc comments: an index, and one Markdown page for each entry point.
import ts from "typescript";
import { type Declared, type EntryPoint, withoutSuffixes } from "./api-surface.ts";

const ABOUT: Record<string, string> = {
  topica: "Assistants, workflows, nodes, topics, functions, runs, workers, and the contracts for stores and models",
  "topica/sqlite": "The event store on SQLite",
  "topica/postgres": "The event store on Postgres",
  "topica/openai": "OpenAI's models, and servers that are compatible with its API",
  "topica/anthropic": "Anthropic's models",
  "topica/gemini": "Google's Gemini models",
  "topica/ai-sdk": "Adapters for the AI SDK's models and tools",
  "topica/models": "A model from a string such as `openai/gpt-5`",
  "topica/mcp": "The client for MCP servers",
  "topica/retrieval": "Indexing files, searching them, and retrieval-augmented generation (RAG)",
  "topica/search": "Web search",
  "topica/bullmq": "The event bus on BullMQ",
  "topica/redis": "The cache on Redis",
  "topica/patterns": "ReAct agents, routers, state machines and pipelines",
  "topica/server": "The HTTP server, with the chat protocols and the studio",
  "topica/terminal": "A live display of a run's progress",
  "topica/testing": "Mock models, crash tests, replays, backtests and evals",
};

const GENERATED = '<!-- Generated from the doc comments by "npm run api". Do not edit. -->';

const KINDS = new Map([
  [ts.SyntaxKind.ClassDeclaration, "class"],
  [ts.SyntaxKind.FunctionDeclaration, "function"],
  [ts.SyntaxKind.VariableStatement, "const"],
  [ts.SyntaxKind.InterfaceDeclaration, "interface"],
  [ts.SyntaxKind.TypeAliasDeclaration, "type"],
]);

const kindOf = ({ statements: [first] }: Declared) => first && KINDS.get(first.kind);
const isValue = (declared: Declared) => kindOf(declared) !== "interface" && kindOf(declared) !== "type";
const isClass = (declared: Declared) => kindOf(declared) === "class";
const fileOf = ({ name }: EntryPoint) => `${name.replace("topica/", "")}.md`;

/** Signatures do not compile on their own, so their tag is one that `check-docs.mjs` skips. */
const signature = (code: string) => `\`\`\`tsx\n${withoutSuffixes(code).replace(/^declare /gm, "")}\n\`\`\``;

/** A node's doc comment: its prose, and the code after each `@example`. */
export function docOf(node: ts.Node): { prose: string; examples: string[] } {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.getText() ?? "";
  const text = comment.replace(/^\/\*\*|\*\/$/g, "").replace(/^[ \t]*\* ?/gm, "");
  const [prose = "", ...examples] = text.split(/^@example$/m).map((part) => part.trim());
  // A decorator in a comment is escaped, or the compiler would read it as a tag.
  return { prose, examples: examples.map((code) => code.replaceAll("\\@", "@")) };
}

/** The prose, signature and examples of a declaration, or of all of its overloads. */
function describe(nodes: readonly ts.Node[], code: string): string[] {
  const docs = nodes.map(docOf);
  const examples = docs.flatMap((doc) => doc.examples).map((example) => `Example:\n\n\`\`\`ts\n${example}\n\`\`\``);
  return [...new Set(docs.map((doc) => doc.prose)), signature(code), ...examples].filter(Boolean);
}

const commented = ts.createPrinter();

/** A node's code with the comments inside it, but not the one before it. */
function print(node: ts.Node): string {
  return commented
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(\s*(\/\*[\s\S]*?\*\/|\/\/.*))*\s*/, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

/** Private members are no part of the API, and those that start with `~` only carry types. */
const isShown = (member: ts.ClassElement | ts.TypeElement) =>
  !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) && !/^(#|"~)/.test(member.name?.getText() ?? "");

/** A class or interface shows its fields in one block. Each documented method has a heading of its own. */
function describeMembers(name: string, node: ts.ClassDeclaration | ts.InterfaceDeclaration): string[] {
  const members = [...node.members].filter(isShown);
  const overloadsOf = (member: (typeof members)[number]) =>
    members.filter((other) => other.name?.getText() === member.name?.getText());
  const hasHeading = (member: (typeof members)[number]) =>
    (ts.isMethodDeclaration(member) || ts.isMethodSignature(member)) &&
    overloadsOf(member).some((overload) => docOf(overload).prose);
  const fields = members
    .filter((member) => !hasHeading(member))
    .flatMap((member) => {
      const { prose } = docOf(member);
      const comment = prose ? prose.split("\n").map((line) => `// ${line}`.trim()) : [];
      return [...comment, ...print(member).split("\n")].map((line) => `  ${line}`);
    });
  const head = node.getSourceFile().text.slice(node.getStart(), node.members.pos);
  const methods = members.filter((member) => hasHeading(member) && overloadsOf(member)[0] === member);
  return [
    ...describe([node], fields.length > 0 ? [head, ...fields, "}"].join("\n") : head.replace(/ \{$/, "")),
    ...methods.flatMap((method) => [
      `#### ${name}.${method.name?.getText().replace(/^\[/, "\\[")}`,
      ...describe(overloadsOf(method), overloadsOf(method).map(print).join("\n")),
    ]),
  ];
}

/** The pages by file name. */
export function referencePages(entries: readonly EntryPoint[]): Record<string, string> {
  const places = new Map<Declared, { file: string; heading: string }>();
  for (const entry of entries) {
    const counts = new Map<string, number>();
    for (const declared of [...entry.exports, ...entry.supporting].filter((each) => !places.has(each))) {
      const title = `${kindOf(declared)} ${declared.name}`;
      const count = (counts.get(title) ?? 0) + 1;
      counts.set(title, count);
      places.set(declared, { file: fileOf(entry), heading: count > 1 ? `${title} ${count}` : title });
    }
  }

  const links = (list: readonly Declared[], from?: string) =>
    list
      .map((declared) => {
        const { file, heading = "" } = places.get(declared) ?? {};
        return `[${declared.name}](${file === from ? "" : file}#${heading.toLowerCase().replaceAll(" ", "-")})`;
      })
      .join(", ");

  function section(declared: Declared, file: string): string[] {
    const { name, statements, mentions } = declared;
    const [first] = statements;
    const body =
      first && (ts.isClassDeclaration(first) || ts.isInterfaceDeclaration(first))
        ? describeMembers(name, first)
        : describe(statements, statements.map(print).join("\n"));
    const related = mentions.size > 0 ? [`See also: ${links([...mentions], file)}`] : [];
    const firstMethod = body.findIndex((part) => part.startsWith("#### "));
    return [
      `### ${places.get(declared)?.heading}`,
      ...body.toSpliced(firstMethod < 0 ? body.length : firstMethod, 0, ...related),
    ];
  }

  function page(entry: EntryPoint): string {
    const { name, exports, supporting } = entry;
    const file = fileOf(entry);
    const groups = [
      { title: "Classes and functions", list: exports.filter(isValue) },
      {
        title: "Builders and other supporting classes",
        note: "These cannot be imported. The exports above return them or extend them.",
        list: supporting.filter(isClass),
      },
      { title: "Types", list: exports.filter((each) => !isValue(each)) },
      {
        title: "Supporting types",
        note: "These cannot be imported, and their names may change. They appear in the signatures above.",
        list: supporting.filter((each) => !isClass(each)),
      },
    ].filter(({ list }) => list.length > 0);
    return [
      GENERATED,
      `# ${name}`,
      `${ABOUT[name]}. [All entry points](README.md).`,
      ...groups.flatMap(({ title, note, list }) => [
        `## ${title}`,
        ...(note ? [note] : []),
        links(list, file),
        ...list.filter((each) => places.get(each)?.file === file).flatMap((each) => section(each, file)),
      ]),
    ].join("\n\n");
  }

  const index = entries.flatMap((entry) => {
    if (!ABOUT[entry.name]) throw new Error(`Describe ${entry.name} in ABOUT, in scripts/api-reference.ts.`);
    return [`## [${entry.name}](${fileOf(entry)})`, `${ABOUT[entry.name]}.`, links(entry.exports.filter(isValue))];
  });
  const intro = "Each entry point has one page, with all of its exports. Its classes and functions are listed here.";
  return {
    "README.md": [GENERATED, "# API reference", intro, ...index].join("\n\n"),
    ...Object.fromEntries(entries.map((entry) => [fileOf(entry), page(entry)])),
  };
}
