import { DummyDriver, Kysely, type Dialect as KyselyDialect, type RawBuilder } from "kysely";
import type { EncodedCommit, Tables } from "./tables.ts";
import type { Trigger } from "./turn-schema.ts";

/** SQL and its values. `Row` is what it selects. */
export interface Statement<Row = unknown> {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  /** Rows come as arrays, which a driver makes much faster than objects. */
  readonly arrays?: boolean;
  /** Its time grows with the size of a table, as a migration's does, so a late answer is not a lost connection. */
  readonly slow?: boolean;
  readonly row?: Row;
}

/**
 * A transaction, as a generator that yields statements and is given their rows. SQLite runs it without ever
 * awaiting, so no lock is held across a turn of the event loop; Postgres awaits each statement.
 */
export type Steps<Result> = Generator<Statement, Result, unknown[]>;

/** More work in the transaction of some commits. It is told which of them were applied. */
export type Alongside = (applied: readonly boolean[]) => Steps<void>;

type Eventually<T> = T | Promise<T>;

/** An open database. It throws the driver's own errors. */
export interface Connection {
  /** Called once the schema is known to be one that we may use, and before anything is written. */
  configure(): Eventually<void>;
  query<Row>(statement: Statement<Row>): Eventually<Row[]>;
  transact<Result>(steps: Steps<Result>): Eventually<Result>;
  /** Applies commits in order, in one transaction, and says of each whether its conditions held. */
  commit(commits: readonly EncodedCommit[], alongside?: Alongside): Eventually<boolean[]>;
  close(): Eventually<void>;
}

/**
 * `busy`: nothing happened, and another attempt may succeed. `lost`: the same, but a write may have happened.
 * `duplicate`: a unique index refused a row.
 */
export type Fault = "busy" | "lost" | "duplicate" | "fatal";

/** All that differs between the databases. */
export interface Dialect {
  /** Names the database in messages, without credentials. */
  readonly location: string;
  /** Builds and compiles statements. It never runs them. */
  readonly db: Kysely<Tables>;
  /** The database's clock, in milliseconds since 1970. */
  readonly now: RawBuilder<number>;
  /** The function that gives the place of a text in another, or 0. */
  readonly findText: string;
  /** Whether transactions run side by side and lock rows, rather than one after another. */
  readonly concurrent: boolean;
  /** Whether the database knows how many rows a condition leaves, and chooses its index by that. */
  readonly hasStatistics: boolean;
  /** Whether the data would go with the connection. */
  readonly volatile: boolean;
  readonly types: { readonly position: string; readonly id: string; readonly whole: string; readonly real: string };
  /** Selects a row if the table `topica_schema` exists. */
  readonly findSchema: string;
  /** What the first schema holds beside tables and indexes. */
  readonly routines: readonly string[];
  /** Starts a migration's transaction. Other processes cannot migrate until that ends. */
  beginMigration(): Steps<void>;
  /** The statement that gives an existing table a key, or the nearest thing that the database has. */
  addPrimaryKey(table: string, column: string): string;
  /** The statements that let each role do with the rows of the tables `to` what it may do with those of `from`. */
  copyRowRights(from: string, to: string): string[];
  /** The statements that create a trigger. */
  createTrigger(trigger: Trigger): string[];
  /** A value as an id, where no column gives it a type. */
  asId(value: string): RawBuilder<string>;
  connect(): Promise<Connection>;
  classifyError(error: unknown): Fault;
  /** What a user can do about an error, as a sentence. */
  advise(error: unknown): string | undefined;
}

/** A Kysely that compiles for a dialect. Statements run straight on the driver, which keeps them prepared. */
export function compilerFor(dialect: Omit<KyselyDialect, "createDriver">): Kysely<Tables> {
  return new Kysely<Tables>({ dialect: { ...dialect, createDriver: () => new DummyDriver() } });
}

/** A Kysely query, of which only the type of its rows and its SQL are used. */
export interface Query<Row> {
  compile(): { readonly sql: string; readonly parameters: readonly unknown[] };
  execute(): Promise<Row[]>;
}

export const compile = <Row>(query: Query<Row>): Statement<Row> => query.compile();

/** Compiles a query once. Its values are given with each use, in the order in which the query has them. */
export function precompile<Row>(query: Query<Row>): (...parameters: unknown[]) => Statement<Row> {
  const { sql } = query.compile();
  return (...parameters) => ({ sql, parameters });
}

/** Compiles SQL that the query builder cannot say, such as a recursive query for both databases. */
export const raw = <Row>({ db }: Dialect, query: RawBuilder<Row>): Statement<Row> => query.compile(db);

export const plain = <Row>(sql: string): Statement<Row> => ({ sql, parameters: [] });

/** One step of a transaction: `const rows = yield* step(query)`. */
export function* step<Row>(query: Query<Row>): Steps<Row[]> {
  return (yield query.compile()) as Row[];
}

/** Lists are cut to this length, well below the number of values that a statement may have. */
export const LIST_LENGTH = 500;

export function* chunks<T>(items: readonly T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += LIST_LENGTH) yield items.slice(start, start + LIST_LENGTH);
}
