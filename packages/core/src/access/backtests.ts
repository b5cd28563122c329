import type { Assistant } from "../assistant/assistant.ts";
import { NoCache } from "../assistant/replay.ts";
import type { Dependency, MakeDependency } from "../container/dependency.ts";
import { cancelled, localRun } from "../control/cancel.ts";
import { RunLog } from "../control/run-log.ts";
import { History } from "../conversation/history.ts";
import type { ChildLauncher } from "../engine/drive-options.ts";
import { launch } from "../engine/launch.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { RunStatus } from "../messages/run-result.ts";
import { addUsage } from "../messages/usage.ts";
import { BacktestCase, type BacktestRules, type Halt } from "../replay/backtest-case.ts";
import { BacktestSource, shown } from "../replay/backtest-source.ts";
import { EffectKeys } from "../replay/effect-keys.ts";
import { callsIn, childIdsIn } from "../replay/made-calls.ts";
import { noWork, type OldRun, RecordedEffects, usageOf, type Work } from "../replay/recorded-effects.ts";
import { RecordedRun } from "../replay/recorded-run.ts";
import { childLauncher } from "../run/child-launcher.ts";
import type { EventStore } from "../store/event-store.ts";
import type { FunctionCallTool } from "../tool/function-call-tool.ts";
import { type HistoryView, Payload } from "../values/payload.ts";
import { familyOf, nodesInFamily } from "../workflow/child-topics.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import type { Manifest } from "../workflow/manifest.ts";
import { programOf } from "../workflow/program.ts";
import { upgradeEvents } from "../workflow/upgrade.ts";
import { closeSandbox, sandboxOf } from "./evals.ts";

/** The dependency through which `.memory()` reads a user's notes. */
const NOTES = "topica.notes";

/** What a run did, with its child runs. */
export interface Behaviour extends Work {
  readonly status: RunStatus;
  readonly outputs: readonly unknown[];
  readonly error: string | undefined;
}

/** A recorded run beside what new code does with it. */
export interface Backtested {
  readonly input: unknown;
  readonly old: Behaviour;
  readonly now: Behaviour;
  readonly halted: Halt | undefined;
}

/** Runs new code on one stored run, and only reads the store. Returns nothing if that run has no steps of its own. */
export async function backtestRun(
  assistant: Assistant,
  store: EventStore,
  runId: string,
  rules: BacktestRules,
): Promise<Backtested | undefined> {
  const log = await RunLog.find(store, runId, true);
  if (!log?.run.manifestId || log.summary.opening.summary || log.summary.joinedRun !== undefined) return undefined;
  const { oldRuns, logs } = await withChildren(log, assistant.workflow);
  const root = oldRuns.get(runId) as OldRun;
  const container = sandboxOf(assistant.container);
  container.registerCache(new NoCache());
  const cancel = () => localRun(container, runId)?.end("cancelled", cancelled(runId));
  const shared = new BacktestCase(rules, new RecordedEffects(oldRuns), log.entries[0]?.timestamp ?? 0, cancel);
  const replacements = new SafeDependencies(container.replacements, rules, () => notesAt(store, shared));
  Object.assign(container, { replacements });
  const source = new BacktestSource(root, shared);
  source.use(assistant.workflow);

  const { invokeId, conversationId, userId, metadata } = log.run;
  const input = Payload.fromText((root.run.summary.input ?? Payload.of(undefined)).text);
  const history = historyOf(log, logs);
  const run = { runId, invokeId, conversationId, userId, metadata, input, passed: true, history };
  try {
    const started = await launch(container, programOf(assistant), run, {
      childLauncher: backtestingChildren,
      replay: source,
    });
    const stop = started instanceof RunLog ? "closed" : await started.done;
    if (typeof stop === "object") throw stop.error;
  } catch (error) {
    if (!(error instanceof TopicaError) || error.code !== "INVALID_VALUE") throw error;
    shared.halt("failed", `The recorded input is refused. ${error.message}`);
  } finally {
    await closeSandbox(container);
  }

  // A source does not observe the events that end a run.
  const now = (await RunLog.find(container.eventStore, runId)) ?? new RecordedRun([]);
  const [unanswered] =
    now.summary.status === "waiting" ? now.summary.openWaits().filter((wait) => !source.wasLeftOpen(wait)) : [];
  if (unanswered) {
    const { name, detail, value } = unanswered;
    const wait = `its ${detail.kind} ${shown(value?.peek())}`;
    shared.halt(
      "diverged",
      `Node ${quote(detail.child?.node ?? name)} waits for ${wait}, and the log has no answer to that.`,
    );
  }
  const work = noWork();
  source.addWork(work);
  work.calls.push(...shared.carried.calls);
  addUsage(work.usage, shared.carried.usage);
  const old = behaviourOf(root.run, workOf([...oldRuns.values()]));
  return { input: input.copy(), old, now: behaviourOf(now, work), halted: shared.halted };
}

/** The names of the nodes of an assistant, and of the children that its tools are known to run. */
export function nodeNamesOf({ workflow }: Assistant): Set<string> {
  return new Set(nodesInFamily(workflow).map(({ name }) => name));
}

