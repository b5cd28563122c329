import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { answerIdOf, type Entry, entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import { type OpenWait, topicsOf } from "../events/run-summary.ts";
import { unaskedSignals } from "../state/idle.ts";
import type { Invocation } from "../state/invocation.ts";
import type { RunState, WaitState } from "../state/run-state.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { Payload } from "../values/payload.ts";
import { acceptedBy, type Placement, requireAccepted } from "../workflow/routing.ts";
import type { Publisher, PublishSource, Question } from "./publisher.ts";
import type { ReplayTarget } from "./replay-source.ts";
import type { Loop, RunEnv } from "./run-env.ts";
import type { RunWriter } from "./run-writer.ts";
import type { Timers } from "./timers.ts";

type Opened = EventDetails["WaitOpened"];
type WaitOutcome = EventDetails["WaitClosed"]["outcome"];

interface WaitsParts {
  readonly env: RunEnv;
  readonly writer: RunWriter;
  readonly timers: Timers;
  readonly publisher: Publisher;
  readonly loop: Loop;
  /** A wait has closed that one unit of an invocation was parked on. */
  wake(invocation: Invocation, unit: string): void;
}

/**
 * The whole life of a run's waits: questions, approvals, signals, timers and queued child runs.
 *
 * A wait opens with `WaitOpened` and ends with `WaitClosed`. Its value then goes to one of two places. A wait between
 * steps, such as a question or a timer, publishes it to a topic. A wait inside a step, such as an approval, wakes the
 * invocation that is parked on it.
 */
export class Waits implements ReplayTarget {
  readonly state: RunState;

  constructor(private readonly parts: WaitsParts) {
    this.state = parts.writer.state;
  }

  open(node: string, wait: Omit<Opened, "waitId"> & { readonly waitId?: string | undefined }, data?: Payload): void {
    const { env, writer, timers } = this.parts;
    const waitId = wait.waitId ?? `${env.invokeContext.invokeId}-w${this.state.summary.waitsOpened + 1}`;
    writer.record(entry("WaitOpened", node, { ...wait, waitId }, data));
    timers.expect(wait.dueAt);
  }

  openQuestion({ node, topic, offset, payload }: Question): void {
    this.open(
      node,
      { kind: "question", cause: [topic.name, offset], ...this.answeredOn(topic.answerTopics, topic) },
      payload,
    );
  }

  /** Publishes a value later. A timer whose key the run has already used is left out. */
  openTimer(node: string, { topic, payload, offer: { delayMs = 0, key } }: Placement, source: PublishSource): void {
    if (key !== undefined && this.state.timerKeys.has(key)) return;
    const dueAt = this.parts.timers.after(delayMs);
    this.open(node, { ...source, kind: "timer", topic: topic.name, dueAt, key }, payload);
  }

  /** Opens a wait for each signal that a half-met join lacks, and returns whether there was any. */
  openSignalWaits(): boolean {
    const unasked = this.state.graph.hasJoins ? unaskedSignals(this.state) : [];
    for (const { held, topic: name } of unasked) {
      const topic = this.parts.env.workflow.topicNamed(name);
      const [value] = held.match.values;
      const cause = value && ([value.topic, value.offset] as const);
      const wait = { kind: "signal", cause, ...this.answeredOn([topic], topic) } as const;
      this.open(held.join.node.name, wait, Payload.of({ topic: name }));
    }
    return unasked.length > 0;
  }

  /** Sets the timers of a resumed run. Without `keepsChildren`, this process takes back the children it had queued. */
  restore(keepsChildren: boolean): void {
    for (const wait of [...this.state.waits.values()]) {
      const { kind, dueAt, waitId } = wait.opened.detail;
      this.parts.timers.expect(dueAt);
      if (kind === "child" && !keepsChildren && !this.state.summary.isAnswered(waitId)) this.end(wait, "dropped");
    }
  }

  /** Acts on a stored answer. */
  answer({ name, detail, value }: Entry<"WaitAnswered">, requestId: string): void {
    const wait = this.state.waits.get(detail.waitId);
    if (wait) this.end(wait, detail.expired ? "expired" : "answered", value, requestId);
    else this.refuse(name, requestId, "The wait had closed.");
  }

  /** Publishes a signal. One that is meant for a child run stays in the inbox until a child waits for it. */
  signal(name: string, given: Payload, requestId?: string): void {
    const { env, publisher } = this.parts;
    const { waits, summary } = this.state;
    const topic = env.workflow.topicKnownAs(name);
    if (topic?.kind !== "in-workflow-input") {
      const ofChild = [...waits.values()].find(
        ({ opened: { detail } }) =>
          detail.kind === "signal" && detail.topic === name && !summary.isAnswered(detail.waitId),
      );
      if (ofChild) this.end(ofChild, "answered", given, requestId);
      return;
    }
    let value: Payload;
    try {
      value = requireAccepted(topic, given, env.container.settings);
    } catch (error) {
      this.refuse(name, requestId, error);
      return;
    }
    publisher.publish(topic, value, { role: "signal", requestId });
    this.closeMetSignalWaits();
  }

  /** Publishes a signal from an Observable, and throws if its topic refuses it. */
  takeSignal(name: string, given: Payload): void {
    const { env, writer, publisher } = this.parts;
    const topic = env.workflow.topics.get(name);
    if (topic?.kind !== "in-workflow-input")
      throw new TopicaError("INVALID_ARGUMENT", `Topic ${quote(name)} is no InWorkflowInputTopic of this run.`);
    writer.checkRoom(1);
    publisher.publish(topic, requireAccepted(topic, given, env.container.settings), { role: "signal", fed: true });
    this.closeMetSignalWaits();
  }

  /** A signal belongs to no one wait: it joins whichever values lack it. This closes the waits of those values. */
  closeMetSignalWaits(): boolean {
    const met = [...this.state.waits.values()].filter(({ opened: { detail }, parks, held }) => {
      if (detail.kind !== "signal" || parks) return false;
      if (!held?.join.held.has(held)) return true;
      return !held.missing().some(({ signals }) => signals.some((topic) => topic === detail.topic));
    });
    for (const wait of met) this.close(wait, "answered");
    return met.length > 0;
  }

  /** Fires the timers that are due, and answers the waits whose deadline has passed. */
  fireDue(): void {
    const { timers, loop } = this.parts;
    if (!timers.takeDue()) return;
    const { waits, summary } = this.state;
    const now = timers.now();
    const dueAt = (wait: WaitState) => wait.opened.detail.dueAt ?? Infinity;
    const due = [...waits.values()].filter((wait) => dueAt(wait) <= now).sort((a, b) => dueAt(a) - dueAt(b));
    for (const wait of due) {
      if (wait.opened.detail.kind === "timer") this.end(wait, "fired");
      else if (!summary.isAnswered(wait.opened.detail.waitId)) loop.keepOpenUntil(this.expire(wait));
    }
    for (const wait of waits.values()) if (dueAt(wait) > now) timers.expect(wait.opened.detail.dueAt);
  }

  /** Ends a wait: its value goes to its topic, or to the invocation that is parked on it. */
  end(wait: WaitState, outcome: WaitOutcome, answer?: Payload, requestId?: string): void {
    const { env, publisher } = this.parts;
    const { name, detail, value: data } = wait.opened;
    const { waitId, kind, invocationId, unit } = detail;
    const { topics } = env.workflow;
    const topic = topics.get(detail.topic ?? "");
    if (wait.parks || !topic || outcome === "dropped") {
      this.close(wait, outcome, answer, requestId);
      if (wait.parks && unit !== undefined) this.parts.wake(wait.parks, unit);
      return;
    }
    const fallback = (kind === "question" ? topics.get(detail.cause?.[0] ?? "") : topic)?.deadline?.answer;
    const given = outcome === "expired" && fallback !== undefined ? Payload.of(fallback) : answer;
    let accepted: [AnyTopic, Payload][];
    try {
      const takers = topicsOf(wait.opened).flatMap((each) => topics.get(each) ?? []);
      accepted = given ? acceptedBy(takers, given, env.container.settings) : [];
    } catch (error) {
      this.refuse(name, requestId, error);
      // The store takes one answer per wait id, so a wait whose answer was refused stays open under a new id.
      if (outcome !== "expired") this.open(name, { ...detail, waitId: undefined }, data);
      this.close(wait, outcome === "expired" ? outcome : "dropped");
      return;
    }
    if (outcome === "fired" && data) publisher.publish(topic, data, { waitId, invocationId }, name);
    for (const [taker, value] of accepted)
      publisher.publish(taker, value, { waitId, role: kind === "signal" ? "signal" : "answer" });
    this.close(wait, outcome, given, requestId);
  }

  /** Closes those of these waits that are still open, with no value and without waking anyone. */
  drop(waits: readonly { readonly opened: OpenWait }[]): void {
    for (const { opened } of waits) {
      const wait = this.state.waits.get(opened.detail.waitId);
      if (wait) this.close(wait, "dropped");
    }
  }

  /** Takes a request out of the inbox without acting on it. */
  refuse(name: string, requestId: string | undefined, reason: unknown): void {
    if (requestId === undefined) return;
    this.parts.writer.record(entry("RequestRefused", name, { requestId, reason: messageOf(reason) }));
  }

  private close({ opened }: WaitState, outcome: WaitOutcome, value?: Payload, requestId?: string): void {
    const { waitId } = opened.detail;
    this.parts.writer.record(entry("WaitClosed", opened.name, { waitId, outcome, requestId }, value));
  }

  /** What a wait says of the topics that end it. The deadline is that of the last argument. */
  private answeredOn(
    topics: readonly AnyTopic[],
    { deadline }: AnyTopic,
  ): Pick<Opened, "topic" | "alsoOn" | "schema" | "dueAt"> {
    const [topic, ...alsoOn] = topics.map(({ name }) => name);
    const schemas = topics.map(({ name }) => this.state.graph.topics.get(name)?.schema);
    const dueAt = this.parts.timers.after(deadline?.afterMs);
    if (alsoOn.length === 0) return { topic, schema: schemas[0], dueAt };
    const anyOf = schemas.map((schema) => schema ?? { type: ["string", "object", "array"] });
    return { topic, alsoOn, schema: schemas.some(Boolean) ? { anyOf } : undefined, dueAt };
  }

  /** A deadline posts an answer as a person would, so the store decides which of the two came first. */
  private async expire({ opened }: WaitState): Promise<void> {
    const { env, writer, loop } = this.parts;
    const { waitId } = opened.detail;
    await writer.whenCommitted();
    if (loop.stopped) return;
    await env.store.driver.post(env.lease.runId, {
      eventId: answerIdOf(env.invokeContext.invokeId, waitId),
      eventType: "WaitAnswered",
      name: opened.name,
      timestamp: Date.now(),
      detail: { waitId, expired: true },
      payload: undefined,
      ref: undefined,
    });
    writer.catchUp(Infinity);
  }
}
