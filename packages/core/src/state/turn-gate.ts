import { isMessages, isToolResults, type Message } from "../messages/message.ts";
import { Payload } from "../values/payload.ts";
import type { NodePlan } from "../workflow/graph.ts";
import { nearest } from "./ancestry.ts";
import { type Match, type Origin, type Published, withVisitsOf } from "./lineage.ts";
import type { PendingPublisher, PendingWork } from "./pending-work.ts";

interface Turn {
  readonly calls: Published;
  readonly ids: readonly string[];
  readonly results: Match[];
  readonly work: PendingPublisher | undefined;
}

const callIds = (value: unknown) => (isMessages(value) ? (value.at(-1)?.toolCalls ?? []).map(({ id }) => id) : []);
const resultIds = ({ payload }: Match) => (payload.peek() as Message[]).map(({ toolCallId }) => toolCallId as string);

/** Holds tool results back from a model's node until every call of their turn has one. */
export class TurnGate {
  /** By the model's invocation, which may have published its calls to several topics. */
  readonly open = new Map<Origin, Turn>();
  private readonly passed = new Set<Origin>();

  constructor(
    readonly node: NodePlan,
    private readonly pending: PendingWork,
  ) {}

  offer(match: Match): Match[] {
    const [value] = match.values;
    if (!value || match.values.length > 1 || !isToolResults(match.payload.peek())) return [match];
    const answered = resultIds(match);
    const asks = ({ payload }: Published) => callIds(payload.peek()).some((id) => answered.includes(id));
    let calls = nearest(value.origin, asks);
    // A node between the model and its functions may have handed on only some of the calls.
    while (calls && !calls.origin.prompt && calls.origin.inputs.some(asks)) calls = calls.origin.inputs.find(asks);
    if (!calls) return [match];
    if (this.passed.has(calls.origin)) return [];
    const turn = this.open.get(calls.origin) ?? {
      calls,
      ids: callIds(calls.payload.peek()),
      results: [],
      work: this.pending.add(calls.lineage, this.node.outputs, this.node.willFeed),
    };
    this.open.set(calls.origin, turn);
    turn.results.push(match);
    const have = new Set(turn.results.flatMap(resultIds));
    return turn.ids.every((id) => have.has(id)) ? [this.pass(turn)] : [];
  }

  /** Lets the turns through as they are, because their missing results can no longer come. */
  release(): Match[] {
    return [...this.open.values()].map((turn) => this.pass(turn));
  }

  dropAborted(): void {
    for (const turn of this.open.values()) if (turn.calls.lineage.branch.isAborted) this.pass(turn);
  }

  private pass({ calls, ids, results, work }: Turn): Match {
    this.open.delete(calls.origin);
    if (calls.origin.prompt) this.passed.add(calls.origin);
    this.pending.remove(work);
    const place = (match: Match) => ids.indexOf(resultIds(match)[0] as string);
    const [first, ...rest] = results.sort((one, other) => place(one) - place(other)) as [Match, ...Match[]];
    // A node that yields a value per call opens branches, and they end here.
    const { branch, order } = calls.lineage;
    const lineage = { ...rest.map((match) => match.lineage).reduce(withVisitsOf, first.lineage), branch, order };
    const payload = rest.length === 0 ? first.payload : Payload.concat(results.map((match) => match.payload));
    return { payload, values: results.flatMap(({ values }) => values), lineage };
  }
}
