import { quote, TopicaError } from "./topica-error.ts";

const MAX_NAME_LENGTH = 256;
// biome-ignore lint/suspicious/noControlCharactersInRegex: U+0000 is what Postgres refuses
const UNSTORABLE = /[\u0000\p{Surrogate}]/u;

/** Why a name or id cannot go into a database column, if it cannot. */
export function nameProblem(name: unknown): string | undefined {
  if (typeof name !== "string" || name === "") return "must be a non-empty string";
  if (name.length > MAX_NAME_LENGTH) return `must be at most ${MAX_NAME_LENGTH} characters long`;
  return UNSTORABLE.test(name) ? "must not contain U+0000 or half of a surrogate pair" : undefined;
}

export function checkId(label: string, id: unknown): void {
  const problem = nameProblem(id);
  if (problem) throw new TopicaError("INVALID_ARGUMENT", `${label} ${problem}, but is ${quote(id).slice(0, 80)}.`);
}

/** Refuses a setting that is given and is not what it must be. */
export function checkKind(label: string, value: unknown, fits: boolean, expected: string): void {
  if (value === undefined || fits) return;
  throw new TopicaError("INVALID_ARGUMENT", `${label} must be ${expected}, but is ${quote(value).slice(0, 80)}.`);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The mistake in a component's name, as a list for `refuseDefinition`. */
export function nameProblems(name: unknown): string[] {
  if (name === undefined) return ["It has no name. Add .name(…)."];
  const problem = nameProblem(name);
  return problem ? [`Its name ${problem}.`] : [];
}

/** The options that are not `known`. Nothing else would tell of a misspelt one, since tsx does not check types. */
export function optionProblems(options: unknown, known: readonly string[], noun = "option"): string[] {
  if (options === undefined) return [];
  // The value is not repeated, because it may be a key or a URL with a password.
  if (!isRecord(options)) return [`The ${noun}s must be an object, such as { ${known[0]} }.`];
  return Object.keys(options)
    .filter((name) => !known.includes(name))
    .map((name) => `There is no ${noun} ${quote(name)}. The ${noun}s are ${known.join(", ")}.`);
}

export function checkOptions(options: unknown, known: readonly string[], noun?: string): void {
  const [problem] = optionProblems(options, known, noun);
  if (problem) throw new TopicaError("INVALID_ARGUMENT", problem);
}

/** The mistakes among numeric settings that must be at least `minimum`. Absent settings are fine. */
export function rangeProblems(minimum: number, settings: Record<string, number | undefined>): string[] {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined && !(typeof value === "number" && value >= minimum))
    .map(([name, value]) => {
      const given = typeof value === "string" ? `the string ${quote(value)}` : String(value);
      return `${name} must be a number of at least ${minimum}, but is ${given}.`;
    });
}

export function checkRange(minimum: number, settings: Record<string, number | undefined>): void {
  const problems = rangeProblems(minimum, settings);
  if (problems.length > 0) throw new TopicaError("INVALID_ARGUMENT", problems.join(" "));
}

/** A component's former names, which are given as one name or as a list. */
export const formerNames = (renamedFrom: string | readonly string[] | undefined): readonly string[] =>
  [renamedFrom ?? []].flat();

export const formerNameProblems = (renamedFrom: string | readonly string[] | undefined): string[] =>
  formerNames(renamedFrom).some(nameProblem) ? ["Its renamedFrom must be a name or a list of names."] : [];
