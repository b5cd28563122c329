import { messageOf } from "@topica/core/internal";
import type { Database, OpenDatabase, OpenOptions, Prepared } from "./database.ts";

/** What `node:sqlite`, which Deno has too, and `bun:sqlite` have in common. */
interface NativeDatabase {
  prepare(sql: string): NativeStatement;
  close(): void;
  readonly isTransaction?: boolean;
  readonly inTransaction?: boolean;
}

interface NativeStatement {
  all(...parameters: unknown[]): object[];
  run(...parameters: unknown[]): ReturnType<Prepared["run"]>;
  finalize?(): void;
}

type Constructor = new (file: string, options: object) => NativeDatabase;

const MAX_STATEMENTS = 300;

/** `node:sqlite` gives every error one code, and Deno's often lacks SQLite's number too. The wording is SQLite's own. */
const CODES: readonly (readonly [RegExp, string])[] = [
  [/^UNIQUE constraint failed/, "SQLITE_CONSTRAINT_UNIQUE"],
  [/^database is locked/, "SQLITE_BUSY"],
  [/^locking protocol/, "SQLITE_PROTOCOL"],
  [/^file is not a database/, "SQLITE_NOTADB"],
  [/^database disk image is malformed/, "SQLITE_CORRUPT"],
  [/^database or disk is full/, "SQLITE_FULL"],
  [/^disk I\/O error/, "SQLITE_IOERR"],
  [/^unable to open database file/, "SQLITE_CANTOPEN"],
  [/^attempt to write a readonly database/, "SQLITE_READONLY"],
];

/** The runtime's own SQLite, if it has one. It is not imported, so that no bundler looks for it. */
export function runtimeDriver(): OpenDatabase | undefined {
  const { bun } = process.versions;
  const found = process.getBuiltinModule?.(bun ? "bun:sqlite" : "node:sqlite") as
    | Record<string, Constructor>
    | undefined;
  const Native = found?.[bun ? "Database" : "DatabaseSync"];
  if (!Native) return undefined;
  return (file, options) => {
    const { readonly, fileMustExist } = options;
    const settings = bun ? { readonly, readwrite: !readonly, create: !fileMustExist } : { readOnly: readonly };
    return new RuntimeDatabase(
      withCode(() => new Native(file, settings)),
      options,
    );
  };
}

class RuntimeDatabase implements Database {
  readonly readonly: boolean;
  /** Bun keeps a file open until each of its statements is finalized, so they are all held here. */
  private readonly statements = new Map<string, NativeStatement>();

  constructor(
    private readonly native: NativeDatabase,
    options: OpenOptions,
  ) {
    this.readonly = options.readonly;
    this.pragma(`busy_timeout = ${options.timeout}`);
  }

  /** Node before 22.16 cannot tell. */
  get inTransaction(): boolean {
    return this.native.isTransaction ?? this.native.inTransaction ?? true;
  }

  prepare(sql: string, arrays = false): Prepared {
    const all = (parameters: readonly unknown[]) =>
      withCode(() => this.statement(sql).all(...parameters.map(toParameter))).map((row) =>
        arrays ? Object.values(row) : { ...row },
      );
    return {
      reader: true,
      raw: (wanted) => this.prepare(sql, wanted),
      all,
      get: (parameters) => all(parameters)[0],
      run: (parameters) => withCode(() => this.statement(sql).run(...parameters.map(toParameter))),
    };
  }

  pragma(text: string): unknown {
    return this.prepare(`pragma ${text}`).all([]);
  }

  close(): void {
    this.finalizeAll();
    this.native.close();
  }

  private statement(sql: string): NativeStatement {
    let statement = this.statements.get(sql);
    if (statement) return statement;
    if (this.statements.size >= MAX_STATEMENTS) this.finalizeAll();
    statement = this.native.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private finalizeAll(): void {
    for (const statement of this.statements.values()) statement.finalize?.();
    this.statements.clear();
  }
}

function toParameter(value: unknown): unknown {
  // Bun passes such text as UTF-16, where SQLite takes this first character for a byte-order mark and drops it.
  const startsLikeMark = process.versions.bun && typeof value === "string" && /^[\ufeff\ufffe]/.test(value);
  return startsLikeMark ? `\ufeff${value}` : (value ?? null);
}

/** Gives an error the `code` that better-sqlite3's would have. */
function withCode<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (Object(error).code !== "ERR_SQLITE_ERROR") throw error;
    const code = CODES.find(([wording]) => wording.test(messageOf(error)))?.[1];
    throw code ? Object.assign(error as Error, { code }) : error;
  }
}
