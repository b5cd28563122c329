import { isDeepStrictEqual } from "node:util";
import { History, type HistoryMarks, marksIn } from "../conversation/history.ts";
import { type Entry, entryOf, type StoredEvent } from "../events/entry.ts";
import { type EventDetails, type InvokeContext, type TopicaEvent, VALUE_FIELDS } from "../events/event.ts";
import type { Message } from "../messages/message.ts";
import { historyIn } from "../messages/prompt-parts.ts";
import { decode } from "../values/codec.ts";
import type { Payload } from "../values/payload.ts";
import { PayloadReader } from "../values/payload-columns.ts";
import type { NewRun } from "./contract.ts";

export function invokeContextOf(run: NewRun): InvokeContext {
  return Object.freeze({
    conversationId: run.conversationId,
    assistantRequestId: run.assistantRequestId,
    invokeId: run.invokeId,
    ...(run.userId !== undefined && { userId: run.userId }),
    ...(run.metadata !== undefined && { metadata: decode(run.metadata) as Record<string, unknown> }),
  });
}

/** Where a reader finds what recorded prompts refer to in other runs. */
export interface HistorySource {
  historyAt(run: NewRun, marks: HistoryMarks): Promise<History>;
  readSummary(invokeId: string): Promise<readonly Message[] | undefined>;
}

/** A prompt with more earlier turns than this is put together only when its event's `input` is read. */
const LAZY_FROM_TURNS = 50;

/** Reads one run's rows, in order, as entries or as the events that users see. */
export class LogReader {
  /** The earlier turns that the run saw, as far as its rows have been prepared. */
  history: History = History.none();
  private readonly payloads = new PayloadReader((view) => this.history.payload(view));
  private readonly consumed = new Map<string, string[]>();

  /** Without `prompts`, the conversation's earlier turns are not read, and prompts lack them. */
  constructor(private readonly prompts?: { readonly source: HistorySource; readonly run: NewRun }) {}

  /** Reads what these rows refer to in other runs. Call it before reading them. */
  async prepare(rows: readonly StoredEvent[]): Promise<void> {
    if (!this.prompts) return;
    const { source, run } = this.prompts;
    for (const row of rows) {
      const event = entryOf(row);
      const marks = marksIn(event);
      if (marks) this.history = await source.historyAt(run, marks);
      const summaryId = event.type === "ToolRespond" ? event.detail.summaryId : undefined;
      const messages = summaryId !== undefined && (await source.readSummary(summaryId));
      if (messages) this.history.summaries.set(summaryId, messages);
    }
  }

  entry(row: StoredEvent): Entry {
    return entryOf(row, this.payloads.read(row.sequence, row.eventType === "ToolInvoke" ? fromTheEnd(row) : row));
  }

  event(row: StoredEvent, invokeContext: InvokeContext): TopicaEvent {
    return this.deferredEvent(row, invokeContext)();
  }

  /** Reads a row now, and returns a function that builds its event, with its whole value, at any later time. */
  deferredEvent(row: StoredEvent, invokeContext: InvokeContext, read = this.entry(row)): () => TopicaEvent {
    const { eventId, eventType, sequence, name } = row;
    if (read.type === "ConsumeFromTopic") {
      const ids = this.consumed.get(read.detail.invocationId);
      if (ids) ids.push(eventId);
      else this.consumed.set(read.detail.invocationId, [eventId]);
    }
    const consumed = read.type === "PublishToTopic" && (this.consumed.get(read.detail.invocationId ?? "") ?? []);
    return () => {
      const timestamp = new Date(row.timestamp).toISOString();
      const event: Record<string, unknown> = { eventId, eventType, sequence, timestamp, invokeContext, name };
      if (row.detail) Object.assign(event, JSON.parse(JSON.stringify(row.detail)));
      if (typeof event.invokeContext === "string") event.invokeContext = decode(event.invokeContext);
      const field = VALUE_FIELDS[eventType as keyof typeof VALUE_FIELDS];
      const isPrompt = (read.type === "ToolInvoke" || read.type === "PromptBuilt") && read.detail.history;
      if (isPrompt && read.value?.recipe) showPrompt(event, read.value, read.detail);
      else if (field && read.value) event[field] = read.value.peek();
      if (consumed) event.consumedEventIds ??= consumed;
      return event as unknown as TopicaEvent;
    };
  }
}

/**
 * A bounded prompt of format 1 counts its history from the conversation's start, which moves when old turns are pruned.
 * Its event also says how many messages it had, so it can be counted from the end.
 */
function fromTheEnd(row: StoredEvent): StoredEvent {
  const { history } = Object(row.detail) as EventDetails["ToolInvoke"];
  if (!history || typeof row.ref !== "object" || row.ref[0] !== "concat") return row;
  const [, system, earlier, ...turn] = row.ref;
  if (system === undefined || typeof earlier !== "object" || earlier[0] !== "slice") return row;
  if (!isDeepStrictEqual(earlier[1], ["history"])) return row;
  return { ...row, ref: ["concat", system, ["slice", ["history"], history[0] - history[1], null], ...turn] };
}

/** Sets a prompt's `input`, and `history` as it stands now: turns may have been deleted since it was sent. */
function showPrompt(
  event: Record<string, unknown>,
  prompt: Payload,
  { historyTurns = 0 }: EventDetails["ToolInvoke"],
): void {
  const fields = { input: () => prompt.peek(), history: () => historyIn(prompt) };
  for (const [name, read] of Object.entries(fields)) {
    const set = (value: unknown) =>
      Object.defineProperty(event, name, { value, writable: true, enumerable: true, configurable: true })[name];
    // Were each prompt of a long conversation put together, reading it would take quadratic time.
    if (historyTurns > LAZY_FROM_TURNS)
      Object.defineProperty(event, name, { get: () => set(read()), set, enumerable: true, configurable: true });
    else event[name] = read();
  }
}
