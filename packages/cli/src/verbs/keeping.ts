import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { exportRun, importRun } from "@topica/core";
import { messageOf, quote } from "@topica/core/internal";
import { cancelRun, MAX_EXPORT_BYTES } from "@topica/core/runtime";
import { misuse } from "../exit.ts";
import { findRun } from "../session/open-store.ts";
import type { Session } from "../session/session.ts";
import { readInput } from "../session/values.ts";
import { aside, out } from "../terminal/screen.ts";
import { counted, oneLine } from "../terminal/text.ts";

/** The verbs that look after a store, with none of a run's code. */

export async function cancel(session: Session, _options: unknown, id: string): Promise<void> {
  const store = await session.open("write");
  await cancelRun(session.container, id);
  const run = await store.getRun(id);
  if (session.options.json) out.json(run);
  else if (run?.status === "completed") out.line(`Run ${oneLine(id)} had completed already.`);
  else out.line(`Run ${oneLine(id)} is ${out.status(run?.status ?? "gone")}.`);
}

export async function exportTo(session: Session, options: { output?: string }, id: string): Promise<void> {
  const text = await exportRun(await session.open("read"), id);
  if (options.output === undefined || options.output === "-") return void out.stream.write(text);
  await writeFile(options.output, text).catch((error) => {
    throw misuse(`Cannot write ${quote(options.output)}: ${messageOf(error)}`);
  });
  aside.line(`Wrote ${oneLine(options.output)}.`);
}

export const sourceOf = async (file: string): Promise<URL | Uint8Array> =>
  file === "-" ? readInput(MAX_EXPORT_BYTES, "an export's limit of 500 MiB") : pathToFileURL(file);

export async function importFrom(session: Session, _options: unknown, file: string): Promise<void> {
  const result = await importRun(await session.open("create"), await sourceOf(file));
  const { assistantRequestId: id, imported } = result;
  if (session.options.json) out.json(result);
  else if (imported.length === 0) out.line(`The store has run ${oneLine(id)} already.`);
  else out.line(`Imported ${counted(imported.length, "run")}. See: ${session.command("show", id)}`);
}

export async function deleteTurn(session: Session, _options: unknown, id: string): Promise<void> {
  const store = await session.open("write");
  await findRun(store, id);
  const deleted = await store.deleteRun(id);
  if (session.options.json) out.json({ deleted });
  else out.line(`Deleted ${counted(deleted, "run")}.`);
}

export async function prune(session: Session, options: { olderThan: Date }): Promise<void> {
  const deleted = await (await session.open("write")).prune({ olderThan: options.olderThan });
  if (session.options.json) out.json({ deleted });
  else out.line(`Deleted ${counted(deleted, "run")} that ended before ${options.olderThan.toISOString()}.`);
}
