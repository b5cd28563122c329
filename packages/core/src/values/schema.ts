import type { ZodType } from "zod";
import { messageOf } from "../errors/error-record.ts";
import { formatPath } from "./codec.ts";
import { type Issue, reviveStandIns, standInSchemaOf } from "./json-stand-ins.ts";
import { isStandardSchema, NEEDS_AWAITING, type StandardSchema, withZodShape } from "./standard-schema.ts";

export type JsonSchema = Record<string, unknown>;

/** A zod schema, or any Standard Schema that can produce JSON Schema. */
export type Schema<Output = unknown, Input = unknown> = ZodType<Output, Input> | StandardSchema<Output, Input>;

export type Checked<T = unknown> = { readonly value: T; readonly problem?: undefined } | { readonly problem: string };

const MAX_ISSUES = 5;
const MAX_PARTS_REPORTED = 10_000;
/** The flag behind zod's `validate`. Without it, a list of a million wrong items costs a million issues. */
const FIRST_ISSUE: object = { abortEarly: true };

/** Parses a value, and says in one line where and why it is off its schema. */
export function check<T>(schema: ZodType<T>, value: unknown): Checked<T> {
  try {
    // At an async refinement, zod's `safeParse` throws and drops the promise. Its rejection would end the process.
    const trial = schema._zod?.run({ value, issues: [] }, Object.assign({ async: true }, FIRST_ISSUE));
    if (trial instanceof Promise) {
      trial.catch(() => {});
      return { problem: NEEDS_AWAITING };
    }
    if (trial?.issues.length === 0) return { value: trial.value as T };
    const result = schema.safeParse(value, isSmall(value) ? undefined : FIRST_ISSUE);
    return result.success ? { value: result.data } : { problem: describe(result.error.issues) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** Like `check`, for JSON that a model, a person or a client wrote. It awaits refinements, and accepts ISO dates. */
export async function checkJson<T>(schema: ZodType<T>, json: unknown): Promise<Checked<T>> {
  try {
    const options = isSmall(json) ? undefined : FIRST_ISSUE;
    let holder: { value: unknown } | undefined;
    for (;;) {
      const result = await schema.safeParseAsync(holder ? holder.value : json, options);
      if (result.success) return { value: result.data };
      holder ??= { value: structuredClone(json) };
      if (options || !reviveStandIns(holder, ["value"], result.error.issues))
        return { problem: describe(result.error.issues) };
    }
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

function describe(issues: readonly Issue[]): string {
  const lines = issues
    .slice(0, MAX_ISSUES)
    .map(({ path, message }) => (path.length > 0 ? `at ${formatPath([...path])}: ${message}` : message));
  if (issues.length > MAX_ISSUES) lines.push(`and ${issues.length - MAX_ISSUES} more`);
  return lines.join("; ");
}

function isSmall(value: unknown): boolean {
  const parts = [value];
  for (const part of parts) {
    if (typeof part !== "object" || part === null) continue;
    for (const each of Array.isArray(part) ? part : Object.values(part))
      if (parts.push(each) > MAX_PARTS_REPORTED) return false;
  }
  return true;
}

/** As in package.json. With an older one there are two copies of zod, whose types do not fit each other. */
const ZOD = '"zod", version 4.6 or later';

export function isSchema(value: unknown): value is ZodType {
  const { safeParse, toJSONSchema } = Object(value) as Partial<ZodType>;
  return typeof safeParse === "function" && typeof toJSONSchema === "function";
}

/** Whether a value comes from any library of schemas, usable or not, as opposed to being plain JSON Schema. */
export function isFromSchemaLibrary(value: unknown): boolean {
  if (typeof value === "function") return true;
  const members = Object.values(Object(value));
  return (
    "~standard" in Object(value) || "jsonSchema" in Object(value) || members.some((each) => typeof each === "function")
  );
}

/** Why a value cannot be used as a schema, as a list for `refuseDefinition`. An absent one is fine. */
export function schemaProblems(subject: string, value: unknown): string[] {
  if (value === undefined || isSchema(value)) return [];
  if (!isStandardSchema(value)) {
    const isValibot = Object(value)["~standard"]?.vendor === "valibot";
    const advice = isValibot ? " Wrap it in toStandardJsonSchema(…) from @valibot/to-json-schema." : "";
    return [`${subject} must come from ${ZOD}, or be a Standard Schema that can give JSON Schema.${advice}`];
  }
  try {
    toJsonSchema(withZodShape(value));
    return [];
  } catch (error) {
    return [`${subject} cannot be written as JSON Schema: ${messageOf(error)}`];
  }
}

/** A schema that has no `schemaProblems`, in the one shape that the rest of Topica uses. */
export const asZod = <Output>(schema: Schema<Output>): ZodType<Output> =>
  (isSchema(schema) ? schema : withZodShape(schema)) as ZodType<Output>;

type Override = NonNullable<NonNullable<Parameters<ZodType["toJSONSchema"]>[0]>["override"]>;

/** The JSON Schema of what a schema accepts. It asks the schema itself, so that core need not load zod. */
export function toJsonSchema(schema: ZodType, override?: Override): JsonSchema {
  const { $schema: _dialect, ...json } = schema.toJSONSchema({ io: "input", unrepresentable: "any", override });
  return JSON.parse(JSON.stringify(json)) as JsonSchema;
}

/** The JSON Schema of what `checkJson` accepts. */
export const toJsonInputSchema = (schema: ZodType): JsonSchema =>
  toJsonSchema(schema, ({ zodSchema, jsonSchema }) =>
    Object.assign(jsonSchema, standInSchemaOf(zodSchema._zod.def.type)),
  );

/** A validator for a schema that is known only as JSON. */
export async function fromJsonSchema(json: JsonSchema): Promise<ZodType> {
  const { z } = await import("zod");
  try {
    return z.fromJSONSchema(json);
  } catch {
    // Keywords that zod cannot express are left to whoever owns the real schema.
    return z.unknown();
  }
}

/** Takes any value. It is not a real one of zod's, which core does not load. */
export const ANY_VALUE = {
  safeParse: (data: unknown) => ({ success: true, data }),
  toJSONSchema: () => ({}),
} as unknown as ZodType;
