import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import { type OpenWait, RunSummary } from "../events/run-summary.ts";
import type { Payload } from "../values/payload.ts";
import type { Graph, NodePlan } from "../workflow/graph.ts";
import { Invocation } from "./invocation.ts";
import type { JoinValue } from "./join.ts";
import {
  type Lineage,
  type Match,
  mergeLineages,
  type Origin,
  type Published,
  rootLineage,
  withItem,
} from "./lineage.ts";
import { NodeQueue } from "./node-queue.ts";
import { type CollectGroup, type PendingPublisher, PendingWork } from "./pending-work.ts";
import { Subscriptions } from "./subscriptions.ts";

export interface WaitState {
  readonly opened: OpenWait;
  /** The origin and the lineage of the value that ends the wait. */
  readonly origin: Origin;
  readonly lineage: Lineage;
  readonly work: PendingPublisher | undefined;
  /** The invocation that is parked on it. */
  readonly parks: Invocation | undefined;
  /** For a signal: the value that lacks it. */
  readonly held: JoinValue | undefined;
}

/** A run's state: a fold over its events, with no I/O. The live engine and recovery go through the same `apply`. */
export class RunState {
  readonly summary = new RunSummary();
  readonly pending: PendingWork;
  readonly subscriptions: Subscriptions;
  readonly invocations = new Map<string, Invocation>();
  /** Started and not done, the failed ones included. */
  readonly open = new Set<Invocation>();
  /** The nodes that have deliveries to start. */
  readonly ready = new Set<NodeQueue>();
  readonly waits = new Map<string, WaitState>();
  readonly timerKeys = new Set<string>();
  /** The first invocation that failed for good. Nothing new starts while there is one. */
  failure: Invocation | undefined;
  private readonly outside: Origin = { inputs: [], lineage: rootLineage(), rank: -1 };
  private readonly topics = new Map<string, (Published | undefined)[]>();
  /** A streamed step that has ended. It is forgotten once its last events, which name it, have been folded in. */
  private spent: string | undefined;
  private readonly queues: NodeQueue[] = [];
  private readonly groups = new Map<string, CollectGroup>();

  constructor(readonly graph: Graph) {
    this.pending = new PendingWork(graph);
    this.subscriptions = new Subscriptions(graph, this.pending, (node, match) => this.deliver(node, match));
    const whole = graph.collects.filter(({ per }) => per === undefined);
    for (const group of whole.map((plan) => this.pending.create(plan, this.outside.lineage))) this.activate(group);
  }

  /** The offset that a topic's next value gets. */
  offsetOf(topic: string): number {
    return this.topics.get(topic)?.length ?? 0;
  }

  firstValueOn(topic: string): Payload | undefined {
    return this.topics.get(topic)?.[0]?.payload;
  }

  /** An invocation whose `NodeInvoke` has been folded in. */
  invocation(id: string): Invocation {
    const invocation = this.invocations.get(id);
    if (invocation) return invocation;
    throw new TopicaError("STEP_NOT_FOUND", `The run has no step ${quote(id)}.`);
  }

  apply(event: Entry): void {
    const failed = this.summary.error !== undefined;
    this.summary.apply(event);
    switch (event.type) {
      case "PublishToTopic":
        this.publish(event);
        return;
      case "ConsumeFromTopic":
        return;
      case "NodeInvoke":
        this.invoke(event);
        return;
      case "NodeRespond":
      case "NodeFailed":
        this.end(event);
        return;
      case "SubscriptionReleased":
        this.release(event);
        return;
      case "WaitOpened":
        this.openWait(event);
        return;
      case "WaitClosed":
        this.closeWait(event);
        return;
      case "BranchAborted":
        this.abortBranch(this.invocations.get(event.detail.invocationId));
        return;
      case "RunWaiting":
        for (const invocation of this.open) invocation.sleep = "dormant";
        return;
      case "RunResumed":
        if (failed && !event.detail.keepsFailure) this.forgiveFailures();
        return;
      default:
        this.invocations.get((event.detail as { invocationId?: string }).invocationId ?? "")?.apply(event);
    }
  }

