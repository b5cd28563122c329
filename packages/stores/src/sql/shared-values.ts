import { chunks, compile, type Dialect, type Statement, type Steps, step } from "./dialect.ts";
import type { EncodedCommit } from "./tables.ts";

/** The tables of large values. A value is stored while any run uses it, and is deleted with the last of them. */

/** Stores the large values of the commits that were applied, in their transaction. */
export function* storeValuesOf(
  dialect: Dialect,
  commits: readonly EncodedCommit[],
  applied: readonly boolean[],
): Steps<void> {
  for (const [at, { runId, values }] of commits.entries()) {
    if (values && applied[at]) yield* storeValues(dialect, runId, values);
  }
}

function* storeValues({ db, concurrent }: Dialect, runId: string, values: ReadonlyMap<string, string>): Steps<void> {
  for (const digests of chunks([...values.keys()].sort())) {
    // Each row is locked, here or by the insert, so that a deletion cannot take it before this use is committed.
    const find = db.selectFrom("topica_values").select("digest").where("digest", "in", digests).orderBy("digest");
    const stored = new Set((yield* step(concurrent ? find.forKeyShare() : find)).map(({ digest }) => digest));
    for (const digest of digests) {
      if (stored.has(digest)) continue;
      const insert = db.insertInto("topica_values").values({ digest, value: values.get(digest) as string });
      yield* step(insert.onConflict((conflict) => conflict.column("digest").doUpdateSet({ digest })));
    }
    const uses = db.insertInto("topica_value_uses").values(digests.map((digest) => ({ request_id: runId, digest })));
    yield* step(uses.onConflict((conflict) => conflict.doNothing()));
  }
}

/** Selects those of these values that the run uses. So a forged tag cannot read another run's. */
export const selectValues = (
  { db }: Dialect,
  runId: string,
  digests: readonly string[],
): Statement<{ digest: string; value: string }> =>
  compile(
    db
      .selectFrom("topica_value_uses as u")
      .innerJoin("topica_values as v", "v.digest", "u.digest")
      .select(["v.digest", "v.value"])
      .where("u.request_id", "=", runId)
      .where("u.digest", "in", digests),
  );

/** Deletes the values that only these runs used. It comes last in a deletion, since a commit too locks runs before values. */
export function* releaseValues({ db, concurrent }: Dialect, runIds: readonly string[]): Steps<void> {
  const released = new Set<string>();
  for (const ids of chunks(runIds)) {
    const uses = yield* step(db.deleteFrom("topica_value_uses").where("request_id", "in", ids).returning("digest"));
    for (const { digest } of uses) released.add(digest);
  }
  for (const digests of chunks([...released].sort())) {
    // The lock waits for commits that are adding a use, and the next statement then sees it.
    const rows = db.selectFrom("topica_values").select("digest").where("digest", "in", digests).orderBy("digest");
    if (concurrent) yield* step(rows.forUpdate());
    const used = db.selectFrom("topica_value_uses").select("digest").where("digest", "in", digests);
    yield* step(db.deleteFrom("topica_values").where("digest", "in", digests).where("digest", "not in", used));
  }
}
