import { marksIn } from "../conversation/history.ts";
import { walkPath } from "../conversation/path.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { entryOf, type StoredEvent } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import { eventIdOf } from "../events/ids.ts";
import { isFinal, type StoreDriver, type StoredRun } from "../store/contract.ts";
import { conversationsOf } from "../store/conversation-driver.ts";
import type { EventStore } from "../store/event-store.ts";
import { isForkOf } from "../store/fork-origin.ts";
import { RATINGS } from "../store/side-records.ts";
import { requireRun } from "./run-inspection.ts";

export const EXPORT_FORMAT = "topica-run";
export const EXPORT_VERSION = 2;
/** An export is one string, and V8 has none longer than 512 MiB. */
export const MAX_EXPORT_BYTES = 500 * 1024 * 1024;

export const exportTooLarge = (label: string): TopicaError =>
  new TopicaError("LIMIT_EXCEEDED", `${label} is larger than an export's limit of 500 MiB.`);

/**
 * Exports a run as JSON Lines, with its child runs, their manifests, and the earlier turns that it saw. Each payload
 * appears once.
 */
export async function exportRun(store: EventStore, id: string): Promise<string> {
  return formatExport(store, id, await gatherExport(store, id));
}

interface Log {
  readonly run: StoredRun;
  readonly rows: readonly StoredEvent[];
}

/** A run and all that it takes to read it and to go on with it, oldest first. */
export async function gatherExport(store: EventStore, id: string): Promise<Log[]> {
  const { driver } = store;
  const found = new Map([[id, await requireRun(store, id)]]);
  const logs: Log[] = [];
  const conversations = conversationsOf(driver);
  const walked = new Set<string>();
  const turnsRead = new Map<string, number>();
  for (const run of found.values()) {
    const rows = (await driver.readEvents(run.assistantRequestId, 0)).slice(0, run.sequence);
    logs.push({ run, rows });
    const children = await driver.findRuns({ parentId: run.assistantRequestId });
    // A rating can change, and importing an old copy would bring it back.
    const related = children.filter(({ assistant }) => assistant !== RATINGS);
    const opening = Object(rows[0]?.detail) as EventDetails["AssistantInvoke"];
    const { fork } = opening;
    const { history, earlier } = rows.flatMap((row) => marksIn(entryOf(row)) ?? []).at(-1) ?? {};
    // Each of those turns saw turns of its own, so the whole path is needed.
    for await (const { invokeId, run: turn } of conversations && earlier && !walked.has(earlier.last)
      ? walkPath(conversations, earlier.last)
      : []) {
      if (walked.size === walked.add(invokeId).size) break;
      const stored = turn && (await driver.getRun(turn.assistantRequestId));
      if (stored?.invokeId === invokeId) related.push(stored);
    }
    const { through = 0, conversationId = run.conversationId } = history ?? {};
    if (through > (turnsRead.get(conversationId) ?? 0)) {
      turnsRead.set(conversationId, through);
      const turns = await driver.findRuns({ conversationId, parentId: null });
      for (const turn of turns) if ((turn.turn as number) <= through) related.push(turn);
    }
    // A fork that is not over still takes steps from the run that it came from.
    const source = fork && !isFinal(run.status) && (await driver.getRun(fork.runId));
    if (source && isForkOf(run, opening, source)) related.push(source);
    for (const other of related) if (!found.has(other.assistantRequestId)) found.set(other.assistantRequestId, other);
  }
  return logs.sort((a, b) => a.run.position - b.run.position);
}

export async function formatExport({ driver }: EventStore, id: string, logs: readonly Log[]): Promise<string> {
  const lines = [
    JSON.stringify({ format: EXPORT_FORMAT, version: EXPORT_VERSION, assistantRequestId: id, runs: logs.length }),
  ];
  const manifests = new Set<string | undefined>([undefined]);
  for (const { run, rows } of logs) {
    const { manifestId } = run;
    if (manifests.size < manifests.add(manifestId).size) {
      lines.push(line({ manifestId }, "manifest", await driver.getManifest(manifestId as string)));
    }
    const { assistantRequestId, invokeId, conversationId, assistant, userId, parentId, turn, status } = run;
    const names = { run: assistantRequestId, invokeId, conversationId, assistant, userId, parentId, turn, manifestId };
    lines.push(
      line(
        {
          ...names,
          follows: await followedTurns(driver, run),
          status,
          createdAt: iso(run.createdAt),
          events: rows.length,
        },
        "metadata",
        run.metadata,
      ),
    );
    for (const { eventId, sequence, eventType, name, timestamp, detail, ref, payload } of rows) {
      const custom = eventId !== eventIdOf(invokeId, sequence) && { eventId };
      lines.push(
        line({ sequence, eventType, name, timestamp: iso(timestamp), ...custom, detail, ref }, "payload", payload),
      );
    }
  }
  // Plain ASCII survives any shell's redirection and any editor's encoding.
  const escaped = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  let size = 0;
  const ascii = lines.map((each) => {
    const text = `${each.replace(/[\u007f-\uffff]/g, escaped)}\n`;
    size += text.length;
    if (size > MAX_EXPORT_BYTES) throw exportTooLarge(`Run ${quote(id)}, with its children and history,`);
    return text;
  });
  return ascii.join("");
}

/** The turn that a run follows. If that is deleted, the one that it followed comes next, and so on. */
async function followedTurns(driver: StoreDriver, { invokeId }: StoredRun): Promise<string[] | undefined> {
  const conversations = conversationsOf(driver);
  if (!conversations) return undefined;
  const chain: string[] = [];
  for await (const node of walkPath(conversations, invokeId, 2)) {
    if (node.follows === undefined || (chain.length > 0 && node.run)) break;
    chain.push(node.follows);
  }
  return chain;
}

const iso = (time: number): string => new Date(time).toISOString();

/** Adds a field whose value is JSON text already. */
function line(fields: object, name: string, json: string | undefined): string {
  const text = JSON.stringify(fields);
  return json === undefined ? text : `${text.slice(0, -1)},"${name}":${json}}`;
}
