import {
  type EventStore,
  hasToolCalls,
  type IncludedUpdates,
  type Run,
  type RunInspection,
  TopicaError,
  textOf,
  type Update,
} from "@topica/core";
import { isMessages } from "@topica/core/internal";
import { admissionOf, placeOfCall, skimRun, type Timeline, timelineOf } from "@topica/core/runtime";
import type { Include, StreamEvent } from "../api-types.ts";
import { toApiError } from "../http/errors.ts";
import type { Rights } from "../rights/rights.ts";
import { textOfAll, type View } from "../rights/views.ts";
import type { Service } from "../service.ts";

type StepRecord = Timeline["ended"][number];
type ValueRecord = Timeline["outputs"][number];
export type AnyRun = Run<unknown, Include>;
export type CallPlace = NonNullable<ReturnType<typeof placeOfCall>>;
type AnyUpdate = Update | IncludedUpdates[Include];
export type Delta = Extract<StreamEvent, { type: "delta" }>;

/** An update, or the news that a step has ended. `sequence` says where in the log an output or the end is, and `place` where a call or a result is. */
export type Narrated =
  | {
      readonly event: StreamEvent<Include>;
      readonly sequence?: number | undefined;
      readonly place?: CallPlace | undefined;
      readonly step?: undefined;
    }
  | {
      readonly event?: undefined;
      readonly step: StepRecord;
      readonly sequence?: undefined;
      readonly place?: undefined;
    };

/** Who a run is narrated to. */
export interface Reader {
  readonly service: Service;
  readonly rights: Rights;
}

/** How a run ended that did not end well. Any other error is thrown on. */
export function endOf(error: unknown): Extract<StreamEvent, { type: "end" }> {
  if (!(error instanceof TopicaError && error.result) || error.code === "RUN_INTERRUPTED") throw error;
  return { type: "end", result: error.result, error: toApiError(error) };
}

/** Reads a run to its end. Resolves to `undefined` if the signal aborts first, which does not stop the run. */
export async function waitForEnd(run: AnyRun, signal: AbortSignal): Promise<ReturnType<typeof endOf> | undefined> {
  const leave = () => void run.return();
  if (signal.aborted) leave();
  signal.addEventListener("abort", leave);
  try {
    for await (const update of run) if (update.type === "end") return update;
  } catch (thrown) {
    return endOf(thrown);
  } finally {
    signal.removeEventListener("abort", leave);
  }
}

/**
 * A run's updates, with the text of every step in them. Deltas are not stored, so the text of a step that this reader
 * did not hear live comes from the log.
 */
export async function* narrate(reader: Reader, run: AnyRun, view: View): AsyncGenerator<Narrated> {
  const { service, rights } = reader;
  const { log, updates } = await answeringRun(reader, run);
  const { assistantRequestId: id } = log.info;
  yield* narrateLog(
    service.store,
    log,
    updates,
    id === run.assistantRequestId ? view : await service.viewOf(rights, id),
  );
}

/** The run whose updates these are. For a steering turn that is the run that it joins, which is known by its first update. */
export async function answeringRun(
  { service: { store } }: Reader,
  run: AnyRun,
): Promise<{ log: RunInspection; updates: AsyncIterable<AnyUpdate> }> {
  const own = await skimRun(store, run.assistantRequestId);
  let updates: AsyncIterable<AnyUpdate> = run;
  if (admissionOf(own).mayJoin) {
    updates = await afterFirstUpdate(run);
    await own.refresh();
  }
  const { joinedRun } = admissionOf(own);
  return { log: joinedRun === undefined ? own : await skimRun(store, joinedRun), updates };
}

/** Resolves once a run has an update or has ended, to all of its updates. */
async function afterFirstUpdate(run: AnyRun): Promise<AsyncIterable<AnyUpdate>> {
  const first = run.next();
  await first.catch(() => {});
  return (async function* () {
    const { value } = await first;
    if (value) yield value;
    yield* run;
  })();
}

