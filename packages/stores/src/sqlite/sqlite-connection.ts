import { type Alongside, type Connection, plain, type Statement, type Steps } from "../sql/dialect.ts";
import type { EncodedCommit } from "../sql/tables.ts";
import type { Database, Prepared } from "./database.ts";
import { SqliteCommits } from "./sqlite-commits.ts";
import { WalSync } from "./wal-sync.ts";

const MAX_PREPARED = 200;
/** SQLite's default: a commit that leaves this many pages in the WAL file checkpoints it, and waits for the disk. */
const CHECKPOINT_PAGES = 1000;
/** The same, while a `WalSync` keeps the file on the disk. */
const SYNCED_CHECKPOINT_PAGES = 4000;
/** Generous estimates of what a transaction, a new run and an event add to the WAL file, beside their payloads. */
const BYTES = { transaction: 4 * 4096, run: 12 * 4096, event: 400 };
const WIDE_EVENTS = 4000;

function bytesOf({ create, events, values }: EncodedCommit): number {
  let bytes = create ? BYTES.run : BYTES.event;
  for (const { payload } of events) bytes += BYTES.event + (payload ? Buffer.byteLength(payload) : 0);
  for (const value of values?.values() ?? []) bytes += Buffer.byteLength(value);
  return bytes;
}

/** One open SQLite file. Every call runs to its end at once. */
export class SqliteConnection implements Connection {
  private readonly prepared = new Map<string, Prepared>();
  private owesCheckpoint = false;
  private walSync: WalSync | undefined;
  /** The bytes of the transaction under way. */
  private written = 0;
  private isAtomic = false;
  private commits: SqliteCommits | undefined;

  constructor(
    readonly database: Database,
    private readonly synchronous: string,
  ) {}

  configure(): void {
    if (this.database.readonly) return;
    this.database.pragma("journal_mode = wal");
    this.database.pragma(`synchronous = ${this.synchronous}`);
    // What is deleted is overwritten, and does not stay readable in the file's free pages.
    this.database.pragma("secure_delete = on");
    const [main] = this.query(plain<{ file: string }>("pragma database_list"));
    if (this.synchronous === "normal" && main?.file)
      this.useWalSync(new WalSync(`${main.file}-wal`, () => this.useWalSync(undefined)));
  }

  query<Row>({ sql, parameters, arrays = false }: Statement<Row>): Row[] {
    const statement = this.prepare(sql);
    const rows = statement.reader ? (statement.raw(arrays).all(parameters) as Row[]) : [];
    if (!statement.reader) statement.run(parameters);
    if (/^\s*(insert|update|delete)/.test(sql)) {
      for (const value of parameters) this.written += typeof value === "string" ? Buffer.byteLength(value) : 8;
      if (!this.isAtomic) this.reportWritten();
    }
    return rows;
  }

  transact<Result>(steps: Steps<Result>): Result {
    return this.atomically(() => this.perform(steps));
  }

  commit(commits: readonly EncodedCommit[], alongside?: Alongside): boolean[] {
    this.commits ??= new SqliteCommits(this.database);
    const writer = this.commits;
    // A wide commit blocks the event loop long enough by itself, so it leaves the checkpoint to the next one.
    const defers = !this.owesCheckpoint && commits.some(({ events }) => events.length >= WIDE_EVENTS);
    if (defers !== this.owesCheckpoint)
      this.database.pragma(`wal_autocheckpoint = ${defers ? 0 : this.checkpointPages}`);
    this.owesCheckpoint = defers;
    for (const commit of commits) this.written += bytesOf(commit);
    return this.atomically(() => {
      const applied = commits.map((commit) => writer.apply(commit));
      if (alongside) this.perform(alongside(applied));
      return applied;
    });
  }

  close(): void {
    this.walSync?.stop();
    this.walSync = undefined;
    this.database.close();
  }

  private get checkpointPages(): number {
    return this.walSync ? SYNCED_CHECKPOINT_PAGES : CHECKPOINT_PAGES;
  }

  private useWalSync(walSync: WalSync | undefined): void {
    // A flush may fail because the connection was closed meanwhile.
    if (walSync === this.walSync) return;
    this.walSync = walSync;
    this.database.pragma(`wal_autocheckpoint = ${this.checkpointPages}`);
  }

  private perform<Result>(steps: Steps<Result>): Result {
    let next = steps.next();
    while (!next.done) next = steps.next(this.query(next.value));
    return next.value;
  }

  private atomically<Result>(work: () => Result): Result {
    // Taking the write lock first means that no transaction fails halfway because another process wrote.
    this.prepare("begin immediate").run([]);
    this.isAtomic = true;
    try {
      const result = work();
      this.prepare("commit").run([]);
      return result;
    } catch (error) {
      if (this.database.inTransaction) this.rollBack();
      throw error;
    } finally {
      this.isAtomic = false;
      this.reportWritten();
    }
  }

  private reportWritten(): void {
    if (this.written > 0) this.walSync?.wrote(BYTES.transaction + this.written);
    this.written = 0;
  }

  private rollBack(): void {
    try {
      this.prepare("rollback").run([]);
    } catch (error) {
      // After a full disk, for one, SQLite has rolled back by itself.
      if (!/no transaction is active/.test(String(error))) throw error;
    }
  }

  private prepare(sql: string): Prepared {
    let statement = this.prepared.get(sql);
    if (statement) return statement;
    if (this.prepared.size >= MAX_PREPARED) this.prepared.clear();
    statement = this.database.prepare(sql);
    this.prepared.set(sql, statement);
    return statement;
  }
}
