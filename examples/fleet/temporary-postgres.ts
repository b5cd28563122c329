import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { constants, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";

/** Starts the installed Postgres and returns its URL. The server and its data are removed when this process exits. */
export async function temporaryPostgres(): Promise<string> {
  const programs = findPrograms();
  const [port, password] = [await unusedPort(), randomUUID()];
  const cwd = mkdtempSync(join(tmpdir(), "topica-fleet-"));
  writeFileSync(join(cwd, "password"), password);

  // Postgres refuses to run as root.
  const nobody = (flag: string) => Number(execFileSync("id", [flag, "nobody"]));
  const owner = process.getuid?.() === 0 ? { uid: nobody("-u"), gid: nobody("-g") } : undefined;
  if (owner) for (const path of [cwd, join(cwd, "password")]) chownSync(path, owner.uid, owner.gid);
  const env = { ...process.env, LC_ALL: "C", PGDATA: join(cwd, "data") };
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(programs, program), args, { ...owner, cwd, env, stdio: ["ignore", "ignore", "inherit"] });

  process.once("exit", () => {
    if (existsSync(join(env.PGDATA, "postmaster.pid"))) run("pg_ctl", "stop", "--mode=immediate");
    rmSync(cwd, { recursive: true, force: true });
  });
  // A signal would otherwise end the process without an "exit" event.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }

  run("initdb", "--username=postgres", "--auth=password", "--pwfile=password", "--encoding=UTF8", "--no-sync");
  run("pg_ctl", "start", "--log=log", "-o", `-h 127.0.0.1 -p ${port} -c unix_socket_directories= -c fsync=off`);
  return `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
}

/** Looks on the PATH, and then where Debian installs each version. */
function findPrograms(): string {
  const debian = "/usr/lib/postgresql";
  const newestFirst = (existsSync(debian) ? readdirSync(debian) : []).sort((a, b) => Number(b) - Number(a));
  const pgCtl = (process.env.PATH ?? "")
    .split(delimiter)
    .concat(newestFirst.map((version) => join(debian, version, "bin")))
    .map((folder) => join(folder, process.platform === "win32" ? "pg_ctl.exe" : "pg_ctl"))
    .find(existsSync);
  if (!pgCtl) throw new Error("Postgres is not installed. Install version 14 or later, or pass a database's URL.");
  return dirname(realpathSync(pgCtl));
}

async function unusedPort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
