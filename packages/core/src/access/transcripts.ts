import { runNotFound } from "../control/run-log.ts";
import { saidIn } from "../conversation/transcript.ts";
import { speaksForTurn, TurnFold, type TurnLog } from "../conversation/turn-fold.ts";
import type { ErrorRecord } from "../errors/error-record.ts";
import type { Entry } from "../events/entry.ts";
import { eventIdOf } from "../events/ids.ts";
import { toWait } from "../events/run-summary.ts";
import { isMessages, type Message, toPromptText } from "../messages/message.ts";
import type { RunStatus, Wait } from "../messages/run-result.ts";
import type { StoreDriver } from "../store/contract.ts";
import type { EventStore, RunInfo } from "../store/event-store.ts";
import { LogReader } from "../store/log-reader.ts";

/** A message of a turn, with the same id as in `getMessages`, and where the log has it. */
export interface TranscriptEntry {
  readonly id: string;
  /** `reply` is what a person added to the turn later: an answer, a signal or a steering message. */
  readonly kind: "input" | "output" | "calls" | "result" | "question" | "reply";
  readonly message: Message;
  /** The step that produced it, named as its deltas' `invocationId` is. */
  readonly step: string;
  /** Its place in the turn's own log. A child run's messages and the results of calls have none. */
  readonly sequence: number | undefined;
  /** The value that `message` is the JSON of, if it is neither text nor messages. */
  readonly value: { readonly topic: string; readonly data: unknown } | undefined;
}

/** A turn as far as it is committed. */
export interface Transcript {
  readonly status: RunStatus;
  readonly error: ErrorRecord | undefined;
  readonly entries: readonly TranscriptEntry[];
  readonly waiting: readonly Wait[];
  /** Every wait that a call has opened, by the wait's id. `callId` is the id that the call has in `entries`. */
  readonly callWaits: ReadonlyMap<string, { readonly callId: string; readonly kind: string }>;
  /** The sequence of each output. */
  readonly outputs: readonly number[];
}

/** Reads a turn that may still be growing, with the child runs that speak for it. Each event is read once. */
export class TranscriptReader {
  private readonly log: GrowingLog;
  private latest: Transcript | undefined;

  constructor(store: EventStore, { assistantRequestId, invokeId }: RunInfo) {
    this.log = new GrowingLog(store.driver, assistantRequestId, invokeId);
  }

  async read(): Promise<Transcript> {
    const hasGrown = await this.log.refresh();
    if (hasGrown || !this.latest) this.latest = transcriptOf(this.log);
    return this.latest;
  }
}

/** The cursor of the `getMessages` page that ends just before this turn. */
export const cursorBeforeTurn = ({ invokeId }: RunInfo): string => `0:${invokeId}`;

class GrowingLog implements TurnLog {
  readonly entries: Entry[] = [];
  readonly children = new Map<string, GrowingLog>();
  private readonly reader = new LogReader();

  constructor(
    private readonly driver: StoreDriver,
    private readonly runId: string,
    readonly invokeId: string,
  ) {}

  /** Returns whether there were new events. */
  async refresh(): Promise<boolean> {
    const { driver, runId, entries, children } = this;
    const rows = await driver.readEvents(runId, entries.length);
    // The id may have been deleted, and given to another user's run. Most events' ids say whose they are.
    const areOwn = rows.length > 0 && rows.every((row) => row.eventId === eventIdOf(this.invokeId, row.sequence));
    if (!areOwn && (await driver.getRun(runId))?.invokeId !== this.invokeId) throw runNotFound(runId);
    for (const row of rows) entries.push(this.reader.entry(row));
    for (const { type, detail } of entries) {
      if (type !== "ChildRunStarted" || !speaksForTurn(detail.unit) || children.has(detail.childId)) continue;
      const child = await driver.getRun(detail.childId);
      if (child?.parentId === runId)
        children.set(detail.childId, new GrowingLog(driver, detail.childId, child.invokeId));
    }
    let hasGrown = rows.length > 0;
    for (const child of children.values()) hasGrown = (await child.refresh()) || hasGrown;
    return hasGrown;
  }
}

interface Source {
  readonly event: Entry;
  readonly step: string;
  readonly sequence: number | undefined;
}

/** The events of a turn and its children, by id. */
function sourcesOf(log: TurnLog, prefix = "", sources = new Map<string, Source>()): Map<string, Source> {
  for (const [index, event] of log.entries.entries()) {
    const { invocationId = "" } = event.detail as { readonly invocationId?: string };
    const step = prefix + invocationId;
    sources.set(eventIdOf(log.invokeId, index + 1), { event, step, sequence: prefix ? undefined : index + 1 });
    const child = event.type === "ChildRunStarted" && log.children.get(event.detail.childId);
    if (child) sourcesOf(child, `${step}/`, sources);
  }
  return sources;
}

function transcriptOf(log: TurnLog): Transcript {
  const children: TurnFold[] = [];
  const fold = new TurnFold(log, (child) => void children.push(child));
  const { summary } = fold;
  const sources = sourcesOf(log);
  const entries = saidIn(log).flatMap(({ id, message }, index): TranscriptEntry[] => {
    const isInput = index < fold.input.length;
    if (message.role === "tool" && !isInput)
      return [{ id, kind: "result", message, step: "", sequence: undefined, value: undefined }];
    const { event, step, sequence } = sources.get(id.slice(0, id.lastIndexOf("-"))) as Source;
    const entry = { id, kind: isInput ? "input" : kindOf(event), message, step, sequence } as const;
    if (event.type !== "MessageJoined" || !summary.opening.screens) return [{ ...entry, value: valueIn(event) }];
    // The joined message is as the model's `prompt` rendered it, which may add the app's own instructions.
    const sent = log.entries.find(({ type, detail }) => type === "MessageSent" && detail.from === event.detail.from);
    const data = id.endsWith("-0") ? sent?.value?.peek() : [];
    const originals: Message[] = isMessages(data) ? data : [{ role: "user", content: toPromptText(data) }];
    return originals.map((original, at) => ({
      ...entry,
      id: `${id.slice(0, -2)}-${at}`,
      message: original,
      value: undefined,
    }));
  });

  const callIds = new Map([...fold.calls].map(([callId, call]) => [call, callId]));
  const waitingCalls = new Map([...children, fold].flatMap((each) => [...each.waitingCalls]));
  const callWaits = new Map<string, { callId: string; kind: string }>();
  const outputs: number[] = [];
  for (const { event, sequence } of sources.values()) {
    if (event.type === "PublishToTopic" && event.detail.role === "output" && sequence) outputs.push(sequence);
    // A wait inside an assistant that runs as a function is about one of that assistant's calls, not about this one.
    if (event.type !== "WaitOpened" || event.detail.child) continue;
    const call = waitingCalls.get(event.detail.waitId);
    const callId = call && callIds.get(call);
    if (callId !== undefined) callWaits.set(event.detail.waitId, { callId, kind: event.detail.kind });
  }
  const waiting = summary.openWaits().map(toWait);
  return { status: summary.status, error: summary.error, entries, waiting, callWaits, outputs };
}

function kindOf(event: Entry): TranscriptEntry["kind"] {
  if (event.type === "TextStopped") return "output";
  if (event.type !== "PublishToTopic") return "reply";
  const { role } = event.detail;
  return role === "output" || role === "question" ? role : role ? "reply" : "calls";
}

function valueIn({ type, name, value }: Entry): TranscriptEntry["value"] {
  const data = value?.peek();
  const isText = typeof data === "string" || (isMessages(data) && data.length > 0);
  return type === "PublishToTopic" && !isText ? { topic: name, data } : undefined;
}
