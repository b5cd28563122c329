/** JSON has no dates or big integers. A model is asked for a stand-in, which is converted before it is checked. */

interface StandIn {
  readonly schema: Record<string, unknown>;
  /** Returns nothing if the value is not this stand-in. */
  revive(value: unknown): unknown;
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

function toDate(value: unknown): Date | undefined {
  const [text, day, offset] = (typeof value === "string" && ISO_DATE.exec(value)) || [];
  // `Date` would turn February 30 into March 2, and read a time without an offset in the server's own zone.
  if (!text || new Date(`${day}T00:00Z`).toJSON()?.slice(0, 10) !== day) return undefined;
  const date = new Date(text === day || offset ? text : `${text}Z`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** By zod's name for the type. */
const STAND_INS = new Map<unknown, StandIn>([
  ["date", { schema: { type: "string", format: "date-time" }, revive: toDate }],
  [
    "bigint",
    {
      schema: { type: "string", pattern: "^-?[0-9]+$" },
      revive: (value) =>
        typeof value !== "object" && /^-?\d+$/.test(String(value)) ? BigInt(String(value)) : undefined,
    },
  ],
]);

export const standInSchemaOf = (zodType: string): Record<string, unknown> | undefined => STAND_INS.get(zodType)?.schema;

export interface Issue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
  readonly expected?: unknown;
  /** For a union: the issues of each option. */
  readonly errors?: readonly (readonly Issue[])[];
}

/** Converts, in place, the stand-ins that these issues are about. Returns whether there were any. */
export function reviveStandIns(holder: object, at: readonly PropertyKey[], issues: readonly Issue[]): boolean {
  const revived = issues.map(({ path, expected, errors }) => {
    const keys = [...at, ...path];
    if (errors) return errors.some((option) => reviveStandIns(holder, keys, option));
    const key = keys.pop() ?? "";
    const parent: object = keys.reduce((outer, each) => Object(Reflect.get(outer, each)), holder);
    const value = STAND_INS.get(expected)?.revive(Reflect.get(parent, key));
    return value !== undefined && Reflect.set(parent, key, value);
  });
  return revived.includes(true);
}
