import { quote } from "../errors/topica-error.ts";
import { type Entry, entry } from "../events/entry.ts";
import { topicsOf } from "../events/run-summary.ts";
import type { NodePlan } from "../workflow/graph.ts";
import type { JoinValue } from "./join.ts";
import type { CollectGroup } from "./pending-work.ts";
import type { RunState } from "./run-state.ts";
import { GATE_SLOT } from "./subscriptions.ts";

/** What a run's state says once nothing is running. */

export const releaseOf = ({ plan, id }: CollectGroup): Entry =>
  entry("SubscriptionReleased", plan.node.name, { slot: plan.slot, ...(id !== undefined && { group: id }) });

/** Whether no wait, and no parked invocation, can lead to a value for this node. */
function isCutOff({ graph, waits, open }: RunState, node: NodePlan): boolean {
  const upstream = graph.upstreamOf(node);
  for (const { opened, parks } of waits.values())
    if (!parks && topicsOf(opened).some((topic) => upstream.has(topic))) return false;
  for (const invocation of open) if (invocation.node.outputs.some((topic) => upstream.has(topic))) return false;
  return true;
}

/** A turn that lacks results, or a join that has values of different rounds, which need wait no longer. */
export function overdueMatcher(state: RunState): Entry | undefined {
  const { gates, joins } = state.subscriptions;
  // A signal that has yet to be asked for may still bring what the node lacks.
  const isOverdue = (node: NodePlan) =>
    isCutOff(state, node) &&
    !unaskedSignals(state).some(
      ({ held, topic }) => held.join.node !== node && state.graph.upstreamOf(node).has(topic),
    );
  const gate = gates.find(({ open, node }) => open.size > 0 && isOverdue(node));
  if (gate) return entry("SubscriptionReleased", gate.node.name, { slot: GATE_SLOT });
  const join = joins.find((each) => each.held.size > 1 && isOverdue(each.node) && each.canRelease());
  return join && entry("SubscriptionReleased", join.node.name, { slot: join.plan.slot });
}

/** Collects that wait only for each other. The innermost goes first. */
export function overdueGroup(state: RunState): Entry | undefined {
  const group = [...state.pending.open].findLast(({ plan }) => isCutOff(state, plan.node));
  return group && releaseOf(group);
}

/** One value for each join that is half met: values that would meet each other count once. */
function halfMet(state: RunState): JoinValue[] {
  const counted = new Set<JoinValue | undefined>();
  return state.subscriptions.joins
    .flatMap((join) => [...join.held])
    .filter((held) => {
      if (held.served || counted.has(held)) return false;
      const partners = held.join.partners(held, true);
      // The value of an inner branch speaks for those that it would take from around it.
      if (held.bucket.inner.size > 0) return false;
      for (const partner of partners) counted.add(partner);
      return true;
    });
}

/** The signals that half-met joins lack and that no open wait stands for. */
export function unaskedSignals(state: RunState): { readonly held: JoinValue; readonly topic: string }[] {
  const waits = [...state.waits.values()].filter(({ parks }) => !parks);
  const questions = new Set(
    waits.filter(({ opened }) => opened.detail.kind !== "signal").flatMap(({ opened }) => topicsOf(opened)),
  );
  const asked = new Map<JoinValue | undefined, (string | undefined)[]>();
  for (const { held, opened } of waits)
    asked.set(held, [...(held ? (asked.get(held) ?? []) : []), opened.detail.topic]);
  return halfMet(state)
    .filter((held) => held.awaitsSignal())
    .flatMap((held) => held.missing().flatMap(({ signals }) => signals.map((topic) => ({ held, topic }))))
    .filter(({ held, topic }) => !questions.has(topic) && !asked.get(held)?.includes(topic));
}

/** Each node that is half met, with the topics that it lacks. */
export function stalls(state: RunState): { readonly node: string; readonly has: string[]; readonly lacks: string[] }[] {
  const found = halfMet(state).map((held) => ({
    node: held.join.node.name,
    has: [
      ...new Set(held.join.partners(held, true).flatMap((each) => each?.match.values.map(({ topic }) => topic) ?? [])),
    ],
    lacks: held.missing().flatMap(({ topics }) => topics),
  }));
  return [...new Map(found.map((stall) => [JSON.stringify(stall), stall])).values()];
}

export function describeStall({ node, has, lacks }: ReturnType<typeof stalls>[number]): string {
  const list = (topics: string[]) => topics.map(quote).join(", ");
  return `Node ${quote(node)} has ${list(has) || "an empty list"}, but nothing for it came on topic ${list(lacks)}.`;
}
