import type { Entry } from "../events/entry.ts";
import { isMessages, isToolResults, type Message } from "../messages/message.ts";
import { messagesIn, PREAMBLE } from "../messages/prompt-parts.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import type { Payload } from "../values/payload.ts";

/** One invocation of a node, as far as it matters for what a model was shown. */
export interface ShownStep {
  readonly node: string;
  readonly input: Payload | undefined;
  /** The places of its inputs, as `<offset> <topic>`. */
  readonly places: readonly string[];
  readonly causes: readonly ShownStep[];
  /** A model's answer is among its causes. */
  readonly afterModel: boolean;
  /** What its tool is: a model, or anything else. Unknown until the tool is invoked. */
  tool?: "model" | "other";
  /** What its prompt held beyond the system message and the history, unless it only continued a loop of calls. */
  shown?: readonly Message[] | undefined;
  /** How many messages at the end of its prompt were sent while the turn ran. */
  joined: number;
}

export type PromptEntry = Entry<"ToolInvoke" | "PromptBuilt" | "CacheHit" | "StepReused">;

/** Follows a run's steps, to tell what its models were shown in place of the caller's input. */
export class ShownPrompts {
  private readonly steps = new Map<string | undefined, ShownStep>();
  /** The step behind each published value and each wait. */
  private readonly origins = new Map<string | undefined, ShownStep | undefined>();
  private readonly answering = new Set<ShownStep>();
  private readonly inputPlaces = new Set<string>();
  private readonly inputTexts = new Set<string>();

  step(invocationId: string | undefined): ShownStep | undefined {
    return this.steps.get(invocationId);
  }

  invoked({ name: node, detail, value: input }: Entry<"NodeInvoke">): void {
    if (this.steps.has(detail.invocationId)) return;
    const places = (detail.inputs ?? []).map(([topic, offset]) => `${offset} ${topic}`);
    const causes = places.flatMap((place) => this.origins.get(place) ?? []);
    const afterModel = causes.some((cause) => cause.afterModel || cause.shown !== undefined);
    this.steps.set(detail.invocationId, { node, input, places, causes, afterModel, joined: 0 });
  }

  waitOpened({ detail: { waitId, cause, invocationId } }: Entry<"WaitOpened">): void {
    this.origins.set(waitId, cause ? this.origins.get(`${cause[1]} ${cause[0]}`) : this.steps.get(invocationId));
  }

  published({ name, detail: { offset, role, invocationId, waitId }, value }: Entry<"PublishToTopic">): void {
    const place = `${offset} ${name}`;
    const origin = this.steps.get(invocationId) ?? this.origins.get(waitId);
    this.origins.set(place, origin);
    if (role === "output" && origin) this.answering.add(origin);
    if (role !== "input" || !value) return;
    this.inputPlaces.add(place);
    this.inputTexts.add(value.text);
  }

  /** Whether a step took the run's input straight from an input topic. */
  takesInput({ places }: ShownStep): boolean {
    return places.length === 1 && places.every((place) => this.inputPlaces.has(place));
  }

  /** If the event holds a node's own prompt, this returns the messages that the prompt adds to the one before it. */
  prompted(event: PromptEntry): readonly Message[] | undefined {
    const step = this.steps.get(event.detail.invocationId);
    const { value } = event;
    if (!step || !value || !isOwnPrompt(event)) return undefined;
    const asksModel = event.type === "ToolInvoke" ? event.detail.model !== undefined : event.type !== "CacheHit";
    step.tool ??= asksModel ? "model" : "other";
    // A model that a tool asks from its own code gets a prompt of that tool's making, which is no part of the turn.
    if (asksModel ? step.tool !== "model" : !looksLikePrompt(value)) return undefined;
    if (!isToolResults(step.input?.peek()) && !step.shown) {
      const messages = turnPartOf(event, value);
      step.shown = messages.slice(0, messages.length - step.joined);
    }
    const [first, ...added] = value.recipe?.op === "concat" ? value.recipe.parts : [];
    return first?.recipe?.op === "concat" ? added.flatMap(messagesIn) : turnPartOf(event, value);
  }

  /**
   * What stands for the caller's input in later prompts, if a model saw it. Several models may have: a router's voters
   * and then a specialist, or a writer and then its critic. This takes the last one that led to an output and was given
   * the input itself, as opposed to another model's answer.
   */
  input(): Message[] | undefined {
    const direct = [...this.steps.values()].filter(
      (step) => step.shown && (!step.afterModel || this.inputTexts.has(step.input?.text ?? "")),
    );
    for (const step of this.answering) for (const cause of step.causes) this.answering.add(cause);
    const chosen = direct.findLast((step) => this.answering.has(step)) ?? direct.at(-1);
    if (!chosen) return undefined;
    if (this.takesInput(chosen)) return [...(chosen.shown ?? [])];
    // After a fan-out, each invocation of the node was shown one piece of the input.
    const pieces = direct.filter(({ node }) => node === chosen.node).flatMap(({ shown = [] }) => shown);
    const spoken = pieces.filter(({ role, toolCalls }) => role !== "system" && role !== "tool" && !toolCalls?.length);
    return [...new Map(spoken.map((message) => [encode(message, NO_VALUE_LIMITS), message])).values()];
  }
}

/** What `prepare` changed holds for one call, so such a call's `PromptBuilt` stands for it. */
function isOwnPrompt({ type, detail }: PromptEntry): boolean {
  if (type !== "ToolInvoke" && type !== "PromptBuilt") return true;
  return detail.unit === undefined && !detail.hook && !(type === "ToolInvoke" && detail.prepared);
}

function looksLikePrompt(value: Payload): boolean {
  const [system, ...rest] = value.recipe?.op === "concat" ? value.segments() : [];
  return system !== undefined && rest.length >= PREAMBLE && messagesIn(system).every(({ role }) => role === "system");
}

function turnPartOf(event: PromptEntry, prompt: Payload): Message[] {
  if (prompt.recipe?.op === "concat") return prompt.segments().slice(PREAMBLE).flatMap(messagesIn);
  // An event that was copied from another store holds its whole prompt as one list.
  const messages = prompt.peek();
  if (!isMessages(messages)) return [];
  const afterHistory = "history" in event.detail ? event.detail.history?.[1] : undefined;
  return messages.slice(afterHistory ?? (messages[0]?.role === "system" ? 1 : 0));
}
