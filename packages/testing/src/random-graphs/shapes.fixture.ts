import { createHash } from "node:crypto";
import fc from "fast-check";

/**
 * A shape is a piece of workflow with one topic in and one out. This file draws shapes and says what each must give,
 * as plain recursion that knows nothing of the engine. A value is a digest of its whole past, so a wrong pairing shows.
 */

export const mix = (...parts) => createHash("sha1").update(JSON.stringify(parts)).digest("hex").slice(0, 8);
export const pick = (text, id, choices) => Number.parseInt(mix(text, id, "pick"), 16) % choices;
export const touched = (value, ...parts) => ({ ...value, text: mix(value.text, ...parts) });
export const fanned = (value, id) =>
  Array.from({ length: [2, 3, 2, 1, 0, 2][pick(value.text, id, 6)] }, (_, at) => touched(value, id, at));
export const gathered = (first, values, ordered) => {
  const texts = values.map(({ text }) => text);
  return touched(first, ordered ? texts : texts.sort());
};

/** Each of these gives one value for one, by another road. */
const STEPS = ["plain", "retry", "steps", "fallback", "cached", "timer", "question", "deadline", "signal", "agent"];

export const shapes = fc
  .letrec((tie) => {
    const inner = tie("shape");
    const of = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
    const concurrency = fc.constantFrom(100, 100, 1, 2);
    const fan = of("fan", { streams: fc.boolean() });
    const leaf = fc.oneof(
      { weight: 8, arbitrary: of("step", { by: fc.constantFrom(...STEPS), concurrency }) },
      { weight: 2, arbitrary: fan },
      of("filter"),
    );
    return {
      shape: fc.oneof(
        { maxDepth: 4, depthSize: "medium", withCrossShrink: true },
        { weight: 4, arbitrary: leaf },
        { weight: 2, arbitrary: of("chain", { a: inner, b: inner }) },
        { weight: 2, arbitrary: of("chain", { a: fan, b: inner }) },
        { weight: 2, arbitrary: of("diamond", { a: inner, b: inner }) },
        { weight: 2, arbitrary: of("gather", { a: of("chain", { a: fan, b: inner }) }) },
        { weight: 2, arbitrary: of("loop", { a: inner }) },
        { weight: 2, arbitrary: of("child", { a: inner, by: fc.constantFrom("tool", "fanning", "ctx"), concurrency }) },
        of("gather", { a: inner }),
        of("tree", { a: inner }),
        of("route", { a: inner, b: inner }),
        of("both", { a: inner, b: inner }),
      ),
    };
  })
  .shape.map((shape) => settled(shape, "n"));

/** What a shape gives for one value: always one, any number in branches of their own, or any number in any order. */
const [ONE, BRANCHES, UNORDERED] = [0, 1, 2];

/** Names each part, and gathers those whose several values would leave the result to timing. */
function settled(shape, id) {
  const part = (name, most = UNORDERED) => {
    const made = shape[name] && settled(shape[name], `${id}${name}`);
    return made?.gives > most ? { kind: "gather", id: `${made.id}g`, a: made, gives: ONE } : made;
  };
  const most = { diamond: [BRANCHES, ONE], child: [ONE] }[shape.kind] ?? [];
  const [a, b] = [part("a", most[0]), part("b", most[1])];
  const own = { fan: BRANCHES, filter: BRANCHES, both: UNORDERED, gather: ONE, tree: ONE }[shape.kind];
  const gives = shape.by === "fanning" ? BRANCHES : (own ?? Math.max(a?.gives ?? ONE, b?.gives ?? ONE));
  return { ...shape, id, gives, ...(a && { a }), ...(b && { b }) };
}

export const isOrdered = ({ gives }) => gives !== UNORDERED;

/** The values that a shape gives for one value, in branch order. `count` hears of each piece of work. */
export function expected(shape, value, count = () => {}) {
  const { kind, id, a, b } = shape;
  const through = (part, given) => expected(part, given, count);
  const fork = touched(value, id);
  count(shape);
  switch (kind) {
    case "step":
      return [fork];
    case "fan":
      return fanned(value, id);
    case "filter":
      return pick(value.text, id, 3) === 0 ? [] : [value];
    case "chain":
      return through(a, value).flatMap((each) => through(b, each));
    case "route":
      return through(pick(value.text, id, 2) === 0 ? a : b, value);
    case "both":
      return [...through(a, fork), ...through(b, fork)];
    case "diamond": {
      const [right] = through(b, fork);
      return through(a, fork).map((left) => touched(left, right.text));
    }
    case "gather":
      return [gathered(value, through(a, fork), isOrdered(a))];
    case "loop":
      return through(a, value).flatMap((each) => through(a, each));
    case "tree": {
      const descend = (given, depth) => {
        const isLeaf = depth === 2 || (depth === 1 && pick(given.text, id, 2) === 0);
        const results = isLeaf ? through(a, given) : fanned(given, id).map((each) => descend(each, depth + 1));
        return gathered(given, results, !isLeaf || isOrdered(a));
      };
      return [descend(value, 0)];
    }
    default:
      return through(a, value).flatMap((each) => (shape.by === "fanning" ? fanned(each, id) : each));
  }
}
