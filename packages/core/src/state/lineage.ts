import type { Payload } from "../values/payload.ts";
import type { CollectGroup, PendingPublisher } from "./pending-work.ts";

/** The part of a run that one of several yielded values has caused. Branches nest. */
export class Branch {
  readonly depth: number;
  aborted = false;
  /** It is, or lies in, the branch of a value that was published while its generator went on. */
  streamed: boolean;
  /** Work in progress here. It is kept only where a `collect` may need to ask. */
  work: Set<PendingPublisher> | undefined = undefined;
  private inner: Branch[][] | undefined = undefined;
  private rounds: Map<string, number> | undefined = undefined;

  constructor(readonly outer: Branch | undefined) {
    this.depth = outer ? outer.depth + 1 : 0;
    this.streamed = outer?.streamed ?? false;
  }

  /** Counts a node's fan-outs here, so that the branches of one are not those of the next. */
  nextRound(node: string): number {
    this.rounds ??= new Map();
    const round = this.rounds.get(node) ?? 0;
    this.rounds.set(node, round + 1);
    return round;
  }

  /** Two nodes that fan out side by side open the same branches, so a join pairs their values by number. */
  child(round: number, number: number): Branch {
    this.inner ??= [];
    this.inner[round] ??= [];
    this.inner[round][number] ??= new Branch(this);
    return this.inner[round][number];
  }

  isWithin(other: Branch): boolean {
    let branch: Branch | undefined = this;
    while (branch && branch.depth > other.depth) branch = branch.outer;
    return branch === other;
  }

  get isAborted(): boolean {
    for (let branch: Branch | undefined = this; branch; branch = branch.outer) if (branch.aborted) return true;
    return false;
  }
}

/** The yield positions that led to a value, innermost first. `collect` sorts by them. */
interface Order {
  readonly outer: Order | undefined;
  readonly depth: number;
  readonly round: number;
  readonly position: number;
}

/** What the engine needs from a value's chain of causes, kept up as the chain grows so that it is never walked. */
export interface Lineage {
  readonly branch: Branch;
  readonly order: Order | undefined;
  /** The length of the longest chain. */
  readonly steps: number;
  /** How often each node that can be on a cycle appears. */
  readonly visits: readonly number[];
  /** The number of the nearest invocation of each node that feeds two sides of a join. */
  readonly marks: readonly (number | undefined)[];
  /** The group of each `collect` that has a `per`. */
  readonly groups: readonly (CollectGroup | undefined)[];
}

/** What values come from: an invocation, a wait, or the outside. */
export interface Origin {
  readonly inputs: readonly Published[];
  readonly lineage: Lineage;
  /** The node's place in its workflow. */
  readonly rank: number;
  /** For a `collect`: the invocation of its `per`. */
  readonly via?: Origin | undefined;
  /** A model's node keeps its name and its prompt. */
  readonly name?: string;
  readonly prompt?: Payload | undefined;
  ancestors?: Map<string, Published> | undefined;
}

/** A value on a topic. */
export interface Published {
  readonly topic: string;
  readonly offset: number;
  readonly payload: Payload;
  readonly lineage: Lineage;
  readonly origin: Origin;
}

/** Values that meet a subscription or a part of one. */
export interface Match {
  /** What the tool gets. */
  readonly payload: Payload;
  readonly values: readonly Published[];
  readonly lineage: Lineage;
  readonly via?: Origin | undefined;
}

export const rootLineage = (): Lineage => ({
  branch: new Branch(undefined),
  order: undefined,
  steps: 0,
  visits: [],
  marks: [],
  groups: [],
});

export function withItem<T>(list: readonly T[], index: number, item: T): T[] {
  const copy = list.slice();
  copy[index] = item;
  return copy;
}

/** The lineage of one of several values: at a position of a round, and with a number in a branch of its own. */
export function placedIn(base: Lineage, round: number, position: number, number: number | undefined): Lineage {
  const { branch, order: outer, steps, visits, marks, groups } = base;
  const order = { outer, depth: (outer?.depth ?? 0) + 1, round, position };
  return { branch: number === undefined ? branch : branch.child(round, number), order, steps, visits, marks, groups };
}

function mergeLists<T>(one: readonly T[], other: readonly T[], rank: (item: T & {}) => number): readonly T[] {
  let merged = one;
  for (let index = 0; one !== other && index < other.length; index++) {
    const [mine, theirs] = [merged[index], other[index]];
    if (theirs != null && (mine == null || rank(theirs) > rank(mine))) merged = withItem(merged, index, theirs);
  }
  return merged;
}

/** Counts a joined value's visits, and nothing else of it. */
export const withVisitsOf = (base: Lineage, other: Lineage): Lineage => {
  const visits = mergeLists(base.visits, other.visits, Number);
  return visits === base.visits && other.steps <= base.steps
    ? base
    : { ...base, visits, steps: Math.max(base.steps, other.steps) };
};

/** The lineage of joined values: the innermost branch, and the latest of everything else. */
export function mergeLineages(one: Lineage, other: Lineage): Lineage {
  if (one === other) return one;
  return {
    ...withVisitsOf(one, other),
    branch: other.branch.depth > one.branch.depth ? other.branch : one.branch,
    order: (other.order?.depth ?? 0) > (one.order?.depth ?? 0) ? other.order : one.order,
    marks: mergeLists(one.marks, other.marks, Number),
    groups: mergeLists(one.groups, other.groups, (group) => group.serial),
  };
}

function compareOrders(first: Order | undefined, second: Order | undefined): number {
  let [one, other] = [first, second];
  let result = (one?.depth ?? 0) - (other?.depth ?? 0);
  while (one && one.depth > (other?.depth ?? 0)) one = one.outer;
  while (other && other.depth > (one?.depth ?? 0)) other = other.outer;
  for (; one && other && one !== other; one = one.outer, other = other.outer) {
    result = one.round - other.round || one.position - other.position || result;
  }
  return result;
}

/** Branch order. Ties go by the shape of the workflow, so that timing decides as little as it can. */
export const inBranchOrder = (one: Published, other: Published): number =>
  compareOrders(one.lineage.order, other.lineage.order) ||
  one.lineage.steps - other.lineage.steps ||
  one.origin.rank - other.origin.rank ||
  one.offset - other.offset;