  private queueOf(node: NodePlan): NodeQueue {
    const queue = this.queues[node.index] ?? new NodeQueue(node);
    this.queues[node.index] = queue;
    return queue;
  }

  private publish({ name: topic, detail, value }: Entry<"PublishToTopic">): void {
    const wait = detail.waitId === undefined ? undefined : this.waits.get(detail.waitId);
    const invocation = this.invocations.get(detail.invocationId ?? "");
    const origin = wait?.origin ?? invocation ?? this.outside;
    const lineage = wait?.lineage ?? invocation?.placed(detail) ?? origin.lineage;
    const published = { topic, offset: detail.offset, payload: value as Payload, lineage, origin };
    const values = this.topics.get(topic);
    // Only the work that a streamed value causes holds on to it, so a long stream does not fill the memory.
    const isForgotten = lineage.branch.streamed && detail.role !== "question" && !this.graph.hasJoins;
    const kept = isForgotten ? undefined : published;
    if (values) values.push(kept);
    else this.topics.set(topic, [kept]);
    this.subscriptions.publish(published);
  }

  private deliver(node: NodePlan, match: Match): void {
    if (match.lineage.branch.isAborted) return;
    const queue = this.queueOf(node);
    queue.push({ match, work: this.pending.add(match.lineage, node.outputs, node.willFeed) });
    this.ready.add(queue);
  }

  private invoke({ name, detail, value, timestamp }: Entry<"NodeInvoke">): void {
    const { invocationId: id, inputs = [], attempt = 1 } = detail;
    if (id === undefined) return;
    const invocation = this.invocations.get(id) ?? this.start(id, name, inputs, value as Payload);
    invocation.attempt = attempt;
    invocation.startedAt = timestamp;
    invocation.retryAt = invocation.sleep = invocation.prompt = undefined;
  }

  private start(id: string, name: string, inputs: readonly (readonly [string, number])[], input: Payload): Invocation {
    const node = this.graph.nodes.get(name);
    if (!node) throw new TopicaError("RUN_INCOMPATIBLE", `The run used node ${quote(name)}, which the workflow lacks.`);
    const queue = this.queueOf(node);
    const delivery = queue.take(inputs);
    if (queue.size === 0) this.ready.delete(queue);
    queue.started++;
    queue.open++;
    // A subscription may have changed since this was recorded. Then the log says what the node was given.
    const values =
      delivery?.match.values ?? inputs.flatMap(([topic, offset]) => this.topics.get(topic)?.[offset] ?? []);
    const before =
      delivery?.match.lineage ?? values.map((each) => each.lineage).reduce(mergeLineages, this.outside.lineage);
    const { visit, mark } = node;
    const invocation = new Invocation(id, node, input, values, delivery?.match.via, {
      branch: before.branch,
      order: before.order,
      steps: before.steps + 1,
      visits: visit === undefined ? before.visits : withItem(before.visits, visit, (before.visits[visit] ?? 0) + 1),
      marks: mark === undefined ? before.marks : withItem(before.marks, mark, queue.started),
      groups: before.groups,
    });
    if (node.opens.length > 0) this.openGroups(invocation);
    invocation.work = this.pending.add(invocation.lineage, node.outputs, node.feeds);
    this.pending.remove(delivery?.work);
    this.invocations.set(id, invocation);
    this.open.add(invocation);
    return invocation;
  }

  private openGroups(per: Invocation): void {
    const before = per.lineage;
    const groups = per.node.opens.map((plan) => this.pending.create(plan, before, per, per.id));
    const all = groups.reduce((list, group) => withItem(list, group.plan.index, group), before.groups);
    per.lineage = { ...before, groups: all };
    for (const group of groups) {
      // The collected list has left this group, and is still in those that the same invocation opened.
      const { index } = group.plan;
      group.outer = { ...before, groups: withItem(all, index, before.groups[index]) };
      this.activate(group);
    }
  }

  private activate(group: CollectGroup): void {
    this.pending.activate(group);
    this.groups.set(groupKey(group.plan.node.name, group.plan.slot, group.id), group);
  }

