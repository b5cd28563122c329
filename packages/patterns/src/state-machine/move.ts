import { invalid, optionProblems } from "../definition/problems.ts";
import type { Delay } from "./step.ts";

/** Where a machine goes next, as the plain data that the log keeps. No move is the end. */
export type Move =
  | { readonly kind: "goto"; readonly state: string; readonly payload?: unknown }
  | { readonly kind: "schedule"; readonly next: Move; readonly delayMs: number; readonly key?: string | undefined }
  /** It leads to a `state`, to another move as `next`, or with neither to the end. */
  | { readonly kind: "wait"; readonly signal: string; readonly state?: string; readonly next?: Move }
  | {
      readonly kind: "parallel";
      readonly branches: readonly { readonly path: string; readonly next: Move }[];
      readonly join?: Move | undefined;
    };

/** A state's name stands for going there. */
export const toMove = (target: unknown, payload?: unknown): Move =>
  typeof target === "string"
    ? { kind: "goto", state: target, ...(payload !== undefined && { payload }) }
    : (target as Move);

/** What follows a wait's signal. */
export const afterWait = ({ state, next }: Move & { kind: "wait" }): Move | undefined =>
  state === undefined ? next : toMove(state);

/**
 * Gives a payload to each state that a move leads to first and that has none of its own. A join comes after other
 * states and a wait brings its own payload, so neither takes it.
 */
export function withPayloads(move: Move, payloadOf: (state: string) => unknown): Move {
  switch (move.kind) {
    case "goto":
      return "payload" in move ? move : toMove(move.state, payloadOf(move.state));
    case "schedule":
      return { ...move, next: withPayloads(move.next, payloadOf) };
    case "parallel":
      return {
        ...move,
        branches: move.branches.map(({ path, next }) => ({ path, next: withPayloads(next, payloadOf) })),
      };
    case "wait":
      return move;
  }
}

function checkOptions(subject: string, options: unknown, known: readonly string[]): void {
  const problems = optionProblems(subject, options, known);
  if (problems.length > 0) throw invalid(problems.join(" "));
}

/** A transition has its payload in it already. */
const payloadOption = (target: unknown) => (typeof target === "string" ? ["payload"] : []);

/** The methods of `step`. They only describe a move, which is checked when the state returns it. */
export const transitions = {
  goto: toMove,
  schedule(target: unknown, options: Partial<Delay> & { payload?: unknown } = {}): Move {
    checkOptions("step.schedule", options, ["delayMs", "key", ...payloadOption(target)]);
    const { delayMs, key, payload } = options;
    return { kind: "schedule", next: toMove(target, payload), delayMs: delayMs as number, key };
  },
  wait(signal: string, target?: unknown): Move {
    if (typeof target === "string") return { kind: "wait", signal, state: target };
    return { kind: "wait", signal, ...(target !== undefined && { next: target as Move }) };
  },
  parallel(
    branches: readonly { state: unknown; path: string; payload?: unknown }[],
    options: { join?: unknown } = {},
  ): Move {
    checkOptions("step.parallel", options, ["join"]);
    for (const branch of branches)
      checkOptions("A branch of step.parallel", branch, ["state", "path", ...payloadOption(branch?.state)]);
    return {
      kind: "parallel",
      branches: branches.map(({ state, path, payload }) => ({ path, next: toMove(state, payload) })),
      join: toMove(options.join),
    };
  },
};
