import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { isMessages } from "../messages/message.ts";
import type { Offer } from "../step/step-host.ts";
import type { AnyTopic } from "../topic/topic.ts";
import type { ValueLimits } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import type { Checked } from "../values/schema.ts";

/** A value that a topic has taken. */
export interface Placement {
  readonly topic: AnyTopic;
  readonly offer: Offer;
  payload: Payload;
  branch: number | undefined;
  position: number | undefined;
}

const invalid = (text: string, cause?: unknown) => new TopicaError("INVALID_VALUE", text, { retryable: false, cause });

/** What a caller gives, in the topic's terms: where it carries messages, a string is one user message. */
export function normalizeInput(topic: Pick<AnyTopic, "schema"> | undefined, value: unknown): unknown {
  if (topic?.schema) return value;
  if (typeof value === "string") return [{ role: "user", content: value }];
  return !Array.isArray(value) && isMessages([value]) ? [value] : value;
}

/** The value as the topic carries it, or nothing if its condition says no. Throws if its schema refuses it. */
export function offerToTopic(topic: AnyTopic, payload: Payload, limits: ValueLimits): Payload | undefined {
  const value = payload.peek();
  let thrown: { readonly error: unknown } | undefined;
  try {
    if (topic.condition && !topic.condition(value as never)) return undefined;
  } catch (error) {
    // A condition is written for values that fit the schema, so a misfit is the better explanation.
    thrown = { error };
  }
  const parsed = topic.parse(value);
  if (parsed.problem !== undefined) throw invalid(`Topic ${quote(topic.name)} refuses the value: ${parsed.problem}.`);
  if (thrown)
    throw invalid(`The condition of topic ${quote(topic.name)} threw: ${messageOf(thrown.error)}`, thrown.error);
  if (parsed.value === value || isDeepStrictEqual(parsed.value, value)) return payload;
  return Payload.of(parsed.value, limits, `The value on topic ${quote(topic.name)}`);
}

/** What a topic's `upgrade` and then its schema make of a value. */
export function upgradeValue(topic: AnyTopic, old: Payload): Checked {
  try {
    return topic.parse(topic.upgrade?.(old.copy() as never));
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** Like `offerToTopic`, for a value from outside the run, which must not be dropped in silence. */
export function requireAccepted(topic: AnyTopic, given: Payload, limits: ValueLimits): Payload {
  const value = normalizeInput(topic, given.peek());
  let offered = value === given.peek() ? given : Payload.of(value, limits);
  // A client may still answer by the schema that its wait was opened with.
  const isOld =
    topic.upgrade && topic.parse(value).problem !== undefined && upgradeValue(topic, offered).problem === undefined;
  if (isOld) offered = Payload.of(topic.upgrade?.(offered.copy() as never), limits);
  const taken = offerToTopic(topic, offered, limits);
  if (!taken) throw invalid(`The condition of topic ${quote(topic.name)} does not take the value.`);
  return taken;
}

/** The topics that take an answer, each with the value as it carries it. Throws if none does. */
export function acceptedBy(topics: readonly AnyTopic[], given: Payload, limits: ValueLimits): [AnyTopic, Payload][] {
  const refusals: unknown[] = [];
  const accepted = topics.flatMap((topic): [AnyTopic, Payload][] => {
    try {
      return [[topic, requireAccepted(topic, given, limits)]];
    } catch (error) {
      refusals.push(error);
      return [];
    }
  });
  if (accepted.length > 0) return accepted;
  throw refusals.length === 1 ? refusals[0] : invalid(refusals.map(messageOf).join(" "));
}

/** Offers a node's values to its topics, in the order that they were given. */
export function route(topics: readonly AnyTopic[], offers: readonly Offer[], limits: ValueLimits): Placement[] {
  const placements: Placement[] = [];
  const counts = offers.length > 1 ? new Map(topics.map((topic) => [topic, { offered: 0, taken: 0 }])) : undefined;
  for (let position = 0; position < offers.length; position++) {
    const offer = offers[position] as Offer;
    for (const topic of offer.topic === undefined ? topics : [named(topics, offer.topic)]) {
      const payload = offerToTopic(topic, offer.payload, limits);
      const count = counts?.get(topic);
      if (payload) placements.push({ topic, offer, payload, branch: count?.offered, position: count && position });
      if (count) count.offered++;
      if (count && payload) count.taken++;
    }
  }
  if (!counts) return placements;
  // A value that is alone on its topic is in a branch only if it opened one on another topic.
  const several = (topic: AnyTopic) => (counts.get(topic)?.taken ?? 0) > 1;
  const alone = new Set(placements.filter(({ topic }) => !several(topic)).map(({ offer }) => offer));
  const opened = new Map<Offer, number | undefined>();
  for (const { topic, offer, branch } of placements) if (several(topic) && alone.has(offer)) opened.set(offer, branch);
  for (const placement of placements) {
    if (!several(placement.topic)) placement.branch = opened.get(placement.offer);
    if (placement.position === placement.branch) placement.position = undefined;
  }
  return placements;
}

function named(topics: readonly AnyTopic[], name: string): AnyTopic {
  const topic = topics.find((each) => each.name === name);
  if (topic) return topic;
  throw invalid(`It gave a value for topic ${quote(name)}, which is not in its .publishTo(…).`);
}
