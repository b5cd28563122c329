import type { Entry } from "../events/entry.ts";
import { newId } from "../events/ids.ts";
import { RunSummary } from "../events/run-summary.ts";
import { PayloadWriter } from "../values/payload-columns.ts";
import type { NewRun, StoreDriver } from "./contract.ts";
import { toRows } from "./journal.ts";

/** The `assistant` of the side records that hold a user's notes. */
export const NOTES = "topica.notes";
/** The `assistant` of the side records that hold ratings of runs. */
export const RATINGS = "topica.ratings";
/** The `assistant` of the side records that hold what input hooks did before they refused an input. */
export const REFUSALS = "topica.refusals";

/**
 * Stores a few events as a run that has ended and is not a turn. It is deleted with its conversation or its user, by
 * any driver. By default its parent is a new id that no run has, so no other deletion cascades to it.
 */
export async function saveSideRecord(
  driver: StoreDriver,
  names: Pick<NewRun, "assistant" | "conversationId" | "userId"> & Partial<NewRun>,
  entries: readonly Entry[],
): Promise<void> {
  const { invokeId = newId(), parentId = newId(), createdAt = Date.now(), metadata } = names;
  const summary = new RunSummary();
  for (const event of entries) summary.apply(event);
  await driver.commit({
    runId: invokeId,
    token: undefined,
    after: 0,
    events: toRows(entries, invokeId, 0, new PayloadWriter()),
    create: { ...names, assistantRequestId: invokeId, invokeId, parentId, createdAt, metadata },
    status: summary.status,
    usage: summary.usage(),
  });
}
