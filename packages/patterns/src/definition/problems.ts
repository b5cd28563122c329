import { type Schema, Topic, TopicaError } from "@topica/core";
import { type ZodType, z } from "zod";

/** A name as it appears in messages. */
export const quote = (name: unknown): string => JSON.stringify(String(name));

/** Throws one error that lists every mistake in a pattern's definition, a missing name included. */
export function refuse(kind: string, name: string | undefined, problems: readonly string[]): asserts name is string {
  const all = name ? problems : ["It has no name. Add .name(…).", ...problems];
  if (all.length === 0) return;
  const detail = all.length === 1 ? ` ${all[0]}` : all.map((problem) => `\n- ${problem}`).join("");
  throw new TopicaError(
    "INVALID_DEFINITION",
    `${name ? `${kind} ${quote(name)}` : `A ${kind}`} cannot be built.${detail}`,
  );
}

/** The problem as a list, unless the condition holds. */
export const unless = (sound: unknown, problem: string): string[] => (sound ? [] : [problem]);

export const countProblems = (setting: string, count: number | undefined): string[] =>
  unless(
    count === undefined || count === Infinity || (Number.isInteger(count) && count >= 1),
    `${setting} must be a whole number of at least 1, but is ${String(count)}.`,
  );

export const schemaProblems = (subject: string, schema: ZodType | undefined): string[] =>
  unless(
    schema === undefined || typeof schema?.toJSONSchema === "function",
    `${subject} must be a schema from "zod", version 4.6 or later.`,
  );

/** Like `schemaProblems`, where any Standard Schema will do. */
export function standardSchemaProblems(subject: string, schema: Schema | undefined): string[] {
  try {
    new Topic({ name: "schema", schema });
    return [];
  } catch (error) {
    return [(error as Error).message.replace(/^.*? Its schema/s, subject)];
  }
}

/** The options that are not `known`. Nothing else would tell of a misspelt one, since tsx does not check types. */
export function optionProblems(subject: string, options: unknown, known: readonly string[]): string[] {
  if (options === undefined) return [];
  if (typeof options !== "object" || options === null || Array.isArray(options))
    return [`${subject} takes its options as an object.`];
  return Object.keys(options)
    .filter((name) => !known.includes(name))
    .map((name) => `${subject} has no option ${quote(name)}. Its options are ${known.join(", ")}.`);
}

export const repeated = (names: readonly string[]): string[] => [
  ...new Set(names.filter((name, at) => names.indexOf(name) < at)),
];

/** A mistake that another attempt would only repeat. */
export const invalid = (message: string): TopicaError =>
  new TopicaError("INVALID_VALUE", message, { retryable: false });

/** The parsed value, or an `invalid` error that begins with the subject. */
export function parse(schema: ZodType, value: unknown, subject: string): unknown {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `at ${z.core.toDotPath(path)}: ${message}` : message));
  throw invalid(`${subject} does not fit its schema: ${issues.join("; ")}.`);
}
