import { setTimeout as sleep } from "node:timers/promises";
import { TopicaError } from "@topica/core";
import { checkRange, messageOf } from "@topica/core/internal";
import type { Connection, Dialect, Statement, Steps } from "./dialect.ts";
import { hasOlderSchema, isMigrated, prepareSchema } from "./schema.ts";

/** The settings that both SQL stores have. */
export interface SqlStoreOptions {
  /** Refuses every write, and never creates or migrates. */
  readonly readOnly?: boolean | undefined;
  /** With `false`, a database without Topica's current schema is refused, not set up. Default `true`. */
  readonly create?: boolean | undefined;
  /** How long a call keeps trying while the database is locked or out of reach. Default 30,000. */
  readonly retryForMs?: number | undefined;
}

/** One call, over all its attempts. */
export interface RetryState {
  readonly startedAt: number;
  /** Set once an attempt has failed in a way that leaves open whether its write happened. */
  inDoubt: boolean;
}

export const newRetryState = (startedAt = performance.now()): RetryState => ({ startedAt, inDoubt: false });

export const DEFAULT_RETRY_MS = 30_000;
/** A server that has never answered is more often a wrong address than a restart, and nobody waits long to close. */
const SHORT_RETRY_MS = 2000;
const LONGEST_PAUSE_MS = { busy: 20, lost: 500 };

/** A store's connection over time: opened on first use, retried through trouble, and closed when its calls end. */
export class Session {
  readOnly: boolean;
  private mayMigrate = true;
  private opening: Promise<Connection> | undefined;
  private open: Connection | undefined;
  private isCurrent = false;
  private everOpened = false;
  private closedAt = Infinity;
  private closing: Promise<void> | undefined;
  private readonly calls = new Set<Promise<unknown>>();

  constructor(
    readonly dialect: Dialect,
    private readonly options: SqlStoreOptions,
  ) {
    checkRange(0, { retryForMs: options.retryForMs });
    this.readOnly = options.readOnly ?? false;
  }

  /** From now on, a log with an older schema is opened read-only, and is not migrated. */
  neverMigrate(): void {
    this.mayMigrate = false;
  }

  read<Row>(statement: Statement<Row>): Promise<Row[]> {
    return this.admit("read", () => this.attempt((connection) => connection.query(statement)));
  }

  /** For a statement that must be worded differently while a read-only store's log still has the first schema. */
  readEither<Row>(current: Statement<Row>, first: () => Statement<Row>): Promise<Row[]> {
    return this.admit("read", () =>
      this.attempt(async (connection) => {
        this.isCurrent ||= await isMigrated(connection, this.dialect);
        return connection.query(this.isCurrent ? current : first());
      }),
    );
  }

  write<Row>(statement: Statement<Row>, retryState?: RetryState): Promise<Row[]> {
    return this.admit("write", () => this.attempt((connection) => connection.query(statement), retryState));
  }

  transact<Result>(steps: () => Steps<Result>, retryState?: RetryState): Promise<Result> {
    return this.admit("write", () => this.attempt((connection) => connection.transact(steps()), retryState));
  }

  /** Starts a call, unless the store is closed to it. `close` waits for the calls that were let in. */
  admit<T>(access: "read" | "write", start: () => Promise<T>): Promise<T> {
    if (this.closing) return this.refuse("STORE_CLOSED", "is closed. Create a new store to use it again.");
    if (access === "write" && this.readOnly) {
      return this.refuse("STORE_FAILED", "was opened with readOnly, so nothing can be written to it.");
    }
    const call = start();
    const forget = () => this.calls.delete(call);
    this.calls.add(call);
    call.then(forget, forget);
    return call;
  }

  /** Does some work, again and again while it fails for a reason that may pass. Throws only `TopicaError`. */
  async attempt<T>(work: (connection: Connection) => T | Promise<T>, retryState = newRetryState()): Promise<T> {
    for (let failures = 0; ; failures++) {
      let connection = this.open;
      try {
        connection ??= await this.connect();
        return await work(connection);
      } catch (error) {
        if (error instanceof TopicaError) throw error;
        const fault = this.dialect.classifyError(error);
        if (fault === "fatal" || fault === "duplicate") throw this.explain("STORE_FAILED", error);
        if (fault === "lost" && connection) retryState.inDoubt = true;
        // A stale connection fails once however healthy the server is, so there is always a second attempt.
        if (failures > 0 && performance.now() >= this.deadline(retryState, fault)) {
          throw this.explain("STORE_UNAVAILABLE", error);
        }
        await sleep(Math.min(2 ** failures, LONGEST_PAUSE_MS[fault]) * (0.5 + Math.random() / 2));
      }
    }
  }

  /** Whether a call failed because a unique index refused a row. */
  isDuplicate(error: unknown): boolean {
    return error instanceof TopicaError && this.dialect.classifyError(error.cause) === "duplicate";
  }

  async disconnect(): Promise<void> {
    if (!this.dialect.volatile) await this.drop();
  }

  close(): Promise<void> {
    this.closedAt = Math.min(this.closedAt, performance.now());
    this.closing ??= this.drop();
    return this.closing;
  }

  private async drop(): Promise<void> {
    await Promise.allSettled(this.calls);
    const { open } = this;
    if (!open) return;
    this.open = this.opening = undefined;
    // Calls that began meanwhile may still be on the old connection.
    await Promise.allSettled(this.calls);
    await open.close();
  }

  private connect(): Promise<Connection> {
    this.opening ??= this.establish().catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    });
    return this.opening;
  }

  private async establish(): Promise<Connection> {
    const connection = await this.dialect.connect();
    try {
      if (!this.mayMigrate) this.readOnly ||= await hasOlderSchema(connection, this.dialect);
      const access = this.readOnly ? "read" : mayCreate(this.options) ? "create" : "write";
      this.isCurrent = await prepareSchema(connection, this.dialect, access);
    } catch (error) {
      await connection.close();
      throw error;
    }
    this.everOpened = true;
    this.open = connection;
    return connection;
  }

  private deadline({ startedAt }: RetryState, fault: "busy" | "lost"): number {
    const usual = fault === "lost" && !this.everOpened ? SHORT_RETRY_MS : DEFAULT_RETRY_MS;
    return Math.min(startedAt + (this.options.retryForMs ?? usual), this.closedAt + SHORT_RETRY_MS);
  }

  private refuse(code: "STORE_CLOSED" | "STORE_FAILED", problem: string): Promise<never> {
    const message = `The store on the ${this.dialect.location} ${problem}`;
    return Promise.reject(new TopicaError(code, message, { retryable: false }));
  }

  private explain(code: "STORE_FAILED" | "STORE_UNAVAILABLE", cause: unknown): TopicaError {
    const unavailable = code === "STORE_UNAVAILABLE";
    const what = `The ${this.dialect.location} ${unavailable ? "is unavailable" : "failed"}: ${messageOf(cause)}.`;
    const advice = this.dialect.advise(cause);
    return new TopicaError(code, advice ? `${what} ${advice}` : what, { cause, retryable: unavailable });
  }
}

export const mayCreate = ({ readOnly, create }: SqlStoreOptions): boolean => !readOnly && create !== false;
