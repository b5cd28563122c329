import type { Cache, CacheSetOptions, CacheStats } from "@topica/core";
import { decode, digest, encode, HitCounter, limitsOf, NO_VALUE_LIMITS, nameProblem } from "@topica/core/internal";
import { type RawBuilder, type SqlBool, sql } from "kysely";
import { chunks, compile, type Dialect } from "./dialect.ts";
import type { Session } from "./session.ts";
import { whole } from "./tables.ts";

/** A text as it is where an index can hold it, and otherwise its fingerprint. */
const indexable = (text: string): string =>
  nameProblem(text) || text.startsWith("#") ? `#${digest(JSON.stringify(text))}` : text;

/** A row whose key is a fingerprint has the real key before its value, on a line that begins with `#`. */
const withKey = (key: string, text: string): string =>
  indexable(key) === key ? text : `#${JSON.stringify(key)}\n${text}`;
const withoutKey = (stored: string): string =>
  stored.startsWith("#") ? stored.slice(stored.indexOf("\n") + 1) : stored;
const keyIn = (stored: string): string => JSON.parse(stored.slice(1, stored.indexOf("\n")));

/** A cache in a store's database, shared by every process that uses it. Entries expire by the database's clock. */
export class SqlCache implements Cache {
  private readonly counter = new HitCounter();
  private readonly db: Dialect["db"];

  constructor(private readonly session: Session) {
    this.db = session.dialect.db;
  }

  async get(namespace: string, key: string): Promise<unknown> {
    return (await this.getMany(namespace, [key]))[0];
  }

  async getMany(namespace: string, keys: readonly string[]): Promise<unknown[]> {
    const space = indexable(namespace);
    const wanted = keys.map(indexable);
    const texts = new Map<string, string>();
    for (const some of chunks(wanted)) {
      const which = sql<SqlBool>`namespace = ${space} and key in (${sql.join(some)}) and ${this.isFresh()}`;
      const rows = await this.session.read(
        compile(this.db.selectFrom("topica_cache").select(["key", "value"]).where(which)),
      );
      for (const { key, value } of rows) texts.set(key, withoutKey(value));
      if (rows.length === 0 || this.session.readOnly) continue;
      await this.session.write(
        compile(
          this.db
            .updateTable("topica_cache")
            .set({ used: this.nextUse(space) })
            .where(this.unlocked(which)),
        ),
      );
    }
    return wanted.map((key) => {
      const text = texts.get(key);
      return this.counter.count(namespace, text === undefined ? undefined : decode(text));
    });
  }

  async set(namespace: string, key: string, value: unknown, options: CacheSetOptions = {}): Promise<void> {
    const { ttlMs, maxEntries, maxBytes } = limitsOf(options);
    const stored = withKey(key, encode(value, NO_VALUE_LIMITS, "The cached value"));
    if (Buffer.byteLength(stored) > maxBytes) return this.delete(namespace, key);
    const { now } = this.session.dialect;
    const space = indexable(namespace);
    const upsert = this.db
      .insertInto("topica_cache")
      .values({
        namespace: space,
        key: indexable(key),
        used: this.nextUse(space),
        expires_at: ttlMs === Infinity ? null : sql<number>`${now} + ${whole(ttlMs)}`,
        value: stored,
      })
      .onConflict((conflict) =>
        conflict.columns(["namespace", "key"]).doUpdateSet((eb) => ({
          used: eb.ref("excluded.used"),
          expires_at: eb.ref("excluded.expires_at"),
          value: eb.ref("excluded.value"),
        })),
      );
    await this.session.write(compile(upsert));
    // These run after the entry is committed, so that of many writers at once the last sees every entry.
    await this.remove(this.unlocked(sql<SqlBool>`expires_at <= ${now}`));
    if (maxBytes < Infinity) await this.remove(this.unlocked(pastBytes(space, maxBytes)));
    if (maxEntries === Infinity) return;
    const excess = this.db
      .selectFrom("topica_cache")
      .select("key")
      .where("namespace", "=", space)
      .orderBy("used", "desc")
      .limit(Number.MAX_SAFE_INTEGER)
      .offset(whole(Math.floor(maxEntries)));
    await this.remove(this.unlocked(sql<SqlBool>`namespace = ${space} and key in ${excess}`));
  }

  delete(namespace: string, key: string): Promise<void> {
    return this.remove(sql<SqlBool>`namespace = ${indexable(namespace)} and key = ${indexable(key)}`);
  }

  clear(namespace?: string): Promise<void> {
    return this.remove(within(namespace));
  }

  async stats(namespace?: string): Promise<CacheStats> {
    const entries = this.db.selectFrom("topica_cache").where(within(namespace)).where(this.isFresh());
    const [row] = await this.session.read(compile(entries.select((eb) => eb.fn.countAll().as("count"))));
    return { ...this.counter.of(namespace), entries: Number(row?.count) };
  }

  async listKeys(namespace: string): Promise<string[]> {
    const keyed = sql<string | null>`case when key like '#%' and value like '#%' then value end`;
    const entries = this.db.selectFrom("topica_cache").where(within(namespace)).where(this.isFresh());
    const rows = await this.session.read(compile(entries.select(["key", keyed.as("keyed")]).orderBy("used")));
    // Format 1 kept only the fingerprint of such a key, so that entry cannot be listed.
    return rows.flatMap(({ key, keyed }) => (keyed ? [keyIn(keyed)] : key.startsWith("#") ? [] : [key]));
  }

  private async remove(which: Condition): Promise<void> {
    await this.session.write(compile(this.db.deleteFrom("topica_cache").where(which)));
  }

  private isFresh(): Condition {
    return sql<SqlBool>`(expires_at is null or expires_at > ${this.session.dialect.now})`;
  }

  /** Use is counted and not timed, so that two uses in one millisecond keep their order. */
  private nextUse(space: string) {
    return sql<number>`(select coalesce(max(used), 0) + 1 from topica_cache where namespace = ${space})`;
  }

  /** Housekeeping leaves a row that another call is changing to that call, and so never waits or deadlocks. */
  private unlocked(which: Condition): Condition {
    if (!this.session.dialect.concurrent) return which;
    const rows = this.db.selectFrom("topica_cache").select(["namespace", "key"]).where(which);
    return sql<SqlBool>`(namespace, key) in ${rows.forUpdate().skipLocked()}`;
  }
}

type Condition = RawBuilder<SqlBool>;

/** The entries of a namespace that do not fit beside those that were used later. */
const pastBytes = (space: string, maxBytes: number): Condition => sql<SqlBool>`namespace = ${space} and key in (
  select key from (
    select key, sum(octet_length(value)) over (order by used desc, key) as total
    from topica_cache where namespace = ${space}
  ) as sized where total > ${whole(Math.floor(maxBytes))}
)`;

const within = (namespace: string | undefined): Condition =>
  namespace === undefined ? sql<SqlBool>`1 = 1` : sql<SqlBool>`namespace = ${indexable(namespace)}`;
