// Reads the built declarations: what each entry point exports, and the unexported types that those exports mention.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import manifest from "../package.json" with { type: "json" };

export const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A class, function, constant or type. */
export interface Declared {
  readonly name: string;
  /** Several for an overloaded function. */
  readonly statements: readonly ts.Node[];
  /** The package's other declarations that it mentions. */
  readonly mentions: Set<Declared>;
}

export interface EntryPoint {
  /** As it is imported, such as `topica/sqlite`. */
  readonly name: string;
  readonly exports: readonly Declared[];
  /** Unexported declarations that its exports depend on, and that no earlier entry point does. */
  readonly supporting: readonly Declared[];
}

/** The bundler tells two declarations of one name apart by a suffix such as `$1`. */
export const withoutSuffixes = (text: string) => text.replace(/\$\d+\b/g, "");

export function descendants(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  ts.forEachChild(node, (child) => void descendants(child, found));
  return found;
}

export function readEntryPoints(): EntryPoint[] {
  const files = Object.entries(manifest.exports)
    .filter(([, file]) => file.endsWith(".js"))
    .map(([subpath, file]) => ({ name: subpath.replace(".", "topica"), file: inRoot(file.replace(/js$/, "d.ts")) }));
  const built = ts.createProgram(
    files.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = built.getTypeChecker();
  const known = new Map<ts.Symbol, Declared>();

  function declare(named: ts.Symbol): Declared {
    const symbol = named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const earlier = known.get(symbol);
    if (earlier) return earlier;
    const statements = (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ts.isSourceFile(node.parent) && node.parent.fileName.startsWith(inRoot("dist")));
    const declared = { name: withoutSuffixes(symbol.name), statements, mentions: new Set<Declared>() };
    known.set(symbol, declared);
    for (const identifier of statements.flatMap((node) => descendants(node)).filter(ts.isIdentifier)) {
      const found = checker.getSymbolAtLocation(identifier);
      const mentioned = found && declare(found);
      if (mentioned?.statements.length && mentioned !== declared) declared.mentions.add(mentioned);
    }
    return declared;
  }

  const byName = (a: Declared, b: Declared) => a.name.localeCompare(b.name, "en");
  const entries = files.map(({ name, file }) => {
    const module = checker.getSymbolAtLocation(built.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    return { name, exports: checker.getExportsOfModule(module).map(declare).sort(byName) };
  });
  const placed = new Set(entries.flatMap(({ exports }) => exports));
  const unplaced = ({ mentions }: Declared): Declared[] =>
    [...mentions].flatMap((each) => (!placed.has(each) && placed.add(each) ? [each, ...unplaced(each)] : []));
  return entries.map((entry) => ({ ...entry, supporting: entry.exports.flatMap(unplaced).sort(byName) }));
}
