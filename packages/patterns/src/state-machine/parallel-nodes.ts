import { anyOf, collect, type NodeBase } from "@topica/core";
import { valueAt, withValueAt } from "../definition/paths.ts";
import { carrier } from "../definition/wiring.ts";
import { type Frame, latest, type MachineTopics, type Moving, machineNode } from "./machine-topics.ts";

/** Starts a branch on each part, and puts the parts back when all have ended. */
export function parallelNodes(topics: MachineTopics): NodeBase[] {
  const [left, right] = [carrier<Moving[]>("machine.branches"), carrier<Moving[]>("machine.more-branches")];
  // Several values on one topic would open branches of the engine, and each of those is served every signal that ever
  // came. So the list is halved instead, and a signal ends one wait, as it does outside a branch.
  function* spread([first, ...rest]: Moving[]) {
    const half = Math.ceil(rest.length / 2);
    if (first) yield topics.next.of(first);
    if (half > 0) yield left.of(rest.slice(0, half));
    if (half < rest.length) yield right.of(rest.slice(half));
  }

  const fork = machineNode("fork")
    .subscribe(topics.forks)
    .tool(function* (forked) {
      const { context, path: outer } = forked.frame;
      // The join finds the context around the branches among their ends.
      yield topics.branchEnds.of(forked);
      yield* spread(
        forked.move.branches.map(({ path, next }) => ({
          frame: { context: valueAt(context, path.split(".")), path: outer ? `${outer}.${path}` : path, moves: 0 },
          move: next,
        })),
      );
    })
    .publishTo(topics.branchEnds, topics.next, left, right)
    .build();
  const branch = machineNode("branch")
    .subscribe(anyOf(left, right))
    .tool(spread)
    .publishTo(topics.next, left, right)
    .build();
  const join = machineNode("join")
    .subscribe(collect(topics.branchEnds, { per: fork }))
    .tool((ends) => {
      const { frame, move } = ends.find((end) => "move" in end) as Moving<"parallel">;
      const parts = latest(ends.filter((end): end is Frame => !("move" in end)));
      const inner = (part: Frame) => part.path.slice(frame.path ? frame.path.length + 1 : 0).split(".");
      const context = parts.reduce((whole, part) => withValueAt(whole, inner(part), part.context), frame.context);
      return topics.next.of({ frame: { ...frame, context, moves: frame.moves + 1 }, move: move.join });
    })
    .publishTo(topics.next)
    .build();
  return [fork, branch, join];
}