/** The tools, functions and function dependencies that an assistant's definition names, with its known children's. */
export function effectNamesOf({ workflow }: Assistant): string[] {
  const functionsOf = (tool: object) => (tool as Partial<FunctionCallTool>).functions ?? [];
  return nodesInFamily(workflow)
    .flatMap(({ options }) => options.command?.tool ?? [])
    .flatMap((tool) => [tool, ...tool.runTimeFunctions, ...functionsOf(tool)])
    .map(({ name }) => name);
}

/** Tells each child's source which code the child runs. */
const backtestingChildren: ChildLauncher = {
  ...childLauncher,
  follow(container, child, watch) {
    (child.options.replay as BacktestSource).use(child.program.workflow);
    return childLauncher.follow(container, child, watch);
  },
};

/** A replay prepares a model call only from dependencies that are replaced. Here those that are safe count too. */
class SafeDependencies extends Map<Dependency, MakeDependency<unknown>> {
  constructor(
    replaced: ReadonlyMap<Dependency, MakeDependency<unknown>>,
    private readonly rules: BacktestRules,
    private readonly makeNotes: MakeDependency<unknown>,
  ) {
    super(replaced);
  }

  override has(dependency: Dependency): boolean {
    this.rules.reached.add(dependency.name);
    return super.has(dependency) || dependency.name === NOTES || this.rules.safe.has(dependency.name);
  }

  override get(dependency: Dependency): MakeDependency<unknown> | undefined {
    return dependency.name === NOTES ? this.makeNotes : super.get(dependency);
  }
}

/** The notes that the recorded run could have seen by now. Writing them changes nothing. */
function notesAt(store: EventStore, shared: BacktestCase) {
  const list = async (userId: string) =>
    (await store.notes.list(userId)).filter(({ createdAt }) => Date.parse(createdAt) <= shared.recordedTime);
  return { list, add: async () => "", delete: async () => false };
}

async function withChildren(
  root: RunLog,
  workflow: EventDrivenWorkflow,
): Promise<{ oldRuns: Map<string, OldRun>; logs: RunLog[] }> {
  const runs = new Map<string, OldRun>();
  const logs = [root];
  const family = familyOf(workflow);
  for (const log of logs) {
    const manifest = await log.manifest();
    const old = oldRunOf(log, manifest, log === root ? workflow : family.find(({ name }) => name === manifest?.name));
    runs.set(log.run.assistantRequestId, old);
    for (const id of childIdsIn(old.run)) {
      const child = await RunLog.find(root.store, id, true);
      if (child?.run.parentId === log.run.assistantRequestId) logs.push(child);
    }
  }
  return { oldRuns: runs, logs };
}

/** A run in the names and shapes of the new workflow, if that is known. */
function oldRunOf(
  { entries }: RunLog,
  manifest: Manifest | undefined,
  workflow: EventDrivenWorkflow | undefined,
): OldRun {
  const current = [...(workflow?.nodes.values() ?? [])];
  const nodes = (manifest?.nodes ?? []).map((node) => ({
    ...node,
    name: current.find(({ options }) => options.renamedFrom?.includes(node.name))?.name ?? node.name,
  }));
  const keys = new EffectKeys(manifest && { ...manifest, nodes });
  try {
    return { run: new RecordedRun(workflow ? upgradeEvents(entries, workflow) : entries), keys };
  } catch (error) {
    // New code may never meet the value that it cannot upgrade. If it does, the case fails there.
    if (!(error instanceof TopicaError) || error.code !== "RUN_INCOMPATIBLE") throw error;
    return { run: new RecordedRun(entries), keys };
  }
}

/** The earlier turns that the run saw. An empty newest turn hands down what each model's first prompt was trimmed to. */
function historyOf({ reader }: RunLog, logs: readonly RunLog[]): History {
  const trims = new Map(logs.flatMap(firstTrimsOf));
  const own = trims.size > 0 ? [{ invokeId: "", messages: [], trims }] : [];
  const history = new History({}, () => [...own, ...reader.history.turns]);
  for (const [id, messages] of reader.history.summaries) history.summaries.set(id, messages);
  return history;
}

function firstTrimsOf({ entries }: RunLog): [window: string, view: HistoryView][] {
  const answered = new Set<string>();
  return entries.flatMap(({ type, name, detail }): [string, HistoryView][] => {
    if (type === "NodeRespond") answered.add(name);
    return type === "HistoryTrimmed" && !answered.has(name) ? [[detail.window, detail.view]] : [];
  });
}

function workOf(runs: readonly OldRun[]): Work {
  const work = noWork();
  for (const { run } of runs) {
    work.calls.push(...callsIn(run));
    for (const { calls } of run.steps.values()) for (const call of calls) addUsage(work.usage, usageOf(call));
  }
  return work;
}

function behaviourOf({ summary: { status, outputs, error } }: Pick<RecordedRun, "summary">, work: Work): Behaviour {
  return { status, outputs: outputs.map(({ value }) => value.copy()), error: error?.message, ...work };
}
