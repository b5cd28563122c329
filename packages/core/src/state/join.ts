import { Payload } from "../values/payload.ts";
import type { JoinPlan, NodePlan } from "../workflow/graph.ts";
import { type Branch, type Match, mergeLineages, type Published } from "./lineage.ts";
import type { CollectGroup, PendingJoin, PendingWork } from "./pending-work.ts";

/** A join's values in one branch, by side. */
interface Bucket {
  readonly outer: Bucket | undefined;
  /** Not yet used in this branch, oldest first. */
  readonly waiting: Set<JoinValue>[];
  /** All of them: each can serve any number of inner branches. */
  readonly seen: JoinValue[][];
  /** The waiting values of inner branches. */
  readonly inner: Set<JoinValue>;
}

/** A value that waits in a join for the other sides. */
export class JoinValue implements PendingJoin {
  readonly branch: Branch;
  /** It has served an inner branch, so it is not half met. */
  served = false;
  groups: readonly CollectGroup[] = [];

  constructor(
    readonly join: Join,
    readonly side: number,
    readonly match: Match,
    readonly bucket: Bucket,
  ) {
    this.branch = match.lineage.branch;
  }

  /** The sides that have no value for this one. */
  missing(): JoinPlan["sides"] {
    const partners = this.join.partners(this, true);
    return this.served ? [] : this.join.plan.sides.filter((_, side) => !partners[side]);
  }

  awaitsSignal(): boolean {
    const missing = this.missing();
    return missing.length > 0 && missing.every(({ signals }) => signals.length > 0);
  }

  canUse(topics: readonly string[]): boolean {
    return this.missing().some(({ upstream }) => topics.some((topic) => upstream.has(topic)));
  }
}

/** The state of one `allOf` in a run. */
export class Join {
  /** Every waiting value, oldest first. */
  readonly held = new Set<JoinValue>();
  private readonly buckets = new Map<Branch, Bucket>();

  constructor(
    readonly node: NodePlan,
    readonly plan: JoinPlan,
    private readonly pending: PendingWork,
  ) {}

  /** Takes a value, and gives the matches that it completes: in its own branch, and in those inside it. */
  offer(side: number, match: Match): Match[] {
    const bucket = this.bucketOf(match.lineage.branch);
    const held = new JoinValue(this, side, match, bucket);
    bucket.seen[side]?.push(held);
    bucket.waiting[side]?.add(held);
    this.held.add(held);
    for (let outer = bucket.outer; outer; outer = outer.outer) outer.inner.add(held);
    held.groups = this.pending.groupsOf(this.node.willFeed, match.lineage);
    for (const group of held.groups) group.held.add(held);
    return [held, ...bucket.inner].flatMap((each) => (this.held.has(each) && this.complete(each, true)) || []);
  }

  /** The waiting value that begins with this one. */
  holding(value: Published | undefined): JoinValue | undefined {
    const near = value && this.buckets.get(value.lineage.branch)?.waiting.flatMap((side) => [...side]);
    const begins = ({ match }: JoinValue) => match.values[0] === value;
    return find(near, begins) ?? find(this.held, begins);
  }

  /** Whether values of different rounds are all that is left to meet. */
  canRelease(): boolean {
    return [...this.held].some((held) => this.partners(held, false).every(Boolean));
  }

  /** Lets values of different rounds meet, oldest first, because their own partners can no longer come. */
  release(): Match[] {
    return [...this.held].flatMap((held) => (this.held.has(held) && this.complete(held, false)) || []);
  }

  drop(held: JoinValue): void {
    this.held.delete(held);
    held.bucket.waiting[held.side]?.delete(held);
    for (let outer = held.bucket.outer; outer; outer = outer.outer) outer.inner.delete(held);
    for (const group of held.groups) group.held.delete(held);
  }

  /** For each side the value that would join this one: the oldest of its branch, else one from around it. */
  partners(anchor: JoinValue, sameRound: boolean): (JoinValue | undefined)[] {
    const chosen: (JoinValue | undefined)[] = this.plan.sides.map((_, side) =>
      side === anchor.side ? anchor : undefined,
    );
    const fits = (held: JoinValue) => !sameRound || chosen.every((other) => !other || this.agree(held, other));
    for (let side = 0; side < chosen.length; side++) {
      chosen[side] ??= find(anchor.bucket.waiting[side], fits);
      for (let outer = anchor.bucket.outer; outer && !chosen[side]; outer = outer.outer) {
        chosen[side] = find(outer.seen[side], fits);
      }
    }
    return chosen;
  }

  private complete(anchor: JoinValue, sameRound: boolean): Match | undefined {
    const partners = this.partners(anchor, sameRound);
    if (!partners.every((held) => held !== undefined)) return undefined;
    for (const held of partners) {
      if (held.bucket === anchor.bucket) this.drop(held);
      else held.served = true;
    }
    const matches = partners.map(({ match }) => match);
    return {
      payload: Payload.list(matches.map(({ payload }) => payload)),
      values: matches.flatMap(({ values }) => values),
      lineage: matches.map(({ lineage }) => lineage).reduce(mergeLineages),
      via: matches.find(({ via }) => via)?.via,
    };
  }

  /** Two values are of one round if they descend from the same invocation of each node that feeds both. */
  private agree(one: JoinValue, other: JoinValue): boolean {
    const [mine, theirs] = [one.match.lineage, other.match.lineage];
    if (mine.steps === 0 || theirs.steps === 0) return true;
    return (this.plan.forks[one.side]?.[other.side] ?? []).every((mark) => mine.marks[mark] === theirs.marks[mark]);
  }

  private bucketOf(branch: Branch): Bucket {
    const { sides } = this.plan;
    const bucket = this.buckets.get(branch) ?? {
      outer: branch.outer && this.bucketOf(branch.outer),
      waiting: sides.map(() => new Set<JoinValue>()),
      seen: sides.map((): JoinValue[] => []),
      inner: new Set<JoinValue>(),
    };
    this.buckets.set(branch, bucket);
    return bucket;
  }
}

function find<T>(items: Iterable<T> | undefined, test: (item: T) => boolean): T | undefined {
  for (const item of items ?? []) if (test(item)) return item;
  return undefined;
}
