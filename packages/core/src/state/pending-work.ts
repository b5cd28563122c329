import type { CollectPlan, Graph } from "../workflow/graph.ts";
import type { Branch, Lineage, Origin, Published } from "./lineage.ts";

/** Something that may still publish: a delivery, an invocation, a wait, or a `collect` that has yet to fire. */
export interface PendingPublisher {
  readonly branch: Branch;
  readonly outputs: readonly string[];
  /** The groups that it keeps open. */
  readonly groups: readonly CollectGroup[];
}

/** A value that a join holds, as the groups that it belongs to see it. */
export interface PendingJoin {
  readonly branch: Branch;
  /** Whether the join lacks only signals. */
  awaitsSignal(): boolean;
  /** Whether a value on one of these topics can lead to a side that the join lacks. */
  canUse(topics: readonly string[]): boolean;
}

/** The values that one firing of a `collect` will get. */
export interface CollectGroup {
  readonly plan: CollectPlan;
  readonly serial: number;
  /** The invocation of `per`, or nothing for the run's one group. */
  readonly id: string | undefined;
  readonly per: Origin | undefined;
  /** The lineage that the collected list will have. */
  outer: Lineage;
  readonly values: Published[];
  /** For a `collect` with a `size`: the round of its batches' branches, and how many it has delivered. */
  batches?: { readonly round: number; count: number };
  readonly held: Set<PendingJoin>;
  pending: number;
  work: PendingPublisher | undefined;
  closed: boolean;
}

/** Counts, for each open group, the work that can still reach its topic. So no step has to search the run. */
export class PendingWork {
  readonly open = new Set<CollectGroup>();
  private readonly quiet = new Set<CollectGroup>();
  private readonly runGroups: (CollectGroup | undefined)[] = [];
  private serial = 0;

  constructor(private readonly graph: Graph) {}

  groupOf(plan: CollectPlan, lineage: Lineage): CollectGroup | undefined {
    const group = plan.per === undefined ? this.runGroups[plan.index] : lineage.groups[plan.index];
    return group?.closed ? undefined : group;
  }

  groupsOf(plans: readonly CollectPlan[], lineage: Lineage): CollectGroup[] {
    // Not flatMap, whose arrays have room to spare: a wide fan-out holds one of these for each value.
    const groups = plans.map((plan) => this.groupOf(plan, lineage));
    return groups.every((group) => group !== undefined) ? groups : groups.filter((group) => group !== undefined);
  }

  /** Makes a group. It counts for the groups around it from `activate` on. */
  create(plan: CollectPlan, outer: Lineage, per?: Origin, id?: string): CollectGroup {
    const counts = { pending: 0, work: undefined, closed: false };
    const group: CollectGroup = { plan, serial: ++this.serial, id, per, outer, values: [], held: new Set(), ...counts };
    if (!per) this.runGroups[plan.index] = group;
    this.open.add(group);
    this.quiet.add(group);
    return group;
  }

  activate(group: CollectGroup): void {
    const { node } = group.plan;
    const plans = group.per ? node.willFeed : node.willFeed.filter((plan) => plan !== group.plan);
    // Two collects of one node wait for their values side by side, never for each other.
    const others = plans.filter((plan) => plan === group.plan || plan.node !== node);
    group.work = this.add(group.outer, node.outputs, others);
  }

  close(group: CollectGroup): void {
    group.closed = true;
    this.open.delete(group);
    this.quiet.delete(group);
    this.remove(group.work);
  }

  add(lineage: Lineage, outputs: readonly string[], plans: readonly CollectPlan[]): PendingPublisher | undefined {
    if (this.graph.collects.length === 0) return undefined;
    const work = { branch: lineage.branch, outputs, groups: this.groupsOf(plans, lineage) };
    for (const group of work.groups) if (group.pending++ === 0) this.quiet.delete(group);
    if (this.graph.hasJoins) work.branch.work = (work.branch.work ?? new Set()).add(work);
    return work;
  }

  /** The work of a wait that ends in a value on any of these topics. */
  addWait(lineage: Lineage, topics: readonly string[]): PendingPublisher | undefined {
    return this.add(
      lineage,
      topics,
      this.graph.collects.filter(({ feeding }) => topics.some((topic) => feeding.has(topic))),
    );
  }

  remove(work: PendingPublisher | undefined): void {
    if (!work) return;
    for (const group of work.groups) if (--group.pending === 0 && !group.closed) this.quiet.add(group);
    work.branch.work?.delete(work);
  }

  /** The groups that nothing can add to any more. Ask again after closing each, since that may open work. */
  *closable(): Generator<CollectGroup> {
    for (const group of this.quiet) if (!this.awaitsJoin(group)) yield group;
  }

  get hasQuietGroups(): boolean {
    return this.quiet.size > 0;
  }

  /** A held value keeps its group open only if the rest can still come from outside the group. */
  private awaitsJoin(group: CollectGroup): boolean {
    const waitsForGroup = (work: PendingPublisher) =>
      work === group.work || group.work?.groups.some((outer) => outer.work === work);
    for (const holding of group.held) {
      if (holding.awaitsSignal()) return true;
      for (let branch: Branch | undefined = holding.branch; branch; branch = branch.outer) {
        for (const work of branch.work ?? []) if (holding.canUse(work.outputs) && !waitsForGroup(work)) return true;
      }
    }
    return false;
  }
}
