import { messageOf, tlsAdvice } from "@topica/core/internal";
import type { Fault } from "../sql/dialect.ts";

/** A serialization failure, a deadlock, too many connections, `lock_timeout`, and `statement_timeout` or a cancel. */
const BUSY = /^(40001|40P01|53300|55P03|57014)$/;
/** The connection failed or was ended, or a failover left it on a server that does not take writes. */
const LOST =
  /^(08...|57P0[1235]|25P0[34]|25006|E(CONN[A-Z]+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|NOENT|ADDRNOTAVAIL|(HOST|NET)[A-Z]+))$/;
/** The driver's own errors have no code. */
const LOST_MESSAGE = /connection terminated|not queryable|query read timeout|timeout (expired|exceeded)/i;
/** The poolers of Supabase and Neon have no code of their own for being full, or for a server that is waking up. */
const POOLER_MESSAGE = /max client(s| connections) reached|couldn't connect to compute node/i;
/** PgBouncer gives these the code of a broken connection, although no retry can help. */
const BAD_LOGIN = /authentication failed|no such user/i;
const NO_DATABASE = /no such database/i;

/** Logical replication copies rows but not sequences, so on a former subscriber new runs draw positions in use. */
const POSITION_KEY = "topica_runs_pkey";
const ADVANCE_POSITIONS =
  "select setval(pg_get_serial_sequence('topica_runs', 'position'), max(position)) from topica_runs";

const TRUST =
  "Add sslrootcert=<path of its PEM file> to the URL, or sslmode=no-verify to encrypt without checking the server.";
const CHECK_LOGIN = "Check the user name and the password.";
const CHECK_DATABASE = "Create the database, or correct its name.";

const ADVICE_BY_MESSAGE: readonly (readonly [RegExp, string])[] = [
  [/no encryption|SSL off|SSL required|connection is insecure/i, "Add sslmode=verify-full to the URL."],
  [/does not support SSL/, "Turn on TLS in the server, or set sslmode=disable in the URL."],
  [/pg_hba\.conf/, "Allow this user and this machine in the server's pg_hba.conf or firewall rules."],
  [/unsupported startup parameter/, "The pooler refuses it. Remove it from the URL, and set it on the role instead."],
  [
    /permission denied for table topica_(turns|value)/,
    "A migration added this table. As its owner, run: grant select, insert, update, delete on topica_turns, topica_values, topica_value_uses to <role>",
  ],
  [BAD_LOGIN, CHECK_LOGIN],
  [NO_DATABASE, CHECK_DATABASE],
];

const ADVICE_BY_CODE: readonly (readonly [RegExp, string])[] = [
  [/^28/, CHECK_LOGIN],
  [/^3D000$/, CHECK_DATABASE],
  [/^3F000$/, "Set the option schema, or grant this role usage and create on a schema in its search_path."],
  [/^42501$/, "Grant this role the right, or let the role that owns the tables open the store once."],
  [/^53100$/, "Nothing that was committed is lost. Free some space, then resume the run."],
  [/^22P05$/, "Topica needs a database whose encoding is UTF8."],
  [/^25006$/, "Connect to the primary server, or open the store with readOnly."],
  [/^55P03$/, "Another session, such as a backup, holds a lock. Try again when it has ended, or raise retryForMs."],
  [/^57014$/, "End the session that holds a lock on Topica's tables, or raise this role's statement_timeout."],
];

const fieldsOf = (error: unknown) => Object(error) as { code?: unknown; constraint?: unknown; syscall?: unknown };

/** `pg` reads the files that a URL names. A missing one has the same code as a missing Unix socket. */
const isMissingFile = (error: unknown): boolean => fieldsOf(error).syscall === "open";

export function classifyError(error: unknown): Fault {
  const code = String(fieldsOf(error).code);
  const message = error instanceof Error ? messageOf(error) : "";
  // Each attempt draws the next position, so a sequence that is only a little behind catches up.
  if (code === "23505") return fieldsOf(error).constraint === POSITION_KEY ? "busy" : "duplicate";
  if (BUSY.test(code)) return "busy";
  if (isMissingFile(error) || BAD_LOGIN.test(message) || NO_DATABASE.test(message)) return "fatal";
  return LOST.test(code) || LOST_MESSAGE.test(message) || POOLER_MESSAGE.test(message) ? "lost" : "fatal";
}

export function advise(error: unknown): string | undefined {
  const { code, constraint } = fieldsOf(error);
  if (constraint === POSITION_KEY) return `A sequence is behind its table. As the owner, run: ${ADVANCE_POSITIONS}`;
  if (isMissingFile(error)) {
    return "sslrootcert, sslcert and sslkey must be paths of files. For a public authority, leave out sslrootcert.";
  }
  return (
    tlsAdvice(error, TRUST) ??
    ADVICE_BY_MESSAGE.find(([pattern]) => pattern.test(messageOf(error)))?.[1] ??
    ADVICE_BY_CODE.find(([pattern]) => pattern.test(String(code)))?.[1] ??
    (classifyError(error) === "lost" ? "Check that the server is running and that the address is right." : undefined)
  );
}
