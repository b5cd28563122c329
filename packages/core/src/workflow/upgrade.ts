import { quote, TopicaError } from "../errors/topica-error.ts";
import { type Entry, entryOf, type StoredEvent } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import type { EventDrivenWorkflow } from "./event-driven-workflow.ts";
import type { Manifest } from "./manifest.ts";
import { upgradeValue } from "./routing.ts";

/** Stored events are never rewritten. A workflow with `renamedFrom` or `upgrade` reads them through this view instead. */

type Place = readonly [topic: string, offset: number];
type Names = Partial<EventDetails["WaitOpened"] & EventDetails["NodeInvoke"] & EventDetails["NodeRespond"]>;

const NAMES_A_NODE = /^(Node|Wait|SubscriptionReleased|ValueYielded)/;
const NAMES_A_TOPIC = /^(PublishToTopic|ConsumeFromTopic|SignalReceived)$/;

export const hasUpgrades = ({ nodes, topics }: EventDrivenWorkflow): boolean =>
  [...nodes.values()].some(({ options }) => options.renamedFrom?.length) ||
  [...topics.values()].some(({ renamedFrom, upgrade }) => upgrade || renamedFrom.length > 0);

/** A run's events in this workflow's names and shapes. It throws if a topic's `upgrade` cannot convert a value. */
export function upgradeEvents(entries: readonly Entry[], workflow: EventDrivenWorkflow): readonly Entry[] {
  if (!hasUpgrades(workflow)) return entries;
  const nodes = new Map(
    [...workflow.nodes.values()].flatMap(({ name, options }) => (options.renamedFrom ?? []).map((old) => [old, name])),
  );
  const values = new UpgradedValues(entries, workflow);
  const topic = (name: string) => workflow.topicKnownAs(name)?.name ?? name;
  const place = ([name, offset]: Place): Place => [topic(name), offset];
  return entries.map((event) => {
    const { type: eventType, name: old, timestamp, eventId } = event;
    const name = NAMES_A_TOPIC.test(eventType) ? topic(old) : (NAMES_A_NODE.test(eventType) && nodes.get(old)) || old;
    const { inputs, cause, alsoOn, to, child, topic: named } = event.detail as Names;
    // A wait that mirrors a child's names the child's topics.
    const detail = child
      ? event.detail
      : {
          ...(event.detail as object),
          ...(inputs && { inputs: inputs.map(place) }),
          ...(cause && { cause: place(cause) }),
          ...(named !== undefined && { topic: topic(named) }),
          ...(alsoOn && { alsoOn: alsoOn.map(topic) }),
          ...(to && { to: to.map((each) => ({ ...each, topic: topic(each.topic) })) }),
        };
    return entryOf({ eventType, name, detail, timestamp, eventId } as StoredEvent, values.of(event));
  });
}

/** The upgraded values of one run, and the other events that hold them: a step's input, and the output that they were. */
class UpgradedValues {
  private readonly own = new Map<Entry, Payload>();
  private readonly byPlace = new Map<string, readonly [old: string, now: Payload]>();
  /** By the step that gave them, or nothing for the run's input. */
  private readonly byStep = new Map<string | undefined, Map<string, Payload>>();

  constructor(
    entries: readonly Entry[],
    private readonly workflow: EventDrivenWorkflow,
  ) {
    for (const event of entries) {
      const { type, detail, value } = event;
      const isTimer = type === "WaitOpened" && detail.kind === "timer" && !detail.child;
      const name = type === "PublishToTopic" ? event.name : isTimer ? detail.topic : undefined;
      const topic = name === undefined ? undefined : workflow.topicKnownAs(name);
      const now = topic && value && upgradeStored(topic, value, topic.name !== name);
      if (!now || !value) continue;
      this.own.set(event, now);
      const { invocationId, offset, role } = detail as Partial<EventDetails["PublishToTopic"]>;
      if (!isTimer) this.byPlace.set(`${offset} ${topic.name}`, [value.text, now]);
      if (invocationId === undefined && role !== "input") continue;
      this.byStep.set(invocationId, (this.byStep.get(invocationId) ?? new Map()).set(value.text, now));
    }
  }

  of(event: Entry): Payload | undefined {
    const { type, detail, value } = event;
    if (!value) return undefined;
    if (type === "NodeInvoke") {
      const inputs = (detail.inputs ?? []).map(([name, offset]) =>
        this.byPlace.get(`${offset} ${this.workflow.topicKnownAs(name)?.name}`),
      );
      return replaceIn(value, new Map(inputs.filter((each) => each !== undefined)));
    }
    if (type === "NodeRespond" || type === "ValueYielded")
      return replaceIn(value, this.byStep.get(detail.invocationId));
    return type === "AssistantInvoke" ? replaceIn(value, this.byStep.get(undefined)) : (this.own.get(event) ?? value);
  }
}

function upgradeStored(topic: AnyTopic, old: Payload, isRenamed: boolean): Payload | undefined {
  if (!topic.upgrade || (!isRenamed && topic.parse(old.peek()).problem === undefined)) return undefined;
  const parsed = upgradeValue(topic, old);
  if (parsed.problem === undefined) return Payload.of(parsed.value, NO_VALUE_LIMITS);
  throw new TopicaError(
    "RUN_INCOMPATIBLE",
    `A stored value on topic ${quote(topic.name)} cannot be upgraded: ${parsed.problem}.`,
  );
}

/** The value with these parts replaced, by their text. The input of a join and a generator's output are lists of them. */
function replaceIn(value: Payload, replacements: ReadonlyMap<string, Payload> | undefined): Payload {
  if (!replacements?.size) return value;
  const whole = replacements.get(value.text);
  const items = value.peek();
  if (whole || !Array.isArray(items)) return whole ?? value;
  const parts = items.map((item) => Payload.of(item, NO_VALUE_LIMITS));
  const replaced = parts.map((part) => replaceIn(part, replacements));
  return replaced.every((part, at) => part === parts[at]) ? value : Payload.list(replaced);
}

/** The former names that a run's events still use, and that the newer manifest no longer declares. */
export function formerNamesMissing(entries: readonly Entry[], older: Manifest, newer: Manifest): string[] {
  const missing = (kind: "nodes" | "topics", events: RegExp) => {
    const known = new Set(newer[kind].flatMap(({ name, renamedFrom = [] }) => [name, ...renamedFrom]));
    return older[kind]
      .flatMap(({ renamedFrom = [] }) => renamedFrom)
      .filter(
        (old) =>
          !known.has(old) &&
          entries.some(
            ({ type, name, detail }) =>
              (events.test(type) && name === old) || (kind === "topics" && (detail as Names).topic === old),
          ),
      )
      .map((old) => `${kind.slice(0, -1)} ${quote(old)}`);
  };
  return [...missing("nodes", NAMES_A_NODE), ...missing("topics", NAMES_A_TOPIC)];
}
