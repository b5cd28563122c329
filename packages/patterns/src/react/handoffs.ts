import {
  type AnyTopic,
  collect,
  type LlmFunction,
  llmFunction,
  type Message,
  type NodeBase,
  type Prepare,
  type Runnable,
  Topic,
} from "@topica/core";
import { carrier, nodeWith } from "../definition/wiring.ts";

/** An agent that a conversation can be handed to. */
interface Agent {
  readonly name: string;
  readonly description?: string | undefined;
}

export const transferNameOf = ({ name }: Agent): string => `transfer_to_${name.replace(/[^\w-]/g, "_")}`.slice(0, 64);

function transferTo(agent: Agent, purpose: string): LlmFunction {
  return llmFunction({
    name: transferNameOf(agent),
    description: [purpose, agent.description].filter(Boolean).join(" "),
    execute: () => `The conversation was handed to ${agent.name}.`,
  });
}

/**
 * Passes a conversation between an agent and its specialists. A specialist is a child run that answers the user.
 *
 * Each turn publishes who holds the conversation to the topic `handoff.holder`, and the next turn starts with that
 * agent. A specialist hands back by ending with no output, which it does when its model calls the function for that.
 */
export class Handoffs {
  readonly functions: readonly LlmFunction[];
  /** Takes the results of a turn of calls in which the model handed the conversation on. */
  readonly transfers = new Topic({
    name: "handoff.transfers",
    condition: (results) => this.targetIn(results) !== undefined,
  });
  /** Takes the input when the agent's own model is to answer it. */
  readonly own = carrier<unknown>("handoff.own");
  private readonly holder = carrier<string>("handoff.holder");
  /** Takes the name of a specialist that has handed back in this turn. */
  private readonly returned = carrier<string>("handoff.returned");

  /** `parent` is set if the agent is itself a specialist. */
  constructor(
    private readonly name: string,
    private readonly specialists: readonly Runnable[],
    private readonly parent: Agent | undefined,
  ) {
    const back = "Hands the conversation back, if the user's newest message is outside your field. Do not answer it.";
    this.functions = [
      ...specialists.map((each) =>
        transferTo(each, `Hands the conversation to ${each.name}, who answers the user from here on.`),
      ),
      ...(parent ? [transferTo(parent, back)] : []),
    ];
  }

  /** The first agent that these results hand the conversation to. */
  targetIn(results: readonly Message[]): Agent | undefined {
    const agents = [...this.specialists, ...(this.parent ? [this.parent] : [])];
    const called = results.filter(({ isError }) => !isError).map(({ name }) => name);
    return called.map((name) => agents.find((agent) => transferNameOf(agent) === name)).find(Boolean);
  }

  /** Keeps the model from sending a message to the specialist that has just returned it. */
  readonly prepare: Prepare = ({ systemMessage, functions }, ctx) => {
    const name = ctx.ancestor(this.returned);
    if (name === undefined) return undefined;
    const note = `${name} cannot help with the user's newest message, and has handed the conversation back to you.`;
    return {
      systemMessage: [systemMessage, note].filter(Boolean).join("\n\n"),
      functions: functions.map((each) => each.name).filter((each) => each !== transferNameOf({ name })),
    };
  };

  nodes(input: AnyTopic, reply: Topic<unknown>): NodeBase[] {
    const { name, holder, own, returned } = this;
    const entries = new Map(this.specialists.map((each) => [each.name, carrier<unknown>(`handoff.to.${each.name}`)]));
    function* handTo(agent: string | undefined, value: unknown) {
      const entry = entries.get(agent ?? "");
      yield holder.of(entry && agent ? agent : name);
      yield (entry ?? own).of(value);
    }
    const step = (part: string) => nodeWith(`handoff.${part}`, "Handoff");
    const start = step("start")
      .subscribe(input)
      .tool(async (value, ctx) => handTo(await ctx.earlier(holder), value))
      .publishTo(holder, own, ...entries.values());
    const transfer = step("transfer")
      .subscribe(this.transfers)
      .tool((results, ctx) => {
        const target = this.targetIn(results);
        return target === this.parent ? undefined : handTo(target?.name, ctx.ancestor(input));
      })
      .publishTo(holder, ...entries.values());
    const takeBack = step("take-back")
      .subscribe(returned)
      .tool((_, ctx) => handTo(name, ctx.ancestor(input)))
      .publishTo(holder, own);
    const perSpecialist = this.specialists.flatMap((specialist) => {
      const answer = step(`to.${specialist.name}`)
        .subscribe(entries.get(specialist.name) as Topic<unknown>)
        .tool(specialist)
        .publishTo(reply)
        .build();
      const ended = step(`from.${specialist.name}`)
        .subscribe(collect(reply, { per: answer }))
        .tool((outputs) => (outputs.length === 0 ? specialist.name : undefined))
        .publishTo(returned);
      return [answer, ended.build()];
    });
    return [start.build(), transfer.build(), takeBack.build(), ...perSpecialist];
  }
}
