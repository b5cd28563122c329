import type { Entry } from "../events/entry.ts";
import { sentSettings } from "../llm/sent-settings.ts";
import type { ToolCall } from "../messages/message.ts";
import { topicsIn } from "../topic/subscription.ts";
import { digest } from "../values/digest.ts";
import type { Payload } from "../values/payload.ts";
import { toPlainJson } from "../values/plain-json.ts";
import type { Manifest } from "../workflow/manifest.ts";
import { argumentsOf } from "./made-calls.ts";

/** A fingerprint of a value, in which the order of an object's keys does not count. */
export function keyOf(...parts: unknown[]): string {
  const sorted = (_: string, value: unknown) =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return digest(JSON.stringify(JSON.parse(toPlainJson(parts)), sorted));
}

export const waitKeyOf = ({ detail: { kind, topic }, value }: Entry<"WaitOpened">): string =>
  keyOf(kind, topic, kind === "timer" ? undefined : value?.peek());

/**
 * Names each effect of a workflow by what it asks for, and not by where in the run it happens. An effect of new code
 * may take the result of an old one with the same key.
 */
export class EffectKeys {
  private readonly settings = new Map<string, string>();

  constructor(private readonly manifest: Manifest | undefined) {}

  /** A call of a function, a model or an external tool. */
  ofCall(node: string, { name, detail, value }: Entry<"ToolInvoke">, withFingerprint = true): string {
    const fingerprint = withFingerprint ? detail.fingerprint : undefined;
    if (!detail.call)
      return keyOf(this.settingsOf(node), name, detail.model, detail.prepared, value?.peek(), fingerprint);
    return this.ofFunction(value?.peek() as ToolCall);
  }

  ofFunction(call: ToolCall): string {
    return keyOf("call", call.name, argumentsOf(call));
  }

  /** The log does not say what a `ctx.step` was given, so the input of its node stands for that. */
  ofStep(node: string, input: Payload | undefined, unit: string): string {
    return keyOf("step", node, input?.peek(), unit);
  }

  ofNode(node: string, input: Payload | undefined): string {
    return keyOf("node", node, input?.peek());
  }

  /** The settings of a node's tool, and for a model the functions that it is offered. */
  settingsOf(name: string): string {
    const known = this.settings.get(name);
    if (known) return known;
    const { nodes = [] } = this.manifest ?? {};
    const node = nodes.find((each) => each.name === name);
    const listeners = nodes.filter(({ subscribe }) =>
      topicsIn(subscribe).some((topic) => node?.publishTo.includes(topic)),
    );
    const offered = node?.llm ? listeners.flatMap(({ tool }) => tool?.functions ?? []) : [];
    const key = keyOf(sentSettings(node?.tool), offered);
    this.settings.set(name, key);
    return key;
  }
}
