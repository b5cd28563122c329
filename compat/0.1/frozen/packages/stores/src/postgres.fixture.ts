import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";

export interface TestPostgres {
  /** The URL of the database `postgres`. */
  readonly url: string;
  /** Creates an empty database and gives its URL. */
  createDatabase(): Promise<string>;
  /** Ends the server as a crash would, runs `whileDown`, and starts it again on the same port. */
  restart(whileDown?: () => unknown): Promise<void>;
  /** Ends the server and deletes its data. */
  stop(): Promise<void>;
}

const PASSWORD = "made-up-for-tests";
const bin = findBinaries();

export const hasPostgres = bin !== undefined;
export const NO_POSTGRES = "postgres is not on PATH";

/** Starts a real Postgres of its own, on a free port. With `durable` it waits for the disk, as a benchmark needs. */
export async function startPostgres({ durable = false } = {}): Promise<TestPostgres> {
  if (!bin) throw new Error(`${NO_POSTGRES}. Install the PostgreSQL server, 14 or later.`);
  const folder = mkdtempSync(join(tmpdir(), "topica-postgres-"));
  const [data, log, passwordFile] = [join(folder, "data"), join(folder, "log"), join(folder, "password")];
  const user = unprivilegedUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: "C" } };
  const run = (tool: string, ...args: string[]) => promisify(execFile)(join(bin, tool), ["-D", data, ...args], options);
  const watchdog = watch(join(bin, "pg_ctl"), folder, options);

  writeFileSync(passwordFile, PASSWORD);
  chmodSync(passwordFile, 0o644);
  await run("initdb", "-U", "postgres", "-A", "password", `--pwfile=${passwordFile}`, "-E", "UTF8", "--no-sync");
  let port = 0;
  const start = () => {
    const settings = `-p ${port} -h 127.0.0.1 -c unix_socket_directories= -c max_connections=300`;
    return run("pg_ctl", "start", "-w", "-l", log, "-o", durable ? settings : `${settings} -c fsync=off`);
  };
  const kill = () => run("pg_ctl", "stop", "-w", "-m", "immediate");
  // Another process can take a free port before the server does.
  for (let attempt = 1; ; attempt++) {
    port = await freePort();
    if (await start().catch(() => false)) break;
    if (attempt === 3) throw new Error(`Postgres did not start:\n${readFileSync(log, "utf8")}`);
  }

  const urlOf = (database: string) => `postgres://postgres:${PASSWORD}@127.0.0.1:${port}/${database}`;
  let databases = 0;
  let stopping: Promise<void> | undefined;
  return {
    url: urlOf("postgres"),
    async createDatabase() {
      const name = `test_${++databases}`;
      await queryPostgres(urlOf("postgres"), `create database ${name}`);
      return urlOf(name);
    },
    async restart(whileDown) {
      await kill();
      try {
        await whileDown?.();
      } finally {
        await start();
      }
    },
    stop() {
      stopping ??= kill().then(() => {
        watchdog?.kill();
        rmSync(folder, { recursive: true, force: true });
      });
      return stopping;
    },
  };
}

/** Runs plain SQL on a connection of its own, and gives the rows. */
export async function queryPostgres(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Postgres refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

/** The folder of the server's programs: one on the PATH, or else the newest of Debian's, which are not on it. */
function findBinaries(): string | undefined {
  const debian = "/usr/lib/postgresql";
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...versions.map((each) => join(debian, each, "bin"))];
  const server = process.platform === "win32" ? "postgres.exe" : "postgres";
  const found = folders.map((folder) => join(folder, server)).find((path) => existsSync(path));
  return found && dirname(realpathSync(found));
}

/** Cleans up when this process ends without `stop`, even by SIGKILL: the shell then reads the end of its input. */
function watch(pgCtl: string, folder: string, options: object) {
  if (process.platform === "win32") return undefined;
  const script = 'read _; "$0" stop -D "$1/data" -m immediate; rm -rf "$1"';
  const shell = spawn("sh", ["-c", script, pgCtl, folder], {
    ...options,
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  shell.unref();
  return shell;
}
