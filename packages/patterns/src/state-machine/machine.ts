import type { InWorkflowInputTopic } from "@topica/core";
import type { ZodType } from "zod";
import { optionProblems, quote, schemaProblems, unless } from "../definition/problems.ts";
import { POLICIES } from "../definition/wiring.ts";
import { hasPart } from "./context.ts";
import type { State } from "./state.ts";
import type { TransitionObservers } from "./transition-observers.ts";

/** All that defines a machine. */
export interface Machine {
  readonly name: string;
  readonly context: ZodType;
  readonly states: ReadonlyMap<string, State>;
  /** Where a run begins whose input is a plain context. */
  readonly start: string | undefined;
  /** The states that an input may name as its first. */
  readonly entries: readonly string[];
  readonly observers: TransitionObservers;
  readonly signals: readonly InWorkflowInputTopic<unknown>[];
}

/** Every mistake that shows without running a state. */
export function machineProblems({
  context,
  states,
  start,
  entries,
}: Partial<Machine> & Pick<Machine, "states" | "entries">): string[] {
  const firsts = new Set([start ?? [], entries].flat());
  const reached = new Set(firsts);
  for (const name of reached) for (const next of listOf(states.get(name)?.next)) reached.add(next);
  const starts = firsts.size > 0 && [...firsts].every((name) => states.has(name));
  return [
    ...(context === undefined
      ? ["It has no context. Add .context(z.object({ … }))."]
      : schemaProblems("Its context", context)),
    ...unless(states.size > 0, "It has no states. Add .states({ … })."),
    ...unless(firsts.size > 0, "It has no start. Add .start(state)."),
    ...[...firsts].flatMap((name) =>
      unless(states.has(name), `It starts at ${quote(name)}, but there is no such state.`),
    ),
    ...unless(
      start === undefined || states.get(start)?.payload?.safeParse?.(undefined).success !== false,
      `It starts at ${quote(start)}, which needs a payload. Make the payload optional. To give one with each trigger, declare the state with .entry(…) instead.`,
    ),
    ...[...states].flatMap(([name, state]) => [
      ...stateProblems(`State ${quote(name)}`, Object(state), states, context),
      ...unless(
        !starts || reached.has(name),
        `State ${quote(name)} is unreachable. Add it to the "next" of a state that leads to it, or remove it.`,
      ),
    ]),
  ];
}

const listOf = (value: readonly string[] | undefined): readonly string[] => (Array.isArray(value) ? value : []);

const OPTIONS: readonly (keyof State)[] = ["run", "next", "context", "payload", "paths", "maxVisits", ...POLICIES];

function stateProblems(subject: string, state: State, states: Machine["states"], whole: ZodType | undefined): string[] {
  const { run, next = [], paths = [], payload, context = whole } = state;
  const checkable = context && schemaProblems("", context).length === 0 ? context : undefined;
  return [
    ...optionProblems(subject, state, OPTIONS),
    ...unless(typeof run === "function", `${subject} needs a function as its "run".`),
    ...unless(Array.isArray(next) && Array.isArray(paths), `${subject} needs lists as its "next" and "paths".`),
    ...schemaProblems(`${subject} has a "context" that`, state.context),
    ...schemaProblems(`${subject} has a "payload" that`, payload),
    ...listOf(next).flatMap((name) =>
      unless(states.has(name), `${subject} leads to ${quote(name)}, but there is no such state.`),
    ),
    ...listOf(paths).flatMap((path) =>
      unless(
        !checkable || hasPart(checkable, String(path)),
        `${subject} branches on ${quote(path)}, but its context has no object at that path.`,
      ),
    ),
  ];
}
