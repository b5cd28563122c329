import {
  allOf,
  EventDrivenWorkflow,
  InputTopic,
  InWorkflowInputTopic,
  type NodeBase,
  OutputTopic,
  type Topic,
} from "@topica/core";
import type { ZodType } from "zod";
import { asIs } from "../definition/wiring.ts";
import { payloadFor } from "./check-move.ts";
import type { Machine } from "./machine.ts";
import { type MachineTopics, type Moving, machineNode } from "./machine-topics.ts";
import { afterWait, type Move, withPayloads } from "./move.ts";

/** A node per declared signal, and one for the names that are known only when a state waits for them. */
export function signalNodes(machine: Machine, topics: MachineTopics): NodeBase[] {
  const resume = ({ frame, move }: Moving<"wait">, payloadOf: (state: string) => unknown) => {
    const next = afterWait(move);
    return topics.next.of({ frame, move: next && withPayloads(next, payloadOf) });
  };
  const declared = machine.signals.map((signal) =>
    machineNode(`wait.${signal.name}`)
      .subscribe(allOf(topics.declaredWaits.get(signal.name) as Topic<Moving<"wait">>, signal))
      .tool(([waiting, payload]) => resume(waiting, (state) => payloadFor(machine, state, payload)))
      .publishTo(topics.next)
      .build(),
  );
  const undeclared = machineNode("wait")
    .subscribe(topics.waits)
    .tool(async (waiting, ctx) => {
      const receivers = receiversOf(afterWait(waiting.move));
      const { outputs } = await ctx.run(listenerFor(machine, waiting.move.signal, receivers), null);
      const payload = outputs[0]?.payload;
      // The listener has parsed the payload for a single state, and only checked it for several.
      return resume(waiting, (state) => (receivers.length > 1 ? payloadFor(machine, state, payload) : payload));
    })
    .publishTo(topics.next);
  return [...declared, undeclared.build()];
}

/** The states that get the signal's payload. */
function receiversOf(move: Move | undefined): string[] {
  const states = new Set<string>();
  if (move) withPayloads(move, (state) => states.add(state));
  return [...states];
}

/** Refuses a payload that any of these states would refuse, so that the wait stays open. */
function schemaFor({ states }: Machine, receivers: readonly string[]): ZodType {
  const schemas = receivers.flatMap((state) => states.get(state)?.payload ?? []);
  if (receivers.length <= 1) return schemas[0] ?? asIs();
  // A signal is checked against its wait's JSON Schema before it is stored. An intersection gives that schema, but
  // cannot do the parsing: it fails where two states transform the payload differently.
  const all = schemas.reduce((both, schema) => both.and(schema), asIs());
  return asIs()
    .superRefine((payload, ctx) => {
      const issues = schemas.flatMap((schema) => schema.safeParse(payload).error?.issues ?? []);
      for (const { path, message } of issues) ctx.addIssue({ code: "custom", path, message });
    })
    .meta({ ...all.toJSONSchema({ io: "input", unrepresentable: "any" }) });
}

/** A workflow's topics are fixed when it is built, so a new name needs a new workflow. Its wait becomes the machine's. */
function listenerFor(machine: Machine, signal: string, receivers: readonly string[]) {
  const listen = machineNode("wait")
    .subscribe(
      allOf(
        new InputTopic({ name: "machine.input", schema: asIs<null>() }),
        new InWorkflowInputTopic({ name: signal, schema: schemaFor(machine, receivers) }),
      ),
    )
    .tool(([, payload]) => ({ payload }))
    .publishTo(new OutputTopic({ name: "machine.payload", schema: asIs<{ payload: unknown }>() }));
  return EventDrivenWorkflow.builder().name(`${machine.name}.wait`).node(listen.build()).build();
}
