import type { Entry } from "../events/entry.ts";
import type { Message } from "../messages/message.ts";

/** One model turn's calls: the id that each has in the transcript, by the id that the provider gave it. */
type Turn = ReadonlyMap<string, string>;

/** Gives each call of a run an id of its own. Parallel branches can get the same one from their provider. */
export class CallIds {
  /** The turn that a value descends from, and whether the value is its calls. */
  private readonly ofValue = new Map<string, { readonly turn: Turn; readonly asks: boolean }>();
  private readonly ofInvocation = new Map<string | undefined, { readonly turn: Turn; readonly asks: boolean }>();

  constructor(private readonly taken = new Set<string>()) {}

  /** For a child run whose calls become part of this run's turn. */
  forChild(): CallIds {
    return new CallIds(this.taken);
  }

  invoked({ detail: { invocationId, inputs = [] } }: Entry<"NodeInvoke">): void {
    const behind = inputs.map(([topic, offset]) => this.ofValue.get(`${offset} ${topic}`)).find(Boolean);
    if (behind) this.ofInvocation.set(invocationId, behind);
  }

  /** A published value's messages, without calls that an earlier publish had: a guard, for one, hands them on. */
  published({ name, detail: { invocationId, offset } }: Entry<"PublishToTopic">, messages: Message[]): Message[] {
    const kept = messages.flatMap((message) => {
      const { toolCalls = [] } = message;
      if (toolCalls.length === 0) return this.result(invocationId, message);
      const known = this.ofInvocation.get(invocationId);
      if (known?.asks && toolCalls.every(({ id }) => known.turn.has(id))) return [];
      const turn = new Map(toolCalls.map(({ id }) => [id, this.take(id)]));
      this.ofInvocation.set(invocationId, { turn, asks: true });
      return { ...message, toolCalls: toolCalls.map((call) => ({ ...call, id: turn.get(call.id) as string })) };
    });
    const turn = this.ofInvocation.get(invocationId)?.turn;
    if (turn) this.ofValue.set(`${offset} ${name}`, { turn, asks: Boolean(messages.at(-1)?.toolCalls?.length) });
    return kept;
  }

  /** A message as it answers the turn that its invocation descends from. */
  result(invocationId: string | undefined, message: Message): Message {
    const toolCallId = this.ofInvocation.get(invocationId)?.turn.get(message.toolCallId as string);
    return toolCallId === undefined || toolCallId === message.toolCallId ? message : { ...message, toolCallId };
  }

  private take(wanted: string): string {
    const id = this.taken.has(wanted) ? `${wanted.slice(0, 30)}_${this.taken.size}` : wanted;
    this.taken.add(id);
    return id;
  }
}

/** What a child run's call ids begin with for its parent's readers, since two children may use the same ids. */
export const callIdPrefix = ({
  invocationId,
  unit,
}: {
  readonly invocationId: string;
  readonly unit: string;
}): string => (unit === "run" ? "" : `${invocationId}/${unit}/`);
