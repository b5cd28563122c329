import { RunLog } from "../control/run-log.ts";
import type { Reused } from "../engine/replay-source.ts";
import type { Entry } from "../events/entry.ts";
import type { Invocation } from "../state/invocation.ts";
import type { RunState } from "../state/run-state.ts";
import { isForkOf } from "../store/fork-origin.ts";
import { isMet } from "../topic/subscription.ts";
import type { Payload } from "../values/payload.ts";
import type { Program } from "../workflow/program.ts";
import { upgradeEvents } from "../workflow/upgrade.ts";
import { CausalKeys, type Inputs } from "./causal-keys.ts";
import { RecordedRun } from "./recorded-run.ts";
import { RecordedSource } from "./recorded-source.ts";

/** Reuses each step of an old run that does not descend from the fork's step or from a changed node. */
export class ForkSource extends RecordedSource {
  readonly keepsTime = false;

  private constructor(
    old: RecordedRun,
    private readonly fromKey: string | undefined,
    private readonly input: Payload | undefined,
    rerun: ReadonlySet<string>,
  ) {
    super(old, new CausalKeys((key, node) => key === fromKey || rerun.has(node)));
  }

  static async of(source: RunLog, { workflow }: Program, { detail, value }: Entry<"RunForked">): Promise<ForkSource> {
    const old = new RecordedRun(upgradeEvents(source.entries, workflow));
    const settings = (node: { tool?: unknown } | undefined) => JSON.stringify(node?.tool);
    const before = (await source.manifest())?.nodes ?? [];
    const changed = before.filter((node) => settings(node) !== settings(workflow.graph.nodes.get(node.name)?.json));
    const rerun = new Set([...(detail.rerun ?? []), ...changed.map(({ name }) => name)]);
    return new ForkSource(old, old.step(detail.from)?.key, value, rerun);
  }

  override inputFor(node: string, inputs: Inputs, delivered: Payload): Payload | undefined {
    const isChanged = this.input && this.now.keys.next(node, inputs) === this.fromKey;
    return isChanged ? this.input : super.inputFor(node, inputs, delivered);
  }

  reuse({ id, attempt }: Invocation): Reused | undefined {
    const match = attempt === 1 ? this.matchingStep(id) : undefined;
    return match && this.reused(match);
  }

  /** A signal such as a confirmation was meant for the old values, so a wait that follows the change gets none. */
  protected override repeatsSignal(topic: string, state: RunState): boolean {
    const waits = [...state.waits.values()].filter(
      ({ opened }) => opened.detail.kind === "signal" && opened.detail.topic === topic,
    );
    const joined = state.graph.subscribers
      .get(topic)
      ?.some(({ json }) => !isMet(json.subscribe, (name) => name === topic));
    if (waits.length === 0) return !joined;
    return waits
      .flatMap(({ held }) => held?.match.values ?? [])
      .every(({ origin }) => {
        const step = origin.name === undefined ? origin.inputs[0]?.origin : origin;
        return step?.name === undefined || this.matchingStep((step as Invocation).id) !== undefined;
      });
  }
}

/** The source of a stored fork. If the run that it came from is gone, its remaining steps simply run. */
export async function forkSourceOf(log: RunLog, program: Program): Promise<ForkSource | undefined> {
  const forked = log.entries.find((event) => event.type === "RunForked");
  const source = await RunLog.find(log.store, log.summary.opening.fork?.runId ?? "");
  if (!forked || !source || !isForkOf(log.run, log.summary.opening, source.run)) return undefined;
  return ForkSource.of(source, program, forked);
}
