/** The part of better-sqlite3's interface that the store uses. `RuntimeDatabase` offers it on a runtime's own SQLite. */
export interface Database {
  readonly readonly: boolean;
  readonly inTransaction: boolean;
  prepare(sql: string): Prepared;
  pragma(text: string): unknown;
  close(): unknown;
}

export interface Prepared {
  /** Whether the statement may return rows. */
  readonly reader: boolean;
  /** Chooses rows as arrays, or as objects. */
  raw(arrays: boolean): Prepared;
  all(parameters: readonly unknown[]): unknown[];
  get(parameters: readonly unknown[]): unknown;
  run(parameters: readonly unknown[]): { readonly lastInsertRowid: number | bigint };
}

export interface OpenOptions {
  readonly readonly: boolean;
  readonly fileMustExist: boolean;
  /** How long a statement waits for a lock, in milliseconds. */
  readonly timeout: number;
}

export type OpenDatabase = (file: string, options: OpenOptions) => Database;
