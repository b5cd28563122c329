import { anyOf, InputTopic, type NodeBase } from "@topica/core";
import { type ZodObject, z } from "zod";
import { isObject } from "../definition/paths.ts";
import { payloadFor } from "./check-move.ts";
import type { Machine } from "./machine.ts";
import { type MachineTopics, machineNode } from "./machine-topics.ts";
import { toMove } from "./move.ts";

/** A state that a run may begin in, and the payload that it takes there. */
export type EntryOf<Entries, Key extends string> = {
  [Name in keyof Entries]: { readonly [Field in Key]: Name } & (undefined extends Entries[Name]
    ? { readonly payload?: Entries[Name] }
    : { readonly payload: Entries[Name] });
}[keyof Entries];

/** An input that names its first state. It is part of the input, so the log keeps it and a repeat is compared with it. */
export type EntryInput<Input, Entries> = EntryOf<Entries, "$state"> & { readonly context: Input };

interface Entered {
  readonly $state: string;
  readonly context: unknown;
  readonly payload?: unknown;
}

const namesState = (input: unknown): input is Entered => isObject(input) && Object.hasOwn(input, "$state");

/** Takes a run's input to its first state. */
export function startNode(machine: Machine, topics: MachineTopics): NodeBase {
  const { start, entries, context: schema } = machine;
  const hasEntries = entries.length > 0;
  const plain = new InputTopic({
    name: "machine.input",
    schema,
    ...(hasEntries && { condition: (input: unknown) => !namesState(input) }),
  });
  const sources = [...(start === undefined ? [] : [plain]), ...(hasEntries ? [entryTopic(machine)] : [])];
  return machineNode("start")
    .subscribe(sources.length > 1 ? anyOf(...sources) : (sources[0] as InputTopic<unknown>))
    .tool((input) => {
      const { $state, context, payload } =
        start === undefined || (hasEntries && namesState(input))
          ? (input as Entered)
          : { $state: start, context: input, payload: payloadFor(machine, start, undefined) };
      return topics.leave({ context, path: "", moves: 0 }, toMove($state, payload));
    })
    .publishTo(...[...new Set([start ?? [], entries].flat())].map((state) => topics.entryOf(state)))
    .build();
}

function entryTopic({ start, entries, context, states }: Machine): InputTopic<unknown> {
  const forms = entries.map(
    (state): ZodObject =>
      z.strictObject({
        $state: z.literal(state),
        context,
        payload: states.get(state)?.payload ?? z.unknown().optional(),
      }),
  );
  return new InputTopic<unknown>({
    name: "machine.entry",
    schema: z.discriminatedUnion("$state", forms as [ZodObject]),
    // Without a start it takes every input, so that its schema says what a plain context lacks.
    ...(start !== undefined && { condition: namesState }),
  });
}
