import { quote, repeated, unless } from "../definition/problems.ts";
import { INPUT, Need } from "./need.ts";
import type { Task } from "./task.ts";

/** The tasks that a task waits for. */
export const sourcesOf = ({ needs }: Task): string[] =>
  [...new Set(Object.values(needs).map((need) => need?.source))].filter((source) => source !== INPUT);

/** Every mistake among the tasks. */
export function planProblems(tasks: readonly Task[]): string[] {
  const names = tasks.map(({ name }) => name);
  const needProblems = (task: Task) =>
    Object.entries(task.needs).flatMap(([key, need]) => {
      const subject = `Task ${quote(task.name)}`;
      if (!(need instanceof Need)) return `${subject} has a need ${quote(key)} that was not made with need(…).`;
      if (need.source === INPUT || names.includes(need.source)) return [];
      return `${subject} needs ${quote(need.source)}, but there is no such task.`;
    });
  return [
    ...unless(tasks.length > 0, "It has no task. Add .task(name, fn)."),
    ...repeated(names).map((name) => `Two tasks are named ${quote(name)}. Rename one.`),
    ...tasks.flatMap((task) => [
      ...unless(
        typeof task.name === "string" && /^[^.]+$/.test(task.name) && task.name !== INPUT,
        `A task cannot be named ${quote(task.name)}: a dot begins a path, and "input" is the pipeline's input.`,
      ),
      ...task.problems,
      ...needProblems(task),
    ]),
    ...cyclesIn(tasks).map(
      ([first, ...rest]) =>
        `Task ${quote(first)} needs ${rest.map(quote).join(", which needs ")}. Remove a need from this cycle.`,
    ),
  ];
}

/** Each cycle of needs that a depth-first walk closes, with its first task again at the end. */
function cyclesIn(tasks: readonly Task[]): string[][] {
  const sources = new Map(tasks.map((task) => [task.name, sourcesOf(task)]));
  const visited = new Set<string>();
  const cycles: string[][] = [];
  const visit = (name: string, path: readonly string[]): void => {
    if (path.includes(name)) cycles.push([...path.slice(path.indexOf(name)), name]);
    if (visited.has(name)) return;
    visited.add(name);
    for (const source of sources.get(name) ?? []) visit(source, [...path, name]);
  };
  for (const { name } of tasks) visit(name, []);
  return cycles;
}
