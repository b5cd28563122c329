import { Slots } from "@topica/core/internal";
import { type Alongside, type Connection, plain, type Statement, type Steps } from "../sql/dialect.ts";
import type { EncodedCommit } from "../sql/tables.ts";
import type { Clients, PostgresClient } from "./clients.ts";
import { anyCommits, loneCommit } from "./commit-statements.ts";
import { answeredWithin, noAnswerIn } from "./deadline.ts";
import { classifyError } from "./postgres-errors.ts";
import { catchUpPositions, checkEncoding, FIND_LOG, identifier } from "./postgres-setup.ts";

type Run = (statement: Statement, name?: string) => ReturnType<PostgresClient["query"]>;
type Work<T> = (run: Run, prepares: boolean) => Promise<T>;

export interface ConnectionSettings {
  /** Names the database in messages. */
  readonly location: string;
  readonly schema: string | undefined;
  readonly readOnly: boolean;
  /** A statement that has no answer after this long counts as lost with its connection. */
  readonly timeoutMs: number;
}

// The timeout frees the locks of a process that is frozen or cut off in the middle of the transaction.
const BEGIN = "begin isolation level read committed; set local idle_in_transaction_session_timeout = '10s'";

/**
 * Queries leave this many clients to the two lanes of commits and to lease renewals. Otherwise a burst of reads would
 * delay those by its whole queue, and a busy process could lose its runs.
 */
const RESERVED_CLIENTS = 3;

const DESCRIBE = plain<{ level: string; encoding: string; log: string | null }>(`
  select current_setting('default_transaction_isolation') as level, current_setting('server_encoding') as encoding,
    (${FIND_LOG}) as log`);

async function perform<Result>(steps: Steps<Result>, run: Run): Promise<Result> {
  let next = steps.next();
  while (!next.done) next = steps.next((await run(next.value)).rows);
  return next.value;
}

/** Runs statements on Postgres. It leaves no state in a session that may be shared, as one behind a pooler is. */
export class PostgresConnection implements Connection {
  private readCommitted = true;
  private readonly begin: Statement;
  private readonly queries: Slots;

  constructor(
    private readonly clients: Clients,
    private readonly settings: ConnectionSettings,
  ) {
    const { schema } = settings;
    this.queries = new Slots(Math.max(clients.size - RESERVED_CLIENTS, Math.ceil(clients.size / 2)));
    this.begin = plain(schema === undefined ? BEGIN : `${BEGIN}; set local search_path = ${identifier(schema)}`);
  }

  async configure(): Promise<void> {
    const [database] = await this.query(DESCRIBE);
    this.readCommitted = database?.level === "read committed";
    if (!database || this.settings.readOnly) return;
    checkEncoding(database.encoding, database.log !== null, this.settings.location);
    if (database.log !== null) await catchUpPositions(this);
  }

  async query<Row>(statement: Statement<Row>): Promise<Row[]> {
    const { timeoutMs } = this.settings;
    if (!(await this.queries.take(timeoutMs))) throw noAnswerIn(timeoutMs);
    try {
      return (await this.withClient("one statement", (run) => run(statement))).rows as Row[];
    } finally {
      this.queries.giveBack();
    }
  }

  transact<Result>(steps: Steps<Result>): Promise<Result> {
    return this.withClient("transaction", (run) => perform(steps, run));
  }

  commit(commits: readonly EncodedCommit[], alongside?: Alongside): Promise<boolean[]> {
    return this.withClient(alongside ? "transaction" : "one statement", async (run, prepares) => {
      const lone = commits.length === 1 ? loneCommit(commits[0] as EncodedCommit, prepares) : undefined;
      const { text, values, name } = lone ?? anyCommits(commits);
      const { rows, rowCount } = await run({ sql: text, parameters: values }, prepares ? name : undefined);
      const applied = lone
        ? [rowCount !== 0]
        : Array.from((rows[0] as { results: string }).results, (each) => each === "t");
      if (alongside) await perform(alongside(applied), run);
      return applied;
    });
  }

  close(): Promise<void> {
    return this.clients.close();
  }

  /**
   * Whether one statement can go without a transaction around it. Under a stricter isolation level it would not see
   * what was committed while it waited for a lock. And in a shared session only a transaction can choose the schema.
   */
  private standsAlone(ownsSession: boolean): boolean {
    return this.readCommitted && (ownsSession || this.settings.schema === undefined);
  }

  private async withClient<T>(kind: "one statement" | "transaction", work: Work<T>): Promise<T> {
    const client = await this.clients.take();
    const ownsSession = this.clients.ownsSession(client);
    const run: Run = ({ sql, parameters, arrays, slow }, name) => {
      const query = { text: sql, values: parameters as unknown[], name, rowMode: arrays ? "array" : undefined };
      return slow ? client.query(query) : answeredWithin(this.settings.timeoutMs, client.query(query));
    };
    let usable = true;
    try {
      if (kind === "one statement" && this.standsAlone(ownsSession)) return await work(run, ownsSession);
      await run(this.begin);
      const result = await work(run, ownsSession);
      await run(plain("commit"));
      return result;
    } catch (error) {
      // A standby answers too, but only a new connection can reach the primary. Dropping one also rolls it back.
      const answered = "severity" in Object(error) && classifyError(error) !== "lost";
      usable = answered && (await run(plain("rollback")).then(Boolean, () => false));
      throw error;
    } finally {
      this.clients.giveBack(client, usable);
    }
  }
}
