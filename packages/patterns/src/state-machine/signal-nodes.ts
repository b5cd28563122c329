import {
  allOf,
  EventDrivenWorkflow,
  InputTopic,
  InWorkflowInputTopic,
  type NodeBase,
  OutputTopic,
  type Topic,
} from "@topica/core";
import { asIs } from "../definition/wiring.ts";
import { payloadFor } from "./check-move.ts";
import type { Machine } from "./machine.ts";
import { type MachineTopics, type Moving, machineNode } from "./machine-topics.ts";
import { toMove } from "./move.ts";

/** A node per declared signal, and one for the names that are known only when a state waits for them. */
export function signalNodes(machine: Machine, topics: MachineTopics): NodeBase[] {
  const declared = machine.signals.map((signal) =>
    machineNode(`wait.${signal.name}`)
      .subscribe(allOf(topics.declaredWaits.get(signal.name) as Topic<Moving<"wait">>, signal))
      .tool(([{ frame, move }, payload]) =>
        topics.next.of({ frame, move: toMove(move.state, payloadFor(machine, move.state, payload)) }),
      )
      .publishTo(topics.next)
      .build(),
  );
  const undeclared = machineNode("wait")
    .subscribe(topics.waits)
    .tool(async ({ frame, move }, ctx) => {
      const { outputs } = await ctx.run(listenerFor(machine, move), null);
      return topics.next.of({ frame, move: toMove(move.state, outputs[0]?.payload) });
    })
    .publishTo(topics.next);
  return [...declared, undeclared.build()];
}

/** A workflow's topics are fixed when it is built, so a new name needs a new workflow. Its wait becomes the machine's. */
function listenerFor({ name, states }: Machine, { signal, state }: Moving<"wait">["move"]) {
  const listen = machineNode("wait")
    .subscribe(
      allOf(
        new InputTopic({ name: "machine.input", schema: asIs<null>() }),
        new InWorkflowInputTopic({ name: signal, schema: states.get(state)?.payload ?? asIs() }),
      ),
    )
    .tool(([, payload]) => ({ payload }))
    .publishTo(new OutputTopic({ name: "machine.payload", schema: asIs<{ payload: unknown }>() }));
  return EventDrivenWorkflow.builder().name(`${name}.wait`).node(listen.build()).build();
}
