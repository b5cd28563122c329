import { isObject, valueAt } from "../definition/paths.ts";
import { invalid, parse, quote } from "../definition/problems.ts";
import type { Machine } from "./machine.ts";
import type { Move } from "./move.ts";
import type { State } from "./state.ts";

type Branches = (Move & { kind: "parallel" })["branches"];

/** A payload as the state that takes it will get it. */
export function payloadFor({ states }: Machine, state: string, payload: unknown): unknown {
  const schema = states.get(state)?.payload;
  return schema ? parse(schema, payload, `The payload for state ${quote(state)}`) : payload;
}

/** Checks all of a move before any of it is stored. So it is the state that fails, and mended code can resume it. */
export function checkMove(machine: Machine, from: string, given: Move, whole: unknown): Move {
  const { next = [], paths } = machine.states.get(from) as State;
  const refuse = (problem: string) => invalid(`State ${quote(from)} ${problem}`);

  const checkState = (state: string) => {
    if (next.includes(state)) return;
    throw refuse(
      `leads to ${quote(state)}, ${machine.states.has(state) ? 'which it does not declare. Add it to its "next".' : "but there is no such state."}`,
    );
  };

  const checkPaths = (branches: Branches, context: unknown, outer: readonly string[]) => {
    const all = new Set<string>();
    for (const { path } of branches) {
      const keys = String(path).split(".");
      if (!isObject(valueAt(context, keys)))
        throw refuse(`branches on ${quote(path)}, but its context has no object at that path.`);
      if (paths && !paths.some((pattern) => matches(pattern, [...outer, ...keys])))
        throw refuse(`branches on ${quote(path)}, which is not among its "paths".`);
      if (all.size === all.add(path).size)
        throw refuse(`has two branches on ${quote(path)}. Give each a part of its own.`);
    }
    for (const path of all) {
      const around = path
        .split(".")
        .map((_, end, keys) => keys.slice(0, end).join("."))
        .find((each) => all.has(each));
      if (around)
        throw refuse(`has a branch on ${quote(path)} inside one on ${quote(around)}. Give each a part of its own.`);
    }
  };

  /** With `signalled`, a state that has no payload yet will get a signal's, which is checked when it comes. */
  const check = (move: Move, context: unknown, outer: readonly string[], signalled = false): Move => {
    switch (move?.kind) {
      case "goto":
        checkState(move.state);
        if (signalled && !("payload" in move)) return move;
        return { ...move, payload: payloadFor(machine, move.state, move.payload) };
      case "wait":
        if (move.state !== undefined) checkState(move.state);
        if (typeof move.signal !== "string" || !/^[^\0]{1,256}$/.test(move.signal))
          throw refuse("waits for a signal whose name is not a string of 1 to 256 characters.");
        return move.next === undefined ? move : { ...move, next: check(move.next, context, outer, true) };
      case "schedule":
        if (!Number.isFinite(move.delayMs) || move.delayMs < 0)
          throw refuse(`schedules with a delayMs of ${move.delayMs}. Give a number of at least 0.`);
        return { ...move, next: check(move.next, context, outer, signalled) };
      case "parallel":
        checkPaths(move.branches, context, outer);
        return {
          kind: "parallel",
          branches: move.branches.map(({ path, next }) => ({
            path,
            next: check(next, valueAt(context, path.split(".")), [...outer, ...path.split(".")], signalled),
          })),
          join: move.join && check(move.join, context, outer),
        };
      default:
        throw refuse(
          "gave something that is no transition. Change the context in place, and return a state's name, a result of step, or nothing.",
        );
    }
  };
  return check(given, whole, []);
}

function matches(pattern: string, keys: readonly string[]): boolean {
  const parts = pattern.split(".");
  return parts.length === keys.length && parts.every((part, at) => part === "*" || part === keys[at]);
}
