import { isDeepStrictEqual } from "node:util";
import type { ZodType } from "zod";
import { isRecord, optionProblems } from "../errors/checks.ts";
import { messageOf } from "../errors/error-record.ts";
import { quote } from "../errors/topica-error.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import { isRunnable, type Runnable } from "../tool/runnable.ts";
import type { JsonSchema } from "../values/schema.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import { hookKindsOf } from "../workflow/manifest-details.ts";
import { programOf } from "../workflow/program.ts";
import type { WorkflowCode } from "./load-options.ts";
import type { Definition } from "./read-manifest.ts";
import { schemaFromJson } from "./schema-from-json.ts";

const MAPS = ["tools", "functions", "conditions", "upgrades", "schemas", "nodes", "children"] as const;
type MapName = (typeof MAPS)[number];
type Entry<Name extends MapName> = NonNullable<WorkflowCode[Name]>[string];

/** What a manifest and all its children share while they are loaded. */
interface Shared {
  readonly problems: string[];
  readonly baseUrls: readonly string[];
  /** The workflows of the manifest and of all its children. */
  readonly workflows: readonly Definition["workflow"][];
}

export const workflowsIn = ({ workflow, children }: Definition): Definition["workflow"][] => [
  workflow,
  ...[...children.values()].flatMap(workflowsIn),
];

/** What is left of `needed` once each of `given` has covered one. */
export function uncovered(needed: readonly string[], given: readonly string[]): string[] {
  const left = [...needed];
  for (const each of given) if (left.includes(each)) left.splice(left.indexOf(each), 1);
  return left;
}

/** The loading of one workflow: it finds the caller's code by name, and gathers the problems. */
export class Loading {
  /** The workflow of `codeFrom`. */
  readonly original: EventDrivenWorkflow | undefined;
  private readonly used = new Set<string>();

  /** `path` leads to this workflow's code in the caller's options, as in `children.research.`. */
  constructor(
    readonly code: WorkflowCode,
    readonly shared: Shared,
    private readonly path = "",
    private readonly parent?: Loading,
    inherited?: Runnable,
  ) {
    const { codeFrom = inherited } = code;
    shared.problems.push(
      ...optionProblems(code, [...MAPS, "hooks", "codeFrom", ...(parent ? [] : ["baseUrls"])]),
      ...MAPS.filter((map) => code[map] !== undefined && (!isRecord(code[map]) || code[map] instanceof Map)).map(
        (map) => `${path}${map} must be a plain object, with names as its keys.`,
      ),
      ...(!codeFrom || isRunnable(codeFrom) ? [] : [`${path}codeFrom must be a built assistant.`]),
    );
    this.original = isRunnable(codeFrom) ? programOf(codeFrom).workflow : undefined;
  }

  childOf(node: string): Loading {
    const tool = this.original?.nodes.get(node)?.options.command?.tool;
    const inherited = tool instanceof ChildRunTool ? tool.children[0] : undefined;
    return new Loading(
      this.find("children", node) ?? {},
      this.shared,
      `${this.keyOf("children", node)}.`,
      this,
      inherited,
    );
  }

  /** A child also gets its parent's entry, unless the name of that node or topic is in more than one workflow. */
  find<Name extends MapName>(map: Name, name: string): Entry<Name> | undefined {
    const entries = Object(this.code[map]);
    // A node may be called "constructor".
    if (Object.hasOwn(entries, name)) {
      this.used.add(this.keyOf(map, name));
      return entries[name] ?? undefined;
    }
    if (!this.parent) return undefined;
    const kind = map === "conditions" || map === "upgrades" || map === "schemas" ? "topics" : "nodes";
    const owners = this.shared.workflows.filter((workflow) => workflow[kind].some((each) => each.name === name));
    return map === "functions" || owners.length === 1 ? this.parent.find(map, name) : undefined;
  }

  /** Where an entry belongs in the caller's options, as it is written in code. */
  keyOf(map: MapName | "hooks", name?: string): string {
    if (name === undefined) return this.path + map;
    return this.path + map + (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${quote(name)}]`);
  }

  report(problem: string): undefined {
    this.shared.problems.push(problem);
  }

  missing(key: string, what: string): undefined {
    this.report(`${key} is missing: ${what}.`);
  }

  /** Makes a part. If it cannot be made, that is reported, and loading goes on to find the other problems. */
  attempt<T>(make: () => T): T | undefined {
    try {
      return make();
    } catch (error) {
      return this.report(messageOf(error));
    }
  }

  checkHooks(key: string, owner: string, recorded: readonly string[] = [], given: readonly object[] = []): void {
    if (!Array.isArray(given)) this.report(`${key} must be a list.`);
    const lacking = uncovered(recorded, Array.isArray(given) ? hookKindsOf(given) : []);
    if (lacking.length > 0) this.missing(key, `the hooks of ${owner} (${lacking.join(", ")})`);
  }

  /** The schema for recorded JSON Schema. The original's serves, unless the JSON was edited and can stand alone. */
  schemaFor(
    key: string,
    what: string,
    recorded: { readonly json: JsonSchema; readonly hasCode: boolean },
    original: { readonly schema: ZodType | undefined; readonly json: JsonSchema | undefined },
  ): ZodType | undefined {
    if (original.schema && (recorded.hasCode || isDeepStrictEqual(original.json, recorded.json)))
      return original.schema;
    if (recorded.hasCode) return this.missing(key, `${what}, which does more than its JSON Schema says`);
    try {
      return schemaFromJson(recorded.json);
    } catch (error) {
      return this.missing(key, `${what}, whose JSON Schema cannot be used (${messageOf(error)})`);
    }
  }

  /** The other maps may serve many manifests. Here, a misspelt name would leave a guard out. */
  reportUnused(): void {
    for (const map of ["nodes", "children"] as const) {
      for (const name of isRecord(this.code[map]) ? Object.keys(this.code[map]) : []) {
        const key = this.keyOf(map, name);
        if (!this.used.has(key)) this.report(`${key} is given, but no node of the manifest takes it.`);
      }
    }
  }
}
