import { setImmediate as nextTurn } from "node:timers/promises";
import { type Alongside, type Connection, plain, type Statement, type Steps } from "../sql/dialect.ts";
import type { EncodedCommit } from "../sql/tables.ts";
import { Checkpoints, isWide } from "./checkpoints.ts";
import type { Database, Prepared } from "./database.ts";
import { SqliteCommits } from "./sqlite-commits.ts";

const MAX_PREPARED = 200;
const WRITES = /^\s*(insert|update|delete)/;

/** One open SQLite file. Every call runs to its end at once. */
export class SqliteConnection implements Connection {
  private readonly prepared = new Map<string, Prepared>();
  private readonly checkpoints: Checkpoints;
  private isAtomic = false;
  private commits: SqliteCommits | undefined;

  constructor(
    readonly database: Database,
    private readonly synchronous: string,
  ) {
    this.checkpoints = new Checkpoints(database);
  }

  configure(): void {
    if (this.database.readonly) return;
    this.database.pragma("journal_mode = wal");
    this.database.pragma(`synchronous = ${this.synchronous}`);
    // What is deleted is overwritten, and does not stay readable in the file's free pages.
    this.database.pragma("secure_delete = on");
    const [main] = this.query(plain<{ file: string }>("pragma database_list"));
    if (this.synchronous === "normal" && main?.file) this.checkpoints.flushInBackground(main.file);
  }

  query<Row>({ sql, parameters, arrays = false }: Statement<Row>): Row[] {
    const statement = this.prepare(sql);
    if (WRITES.test(sql)) this.checkpoints.willWrite(parameters);
    const rows = statement.reader ? (statement.raw(arrays).all(parameters) as Row[]) : [];
    if (!statement.reader) statement.run(parameters);
    if (!this.isAtomic) this.checkpoints.transactionEnded();
    return rows;
  }

  transact<Result>(steps: Steps<Result>): Result {
    return this.atomically(() => this.perform(steps));
  }

  commit(commits: readonly EncodedCommit[], alongside?: Alongside): boolean[] | Promise<boolean[]> {
    this.commits ??= new SqliteCommits(this.database);
    const writer = this.commits;
    const wide = commits.find(isWide);
    if (!wide) return this.apply(writer, commits, alongside);
    return this.applyStaged(writer, wide, () => this.apply(writer, commits, alongside));
  }

  close(): void {
    this.checkpoints.stop();
    this.database.close();
  }

  private async applyStaged(writer: SqliteCommits, wide: EncodedCommit, apply: () => boolean[]): Promise<boolean[]> {
    try {
      await writer.stage(wide);
      await nextTurn();
      return apply();
    } finally {
      // The engine has much to do after a wide commit, so that gets a turn of its own too.
      await nextTurn();
      writer.unstage();
    }
  }

  private apply(writer: SqliteCommits, commits: readonly EncodedCommit[], alongside?: Alongside): boolean[] {
    this.checkpoints.willCommit(commits);
    return this.atomically(() => {
      const applied = commits.map((commit) => writer.apply(commit));
      if (alongside) this.perform(alongside(applied));
      return applied;
    });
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
      this.checkpoints.transactionEnded();
    }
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
