import { map, merge, Observable, type OperatorFunction, Subject } from "rxjs";
import { Payload } from "../values/payload.ts";
import type { CollectPlan, Graph, NodePlan, Plan } from "../workflow/graph.ts";
import { Join } from "./join.ts";
import { inBranchOrder, type Match, type Published, placedIn, withVisitsOf } from "./lineage.ts";
import type { CollectGroup, PendingWork } from "./pending-work.ts";
import { TurnGate } from "./turn-gate.ts";

/** The slot of a model's node that waits for the results of a turn. */
export const GATE_SLOT = -1;

const toMatch = (value: Published): Match => ({ payload: value.payload, values: [value], lineage: value.lineage });

/** Passes on whatever a matcher gives for each value. */
const matching =
  <T>(offer: (value: T) => readonly Match[]): OperatorFunction<T, Match> =>
  (source) =>
    new Observable((subscriber) =>
      source.subscribe((value) => {
        for (const match of offer(value)) subscriber.next(match);
      }),
    );

/** A run's topics as RxJS subjects, and each node's subscription as an observable over them. */
export class Subscriptions {
  readonly joins: Join[] = [];
  readonly gates: TurnGate[] = [];
  private readonly topics = new Map<string, Subject<Published>>();
  /** By node and slot: what a `SubscriptionReleased` event lets through. */
  private readonly releases = new Map<string, Subject<CollectGroup | undefined>>();
  private readonly wired = new Set<NodePlan>();

  constructor(
    private readonly graph: Graph,
    private readonly pending: PendingWork,
    private readonly deliver: (node: NodePlan, match: Match) => void,
  ) {
    for (const { node } of graph.collects) this.wire(node);
  }

  publish(value: Published): void {
    // A node is wired when its first value comes, so a run pays nothing for the nodes that it never reaches.
    for (const node of this.graph.subscribers.get(value.topic) ?? []) this.wire(node);
    this.topics.get(value.topic)?.next(value);
  }

  release(node: string, slot: number, group: CollectGroup | undefined): void {
    this.releases.get(`${slot} ${node}`)?.next(group);
  }

  private wire(node: NodePlan): void {
    if (this.wired.size === this.wired.add(node).size) return;
    const { subscription } = node;
    if (subscription.op === "topic" && !node.json.llm) {
      this.topic(subscription.topic).subscribe((value) => this.deliver(node, toMatch(value)));
      return;
    }
    const matches = this.observe(node, subscription);
    (node.json.llm ? this.gated(node, matches) : matches).subscribe((match) => this.deliver(node, match));
  }

  private observe(node: NodePlan, plan: Plan): Observable<Match> {
    if (plan.op === "topic") return this.topic(plan.topic).pipe(map(toMatch));
    if (plan.op === "collect") return this.collected(plan);
    const parts = plan.parts.map((part) => this.observe(node, part));
    if (plan.op === "anyOf") return merge(...parts);
    const join = new Join(node, plan, this.pending);
    this.joins.push(join);
    const sides = parts.map((part, side) => part.pipe(matching((match) => join.offer(side, match))));
    return merge(...sides, this.released(node, plan.slot).pipe(matching(() => join.release())));
  }

  private collected(plan: CollectPlan): Observable<Match> {
    const { size = Infinity } = plan;
    const add = (value: Published) => {
      const group = this.pending.groupOf(plan, value.lineage);
      return group && group.values.push(value) >= size ? this.take(group) : [];
    };
    const close = (group: CollectGroup | undefined) => (group ? this.take(group) : []);
    return merge(this.topic(plan.topic).pipe(matching(add)), this.released(plan.node, plan.slot).pipe(matching(close)));
  }

  /** Empties a group into one match. A batch opens a branch, as one of several yielded values does. */
  private take(group: CollectGroup): Match[] {
    const { plan, per: via } = group;
    const values = group.values
      .splice(0)
      .filter(({ lineage }) => !lineage.branch.isAborted)
      .sort(inBranchOrder);
    let lineage = values.reduce((all, value) => withVisitsOf(all, value.lineage), group.outer);
    if (plan.size !== undefined) {
      if (values.length === 0) return [];
      group.batches ??= { round: lineage.branch.nextRound(`${plan.slot} ${plan.node.name}`), count: 0 };
      const number = group.batches.count++;
      lineage = placedIn(lineage, group.batches.round, number, number);
      lineage.branch.streamed ||= values.some((value) => value.lineage.branch.streamed);
    }
    return [{ payload: Payload.list(values.map(({ payload }) => payload)), values, lineage, via }];
  }

  private gated(node: NodePlan, matches: Observable<Match>): Observable<Match> {
    const gate = new TurnGate(node, this.pending);
    this.gates.push(gate);
    const released = this.released(node, GATE_SLOT).pipe(matching(() => gate.release()));
    return merge(matches.pipe(matching((match) => gate.offer(match))), released);
  }

  private topic(name: string): Subject<Published> {
    const subject = this.topics.get(name) ?? new Subject();
    this.topics.set(name, subject);
    return subject;
  }

  private released(node: NodePlan, slot: number): Subject<CollectGroup | undefined> {
    const subject = new Subject<CollectGroup | undefined>();
    this.releases.set(`${slot} ${node.name}`, subject);
    return subject;
  }
}
