import { collect, type NodeBase } from "@topica/core";
import { quote } from "../definition/problems.ts";
import { nodeWith } from "../definition/wiring.ts";
import { checkMove } from "./check-move.ts";
import { withStripped } from "./context.ts";
import type { Machine } from "./machine.ts";
import { latest, MachineTopics, machineNode } from "./machine-topics.ts";
import { toMove, transitions } from "./move.ts";
import { parallelNodes } from "./parallel-nodes.ts";
import { reload } from "./reload.ts";
import { signalNodes } from "./signal-nodes.ts";
import { startNode } from "./start-node.ts";
import type { State } from "./state.ts";

/** A node per state, and the few that carry out what states return. */
export function machineNodes(machine: Machine): NodeBase[] {
  const topics = new MachineTopics(machine);
  const entries = [...machine.states.keys()].map((name) => topics.entryOf(name));
  const next = machineNode("next")
    .subscribe(topics.next)
    .tool(({ frame, move }) => topics.take(frame, move))
    .publishTo(
      ...entries,
      topics.next,
      topics.forks,
      topics.waits,
      ...topics.declaredWaits.values(),
      topics.branchEnds,
      topics.ends,
    );
  const end = machineNode("end")
    .subscribe(collect(topics.ends, { per: "machine.start" }))
    .tool(function* (frames) {
      for (const { context } of latest(frames))
        yield reload(machine.context, machine.context, context, "The last context");
    })
    .publishTo(topics.output);
  const states = [...machine.states].map(([name, state]) => stateNode(machine, topics, name, state));
  return [
    startNode(machine, topics),
    ...states,
    next.build(),
    ...parallelNodes(topics),
    ...signalNodes(machine, topics),
    end.build(),
  ];
}

function stateNode(machine: Machine, topics: MachineTopics, name: string, state: State): NodeBase {
  const { next = [], context: schema = machine.context, maxVisits } = state;
  const node = nodeWith(name, "State", state);
  return (
    (maxVisits === undefined ? node : node.maxVisits(maxVisits))
      .subscribe(topics.entryOf(name))
      .tool(async function* ({ payload, ...frame }, ctx) {
        const { path } = frame;
        const subject = `${path ? `The context at ${quote(path)}` : "The context"} that state ${quote(name)}`;
        const loaded = reload(schema, machine.context, frame.context, `${subject} was given`);
        const context = state.context || path ? withStripped(loaded, frame.context) : loaded;
        const returned = await state.run(context, Object.assign(ctx, transitions, { payload, path }));
        reload(schema, machine.context, context, `${subject} left`);
        const move =
          returned === undefined || returned === null ? undefined : checkMove(machine, name, toMove(returned), context);
        machine.observers.noteMove(ctx, path, move);
        yield* topics.leave({ ...frame, context }, move);
      })
      // Any state's context can be the output, so its text goes to the run's readers.
      .publishTo(...next.map((each) => topics.entryOf(each)), topics.next, topics.output)
      .build()
  );
}
