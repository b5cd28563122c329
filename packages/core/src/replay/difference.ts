import { isDeepStrictEqual } from "node:util";
import { toPromptText } from "../messages/message.ts";
import { formatPath } from "../values/codec.ts";

/** The first difference between the current code and a recorded run. */
export interface Difference {
  /** `node`: a step runs in only one of the two. `prompt`: a model is asked something else. `value`: all else. */
  readonly kind: "node" | "prompt" | "value";
  readonly node: string;
  readonly old: unknown;
  readonly new: unknown;
  readonly message: string;
}

const SHOWN = 200;

const isTree = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);

/** Says in a line where two values first differ. */
export function describeDifference(old: unknown, fresh: unknown, path: (string | number)[] = []): string {
  if (isTree(old) && isTree(fresh) && Array.isArray(old) === Array.isArray(fresh)) {
    const key = [...Object.keys(old), ...Object.keys(fresh)].find((each) => !isDeepStrictEqual(old[each], fresh[each]));
    if (key !== undefined)
      return describeDifference(old[key], fresh[key], [...path, Array.isArray(old) ? Number(key) : key]);
  }
  const [was, is] = [textOf(old), textOf(fresh)];
  let same = 0;
  while (same < was.length && was[same] === is[same]) same++;
  const from = Math.max(0, same - SHOWN / 2);
  const show = (text: string) =>
    `${from > 0 ? "…" : ""}${text.slice(from, from + SHOWN)}${text.length > from + SHOWN ? "…" : ""}`;
  return `${path.length > 0 ? `at ${formatPath(path)}, ` : ""}was ${show(was)}, is ${show(is)}`;
}

function textOf(value: unknown): string {
  if (value === undefined) return "nothing";
  return typeof value === "string" ? JSON.stringify(value) : toPromptText(value);
}
