import { isDeepStrictEqual } from "node:util";
import type { ZodType } from "zod";
import { parse } from "../definition/problems.ts";
import { isPlain } from "./context.ts";

/** A schema's transforms, and the JSON Schema of its output with a mark where each of them stands. */
interface Transforms {
  readonly all: ReadonlySet<unknown>;
  readonly output: Marked;
}

interface Marked {
  readonly transformed?: true;
  readonly properties?: Record<PropertyKey, Marked>;
  readonly items?: Marked;
  readonly additionalProperties?: Marked;
  readonly anyOf?: readonly Marked[];
  readonly oneOf?: readonly Marked[];
}

const known = new WeakMap<ZodType, Transforms>();

function transformsOf(schema: ZodType): Transforms {
  let found = known.get(schema);
  if (found) return found;
  const all = new Set();
  const output = schema.toJSONSchema({
    io: "output",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      if (zodSchema._zod.def.type !== "transform" && !("transform" in zodSchema._zod.def)) return;
      all.add(zodSchema);
      jsonSchema.transformed = true;
    },
  }) as Marked;
  found = { all, output };
  known.set(schema, found);
  return found;
}

function isTransformed(json: Marked | undefined, [key, ...rest]: readonly PropertyKey[]): boolean {
  if (!json || json.transformed) return json?.transformed ?? false;
  const options = json.anyOf ?? json.oneOf;
  if (options) return options.some((option) => isTransformed(option, key === undefined ? [] : [key, ...rest]));
  return key !== undefined && isTransformed(json.properties?.[key] ?? json.items ?? json.additionalProperties, rest);
}

/** The parsed value, except where parsing changes it each time. There the stored value has been through it already. */
function settled(stored: unknown, once: unknown, twice: unknown): unknown {
  if (stored === undefined || isDeepStrictEqual(once, twice)) return once;
  if (Array.isArray(stored) && Array.isArray(once) && Array.isArray(twice) && stored.length === once.length)
    return once.map((item, at) => settled(stored[at], item, twice[at]));
  if (!isPlain(stored) || !isPlain(once) || !isPlain(twice)) return stored;
  return Object.fromEntries(Object.entries(once).map(([key, item]) => [key, settled(stored[key], item, twice[key])]));
}

/**
 * Checks a context that the machine's schema parsed when it entered. Defaults are filled in and values are normalized
 * again, but a transform such as ×100 is not repeated, and what it gave need not fit what it takes.
 */
export function reload(schema: ZodType, machine: ZodType, stored: unknown, subject: string): unknown {
  const { all, output } = transformsOf(schema);
  const ranOnEntry = all.size > 0 && [...all].every((each) => transformsOf(machine).all.has(each));
  if (!ranOnEntry) return parse(schema, stored, subject);
  const first = schema.safeParse(stored);
  if (first.success) return settled(stored, first.data, schema.safeParse(first.data).data);
  return first.error.issues.every(({ path }) => isTransformed(output, path)) ? stored : parse(schema, stored, subject);
}
