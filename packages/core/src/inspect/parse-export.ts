import { readFile, stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { isRecord } from "../errors/checks.ts";
import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { StoredEvent } from "../events/entry.ts";
import { eventIdOf } from "../events/ids.ts";
import { RunSummary } from "../events/run-summary.ts";
import type { RunStatus } from "../messages/run-result.ts";
import { RunState } from "../state/run-state.ts";
import type { NewRun } from "../store/contract.ts";
import { LogReader } from "../store/log-reader.ts";
import { decode, encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { linesOf, type TextLine } from "../values/decode-file.ts";
import { digest } from "../values/digest.ts";
import { parseStoredJson } from "../values/parse-json.ts";
import { Graph } from "../workflow/graph.ts";
import type { Manifest } from "../workflow/manifest.ts";
import { checkLine, type Line } from "./export-fields.ts";
import { EXPORT_FORMAT, EXPORT_VERSION, exportTooLarge, MAX_EXPORT_BYTES } from "./export-run.ts";

/** An export file's path or URL, or its content as text or bytes. */
export type ExportSource = string | URL | Uint8Array;

export interface ExportedRun {
  readonly run: NewRun;
  readonly turn: number | undefined;
  /** The turn that it follows, and past a deleted one those before. Version 1 does not say. */
  readonly follows: readonly string[] | undefined;
  readonly status: RunStatus;
  readonly manifest: { readonly id: string; readonly json: string } | undefined;
  readonly rows: readonly StoredEvent[];
  readonly summary: RunSummary;
}

/** Reads and checks a whole file. Every event is folded as a resume would, so what passes can be used. */
export async function parseExport(source: ExportSource): Promise<{ id: string; runs: ExportedRun[] }> {
  const isPath = source instanceof URL || (typeof source === "string" && !/^\s*(\{|$)|\n/.test(source));
  const label = isPath
    ? `File ${quote(source instanceof URL && source.protocol === "file:" ? fileURLToPath(source) : source)}`
    : "The export";
  if (!isPath && typeof source !== "string" && !ArrayBuffer.isView(source)) {
    throw new TopicaError("INVALID_ARGUMENT", "An export is given as a file's path, or as its text or bytes.");
  }
  const unreadable = (cause: unknown): never => {
    throw new TopicaError("INVALID_ARGUMENT", `${label} cannot be read: ${messageOf(cause)}`, { cause });
  };
  const [path, given] = [source as string | URL, source as string | Uint8Array];
  const size = isPath ? (await stat(path).catch(unreadable)).size : given.length;
  if (size > MAX_EXPORT_BYTES) throw exportTooLarge(label);
  const content = isPath ? await readFile(path).catch(unreadable) : given;
  const parser = new Parser(linesOf(content));
  try {
    return parser.file();
  } catch (cause) {
    const text = `${label} cannot be used, because of line ${parser.lineNumber}: ${messageOf(cause).replace(/\.$/, "")}.`;
    throw new TopicaError("INVALID_EXPORT", `${text} Nothing was imported. Export the run again.`, { cause });
  }
}

class Parser {
  lineNumber = 0;
  private readonly manifests = new Map<unknown, { id: string; json: string; graph: Graph }>();
  private readonly ids = new Set<string>();

  constructor(private readonly lines: Iterator<TextLine, undefined>) {}

  file(): { id: string; runs: ExportedRun[] } {
    const header = this.next("its header");
    const headerLine = this.lineNumber;
    if (header.format !== EXPORT_FORMAT) throw new Error("it is not the header of a Topica export");
    checkLine("header", header);
    if (header.version !== 1 && header.version !== EXPORT_VERSION)
      throw new Error(`its version ${header.version} needs another release of Topica`);
    const runs: ExportedRun[] = [];
    while (runs.length < (header.runs as number)) {
      const line = this.next(`run ${runs.length + 1} of ${header.runs}`);
      if ("run" in line) runs.push(this.run(line));
      else if ("manifestId" in line) this.manifest(line);
      else throw new Error("a run or a manifest should begin here");
    }
    const extra = this.lines.next().value;
    if (extra) {
      this.lineNumber = extra.number;
      throw new Error("it follows the last run");
    }
    this.lineNumber = headerLine;
    const id = header.assistantRequestId as string;
    if (!runs.some(({ run }) => run.assistantRequestId === id)) throw new Error(`the file has no run ${quote(id)}`);
    return { id, runs };
  }

  private next(expected: string): Line {
    const next = this.lines.next().value;
    this.lineNumber = next?.number ?? this.lineNumber + 1;
    if (!next) throw new Error(`the file ends before ${expected}`);
    const { text } = next;
    if (text === undefined) throw new Error("it is neither UTF-8 nor UTF-16");
    let line: unknown;
    try {
      line = parseStoredJson(text);
    } catch (error) {
      if (error instanceof TopicaError) throw error;
      throw new Error(`it is not JSON (${messageOf(error)})`);
    }
    if (!isRecord(line)) throw new Error("it is not a JSON object");
    return line;
  }

  private once(kind: string, id: unknown): void {
    if (this.ids.size === this.ids.add(`${kind} ${id}`).size) throw new Error(`it repeats the ${kind} ${quote(id)}`);
  }

  private manifest(line: Line): void {
    checkLine("manifest", line);
    const json = JSON.stringify(line.manifest);
    // The id is worked out again, so that an edited manifest cannot stand in for the real one in a store.
    this.manifests.set(line.manifestId, { id: digest(json), json, graph: new Graph(line.manifest as Manifest) });
  }

  private run(line: Line): ExportedRun {
    checkLine("run", line);
    this.once("run", line.run);
    const { invokeId, conversationId, assistant, userId, parentId } = line as unknown as NewRun;
    const manifest = this.manifests.get(line.manifestId);
    if (line.manifestId !== undefined && !manifest) throw new Error("the run's manifest is not on a line before it");
    const run: NewRun = {
      ...{ assistantRequestId: line.run as string, invokeId, conversationId, assistant, userId, parentId },
      metadata: storedText(line.metadata),
      createdAt: Date.parse(line.createdAt as string),
    };
    const state = manifest && new RunState(manifest.graph);
    const [summary, reader] = [state?.summary ?? new RunSummary(), new LogReader()];
    const rows: StoredEvent[] = [];
    while (rows.length < (line.events as number)) {
      const row = this.event(run, rows.length + 1);
      const entry = reader.entry(row);
      // A prompt is not put together here: doing so for each of them takes quadratic time.
      if (entry.value?.recipe?.op !== "concat") entry.value?.peek();
      (state ?? summary).apply(entry);
      rows.push(row);
    }
    const logged = summary.status === "running" ? "queued" : summary.status;
    return {
      run,
      turn: line.turn as number | undefined,
      follows: line.follows as string[] | undefined,
      status: manifest ? logged : (line.status as RunStatus),
      manifest,
      rows,
      summary,
    };
  }

  private event({ assistantRequestId, invokeId }: NewRun, sequence: number): StoredEvent {
    const expected = `event ${sequence} of run ${quote(assistantRequestId)}`;
    const line = this.next(expected);
    if (line.sequence !== sequence) throw new Error(`it should be ${expected}`);
    checkLine("event", line);
    const { eventId = eventIdOf(invokeId, sequence), eventType, name, detail, ref } = line as unknown as StoredEvent;
    this.once("event id", eventId);
    const timestamp = Date.parse(line.timestamp as string);
    return { eventId, sequence, eventType, name, timestamp, detail, ref, payload: storedText(line.payload) };
  }
}

function storedText(json: unknown): string | undefined {
  if (json === undefined) return undefined;
  return encode(decode(JSON.stringify(json)), NO_VALUE_LIMITS);
}