async function* narrateLog(
  store: EventStore,
  log: RunInspection,
  updates: AsyncIterable<AnyUpdate>,
  view: View,
): AsyncGenerator<Narrated> {
  const fold = timelineOf(log);
  const heard = new Set<string>();
  let [told, outputs] = [0, 0];
  async function* tell(before: number): AsyncGenerator<Narrated> {
    for (let step = fold.ended[told]; step && (step.endedAt as number) < before; step = fold.ended[++told]) {
      if (!heard.delete(step.id)) for (const event of await deltasOf(store, log, step, view)) yield { event };
      yield { step };
    }
  }

  let end: StreamEvent | undefined;
  try {
    for await (const event of updates) {
      if (event.type === "end") end = event;
      else if (event.type === "output") {
        if (!fold.outputs[outputs]) await log.refresh();
        const sequence = fold.outputs[outputs++]?.sequence ?? Infinity;
        yield* tell(sequence);
        yield { event: view.event(event), sequence };
      } else if (event.type === "call" || event.type === "result") {
        yield { event: view.event(event), place: placeOfCall(event) };
      } else {
        if (event.type === "reset") heard.delete(event.invocationId);
        if (event.type === "delta" && !heard.has(event.invocationId)) {
          const step = stepOf(event, log) ?? stepOf(event, await log.refresh());
          heard.add(event.invocationId).add(step?.id ?? "");
          yield* tell(step?.startedAt ?? 0);
        }
        yield { event: view.event(event) };
      }
    }
  } catch (error) {
    end = endOf(error);
  }
  if (end?.type !== "end") return;
  await log.refresh();
  yield* tell(Infinity);
  // A run that has moved on since has more to tell.
  const settled = log.info.status === end.result.status && fold.outputs.length === outputs;
  yield { event: view.event(end), sequence: settled ? fold.sequence : undefined };
}

/** The deltas of a child run's step are named `<the parent's step>/<the child's step>`. */
function stepOf({ invocationId }: Delta, run: RunInspection): StepRecord | undefined {
  const parts = invocationId.split("/");
  return parts.map((_, at) => timelineOf(run).byId.get(parts.slice(0, at + 1).join("/"))).findLast(Boolean);
}

/**
 * The text of a finished step. It comes from what the step published, and never from its tool's own value, which has
 * not passed the output hooks. Where the two differ, an empty delta names each step whose streamed text is void.
 */
async function deltasOf(
  store: EventStore,
  { manifest }: RunInspection,
  step: StepRecord,
  view: View,
): Promise<Delta[]> {
  const { id: invocationId, node, output, published, calls } = step;
  const json = manifest?.nodes.find(({ name }) => name === node);
  const streams = manifest?.topics.some(({ name, kind }) => kind === "output" && json?.publishTo.includes(name));
  const childId =
    streams && json?.tool?.type === "ChildRunTool" && calls.findLast(({ kind }) => kind === "child")?.name;
  const shown = (records: readonly ValueRecord[]) =>
    [...new Set(records.map(({ payload }) => payload))].map((payload) => view.value(payload?.peek()));
  const outputs = shown(published.filter(({ role }) => role === "output"));
  const speaks = json?.llm && streams;
  const values = speaks && outputs.length === 0 ? shown(published).filter(hasToolCalls) : outputs;
  const text = textOfAll(values);
  const reasoning = speaks
    ? values
        .filter(isMessages)
        .flat()
        .map((message) => message.reasoning ?? "")
    : [];
  const own: Delta[] = [
    { type: "delta", node, invocationId, kind: "reasoning", text: reasoning.join("") },
    { type: "delta", node, invocationId, kind: "text", text },
  ];
  const said = own.filter((delta) => delta.text);
  if (!childId) return speaks && !text && textOf(output?.peek()) ? own : said;

  const child = await skimRun(store, childId);
  const nested: Delta[][] = [];
  for (const each of timelineOf(child).ended) nested.push(await deltasOf(store, child, each, view));
  const inner = nested.flat().map((delta) => ({ ...delta, invocationId: `${invocationId}/${delta.invocationId}` }));
  const isUnchanged = textOfAll(shown(timelineOf(child).outputs)) === text;
  return isUnchanged ? inner : [...inner.map((delta) => ({ ...delta, text: "" })), ...said];
}
