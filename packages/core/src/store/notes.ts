import { checkId, checkKind, checkOptions, nameProblem } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { newId } from "../events/ids.ts";
import { decode, encode } from "../values/codec.ts";
import { digest } from "../values/digest.ts";
import type { StoreDriver, StoredRun } from "./contract.ts";
import { NOTES, saveSideRecord } from "./side-records.ts";

/** Something that is remembered about a user, across conversations. */
export interface Note {
  readonly id: string;
  readonly text: string;
  /** ISO 8601. */
  readonly createdAt: string;
  /** The turn that wrote the note. Absent if the app added it. */
  readonly turn?: { readonly conversationId: string; readonly assistantRequestId: string };
}

/** A note as its side record's metadata has it, so that one query reads all of a user's notes. */
interface Fields extends Omit<Note, "createdAt"> {
  /** The `invokeId` of the turn, since its `assistantRequestId` can be used again. */
  readonly writer?: string;
}

const fieldsOf = ({ metadata = "{}" }: StoredRun) => decode(metadata) as Fields;

function checkText(text: string): void {
  checkKind(
    "A note's text",
    text ?? null,
    typeof text === "string" && text.trim() !== "",
    "a string that is not blank",
  );
}

/** What is remembered about each user. A note is deleted with its conversation or user, but survives pruning. */
export class Notes {
  /** @internal */
  constructor(private readonly driver: StoreDriver) {}

  /** A user's notes, oldest first. */
  async list(userId: string): Promise<Note[]> {
    const notes = new Map<string, Note>();
    for (const record of (await this.recordsOf(userId)).reverse()) {
      const { writer: _, ...note } = fieldsOf(record);
      notes.set(note.id, { ...note, createdAt: new Date(record.createdAt).toISOString() });
    }
    return [...notes.values()].sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  }

  /** Adds a note and returns its id, which is the same for the same text. With `from`, it belongs to that run's turn. */
  async add(userId: string, text: string, options: { readonly from?: InvokeContext } = {}): Promise<string> {
    checkId("userId", userId);
    checkText(text);
    checkOptions(options, ["from"]);
    const { from } = options;
    const id = digest(text).slice(0, 8);
    const turn = from && (await this.turnOf(from));
    if (from && !turn) return id;
    const { conversationId = newId(), assistantRequestId = "", invokeId: writer } = turn ?? {};
    const fields = { id, text, ...(writer && { writer, turn: { conversationId, assistantRequestId } }) };
    // A call that is made again after a crash writes the same record, which the store then refuses.
    await this.save({ userId, conversationId, ...(writer && { invokeId: `${writer}-n${id}` }) }, fields);
    // The turn may have been deleted meanwhile, when there was no note yet to delete with it.
    if (from && turn && !(await this.turnOf(from))) await this.deleteWrittenBy(turn);
    return id;
  }

  /** Corrects a note's text. It keeps its id and its turn. */
  async update(userId: string, id: string, text: string): Promise<void> {
    checkText(text);
    const records = await this.recordsOf(userId, id);
    const [newest] = records;
    if (!newest) throw new TopicaError("INVALID_ARGUMENT", `User ${quote(userId)} has no note ${quote(id)}.`);
    const { conversationId, createdAt } = newest;
    await this.save({ userId, conversationId, createdAt }, { ...fieldsOf(newest), text });
    await this.remove(records);
  }

  /** Deletes a note, and returns whether there was one. */
  async delete(userId: string, id: string): Promise<boolean> {
    checkId("A note's id", id);
    const records = await this.recordsOf(userId, id);
    await this.remove(records);
    return records.length > 0;
  }

  /** @internal */
  async deleteWrittenBy({ conversationId, invokeId }: StoredRun): Promise<void> {
    const records = await this.driver.findRuns({ conversationId, assistants: [NOTES] });
    await this.remove(records.filter((record) => fieldsOf(record).writer === invokeId));
  }

  /** Newest first. */
  private async recordsOf(userId: string, id?: string): Promise<StoredRun[]> {
    const records = nameProblem(userId) ? [] : await this.driver.findRuns({ userId, assistants: [NOTES] });
    return id === undefined ? records : records.filter((record) => fieldsOf(record).id === id);
  }

  private async turnOf({ assistantRequestId, invokeId }: InvokeContext): Promise<StoredRun | undefined> {
    let run = await this.driver.getRun(assistantRequestId);
    if (run?.invokeId !== invokeId) return undefined;
    while (run?.parentId !== undefined) run = await this.driver.getRun(run.parentId);
    return run;
  }

  private save(
    names: Pick<StoredRun, "userId" | "conversationId"> & Partial<StoredRun>,
    fields: Fields,
  ): Promise<void> {
    const entries = [entry("AssistantInvoke", NOTES, {}), entry("AssistantRespond", NOTES, {})];
    return saveSideRecord(this.driver, { ...names, assistant: NOTES, metadata: encode(fields) }, entries);
  }

  /** Each record has a parent id of its own, by which any driver can delete just that one. */
  private async remove(records: readonly StoredRun[]): Promise<void> {
    for (const { parentId } of records) if (parentId) await this.driver.deleteRuns({ parentId, assistants: [NOTES] });
  }
}
