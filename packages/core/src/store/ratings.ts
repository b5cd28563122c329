import { checkId, checkKind, checkOptions, nameProblem } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import { newId } from "../events/ids.ts";
import { decode, encode } from "../values/codec.ts";
import type { RunQuery, StoreDriver, StoredRun } from "./contract.ts";
import { RATINGS, saveSideRecord } from "./side-records.ts";

/** A user's rating of a run. */
export interface Rating {
  /** On the app's own scale, such as 0 and 1 for thumbs, or 1 to 5 for stars. */
  readonly score: number;
  readonly comment?: string;
  /** ISO 8601. */
  readonly createdAt: string;
}

/** A rating as its side record's metadata has it. */
interface Fields extends Omit<Rating, "createdAt"> {
  /** The `invokeId` of the rated run, since its `assistantRequestId` can be used again. */
  readonly rated: string;
}

const MAX_COMMENT_LENGTH = 10_000;
const ROWS_PER_READ = 1000;

const fieldsOf = ({ metadata = "{}" }: StoredRun) => decode(metadata) as Fields;
const recordsOf = (assistantRequestId: string): RunQuery => ({ parentId: assistantRequestId, assistants: [RATINGS] });
const notFound = (id: string) => new TopicaError("RUN_NOT_FOUND", `There is no run ${quote(id)} to rate.`);

/** Users' ratings of runs. A rating is deleted with its run. */
export class Ratings {
  /** @internal */
  constructor(private readonly driver: StoreDriver) {}

  /**
   * Rates a run, whether or not it has ended. This replaces the rating that it had.
   *
   * @example
   * import { container } from "topica";
   *
   * const store = container.eventStore;
   * await store.ratings.set("order-1042", { score: 0, comment: "That is not my order." });
   * const { runs } = await store.listRuns({ maxRating: 0 });
   */
  async set(
    assistantRequestId: string,
    rating: { readonly score: number; readonly comment?: string | undefined },
  ): Promise<void> {
    checkId("assistantRequestId", assistantRequestId);
    checkOptions(rating ?? null, ["score", "comment"], "rating field");
    const { score, comment } = rating;
    checkKind("A rating's score", score ?? null, Number.isFinite(score), "a finite number");
    const fits = typeof comment === "string" && comment.length <= MAX_COMMENT_LENGTH;
    checkKind("A rating's comment", comment, fits, `a string of at most ${MAX_COMMENT_LENGTH} characters`);
    const run = await this.driver.getRun(assistantRequestId);
    if (!run) throw notFound(assistantRequestId);
    if (run.parentId !== undefined) {
      const text = `Run ${quote(assistantRequestId)} is a child of run ${quote(run.parentId)}. Rate that run instead.`;
      throw new TopicaError("INVALID_ARGUMENT", text);
    }

    const { conversationId, userId, invokeId: rated } = run;
    const fields: Fields = { rated, score, ...(comment !== undefined && { comment }) };
    const invokeId = newId();
    await saveSideRecord(
      this.driver,
      { invokeId, assistant: RATINGS, parentId: assistantRequestId, conversationId, userId, metadata: encode(fields) },
      [entry("AssistantInvoke", RATINGS, {}), entry("AssistantRespond", RATINGS, {})],
    );
    // The run may have been deleted meanwhile, when there was no rating yet to delete with it.
    if ((await this.driver.getRun(assistantRequestId))?.invokeId !== rated) {
      await this.driver.deleteRuns({ ...recordsOf(assistantRequestId), search: invokeId });
      throw notFound(assistantRequestId);
    }
    // Only older records are deleted, so of two ratings that are set at once the newer one stays.
    const saved = await this.driver.getRun(invokeId);
    if (saved) await this.driver.deleteRuns({ ...recordsOf(assistantRequestId), before: saved.position });
  }

  /** A run's rating, if the run exists and has one. */
  async get(assistantRequestId: string): Promise<Rating | undefined> {
    const run = nameProblem(assistantRequestId) ? undefined : await this.driver.getRun(assistantRequestId);
    for (const record of run ? await this.driver.findRuns(recordsOf(assistantRequestId)) : []) {
      const { rated, ...rating } = fieldsOf(record);
      if (rated === run?.invokeId) return { ...rating, createdAt: new Date(record.createdAt).toISOString() };
    }
    return undefined;
  }

  /** Deletes a run's rating, and returns whether there was one. */
  async delete(assistantRequestId: string): Promise<boolean> {
    checkId("assistantRequestId", assistantRequestId);
    const rating = await this.get(assistantRequestId);
    await this.driver.deleteRuns(recordsOf(assistantRequestId));
    return rating !== undefined;
  }

  /** @internal The runs that match a query and have a score from `min` to `max`, newest first. */
  async findRuns(query: RunQuery, min = -Infinity, max = Infinity): Promise<StoredRun[]> {
    const { conversationId, userId, limit = Infinity } = query;
    const scores = new Map<string, number>();
    for await (const record of this.scan({ conversationId, userId, assistants: [RATINGS] })) {
      const { rated, score } = fieldsOf(record);
      // A crash in `set` can leave an older record behind the newest.
      if (!scores.has(rated)) scores.set(rated, score);
    }
    const wanted = new Set([...scores].flatMap(([rated, score]) => (score >= min && score <= max ? [rated] : [])));
    const found: StoredRun[] = [];
    if (wanted.size === 0) return found;
    for await (const run of this.scan({ ...query, parentId: query.parentId ?? null })) {
      if (wanted.has(run.invokeId)) found.push(run);
      if (found.length >= Math.min(limit, wanted.size)) break;
    }
    return found;
  }

  /** Every run that matches, newest first, read a page at a time. */
  private async *scan(query: RunQuery): AsyncGenerator<StoredRun> {
    let { before } = query;
    do {
      const page = await this.driver.findRuns({ ...query, before, limit: ROWS_PER_READ });
      yield* page;
      before = page[ROWS_PER_READ - 1]?.position;
    } while (before !== undefined);
  }
}