  private end(event: Entry<"NodeRespond" | "NodeFailed">): void {
    const invocation = this.invocations.get(event.detail.invocationId ?? "");
    if (!invocation || invocation.status === "done") return;
    if (event.type === "NodeFailed" && !event.detail.handled) {
      invocation.error = event.detail.error;
      invocation.retryAt = event.detail.retryAt;
      invocation.sleep = undefined;
      if (invocation.retryAt !== undefined) return;
      invocation.status = "failed";
      this.failure ??= invocation;
      return;
    }
    invocation.status = "done";
    this.open.delete(invocation);
    this.queueOf(invocation.node).open--;
    this.pending.remove(invocation.work);
    invocation.units = invocation.work = undefined;
    if (this.spent !== undefined) this.invocations.delete(this.spent);
    this.spent = invocation.lineage.branch.streamed ? invocation.id : undefined;
    if (this.failure === invocation) this.failure = [...this.open].find(({ status }) => status === "failed");
  }

  private forgiveFailures(): void {
    this.failure = undefined;
    for (const invocation of this.open) {
      if (invocation.status !== "failed") continue;
      invocation.status = "open";
      invocation.earlierAttempts = invocation.attempt;
      invocation.retryAt = 0;
    }
  }

  private release({ name, detail }: Entry<"SubscriptionReleased">): void {
    const key = groupKey(name, detail.slot, detail.group);
    const group = this.groups.get(key);
    this.groups.delete(key);
    this.subscriptions.release(name, detail.slot, group);
    if (group) this.pending.close(group);
  }

  private openWait(opened: OpenWait): void {
    const { waitId, kind, topic, cause, unit, key, invocationId = "" } = opened.detail;
    const invocation = this.invocations.get(invocationId);
    const parks = unit === undefined ? undefined : invocation;
    const asked = cause && this.topics.get(cause[0])?.[cause[1]];
    const held = kind === "signal" && !parks ? this.heldWith(opened.name, asked) : undefined;
    const lineage = held?.match.lineage ?? asked?.lineage ?? invocation?.placed(opened.detail) ?? this.outside.lineage;
    const origin = asked ? { inputs: [asked], lineage, rank: -1 } : (invocation ?? this.outside);
    const work =
      topic === undefined || parks
        ? undefined
        : this.pending.addWait(lineage, [topic, ...(opened.detail.alsoOn ?? [])]);
    this.waits.set(waitId, { opened, origin, lineage, work, parks, held });
    parks?.unit(unit as string).waits.push({ opened, closed: undefined });
    if (parks && kind !== "child" && kind !== "timer") parks.hasWaited = true;
    if (key !== undefined) this.timerKeys.add(key);
  }

  private heldWith(node: string, value: Published | undefined): JoinValue | undefined {
    for (const join of this.subscriptions.joins) {
      const held = join.node.name === node ? join.holding(value) : undefined;
      if (held) return held;
    }
    return undefined;
  }

  private closeWait(closed: Entry<"WaitClosed">): void {
    const wait = this.waits.get(closed.detail.waitId);
    if (!wait) return;
    this.waits.delete(closed.detail.waitId);
    this.pending.remove(wait.work);
    if (closed.detail.outcome === "expired") wait.held?.join.drop(wait.held);
    const { parks, opened } = wait;
    const inner = parks?.units?.get(opened.detail.unit as string)?.waits.find((each) => each.opened === opened);
    if (inner) inner.closed = closed;
    if (parks?.sleep) parks.sleep = "woken";
  }

  /** Drops the work that has not started. The engine ends what has, with events of its own. */
  private abortBranch(invocation: Invocation | undefined): void {
    const branch = invocation?.lineage.branch;
    if (!branch?.outer) return;
    branch.aborted = true;
    for (const queue of this.ready) {
      for (const { work } of queue.remove(({ match }) => match.lineage.branch.isAborted)) this.pending.remove(work);
      if (queue.size === 0) this.ready.delete(queue);
    }
    for (const join of this.subscriptions.joins)
      for (const held of join.held) if (held.branch.isAborted) join.drop(held);
    for (const gate of this.subscriptions.gates) gate.dropAborted();
    for (const group of this.pending.open) if (group.outer.branch.isAborted) this.pending.close(group);
  }
}

const groupKey = (node: string, slot: number, group: string | undefined): string => JSON.stringify([node, slot, group]);
