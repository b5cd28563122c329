import { createRequire } from "node:module";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { PORT_VARIABLE, type Report } from "../reload/messages.ts";
import { Supervisor } from "../reload/supervisor.ts";
import type { Session } from "../session/session.ts";
import { forever, type ServeOptions, serveStudio } from "./serving.ts";

/** Whoever has saved a file is waiting. A step that takes longer runs again, in the new code. */
const RELOAD_GRACE_MS = 1000;

/** The studio with a module's code. The command supervises, and a child process of it serves. */
export async function dev(session: Session, options: ServeOptions & { reload?: boolean }, module: string, id?: string) {
  const port = process.env[PORT_VARIABLE];
  if (port === undefined && options.reload !== false) {
    const supervisor = new Supervisor();
    session.isService = true;
    session.beforeClose = () => supervisor.close();
    return supervisor.run([module, session.options.env ?? ".env"]);
  }
  if (port === undefined) await serveStudio(session, options, module, id);
  else await serveSupervised(session, port ? { ...options, port: Number(port) } : options, module, id);
  return forever();
}

async function serveSupervised(session: Session, options: ServeOptions, module: string, id: string | undefined) {
  delete process.env[PORT_VARIABLE];
  // The supervisor disconnects to reload, and so does one that is killed.
  const stop = () => {
    session.graceMs = RELOAD_GRACE_MS;
    process.emit("SIGTERM", "SIGTERM");
  };
  process.once("disconnect", stop);
  if (!process.connected) stop();
  // A report that comes too late has nobody to go to, which is no error.
  const report = (message: Report) => process.send?.(message, () => {});
  const loaded = (file: string) => file.includes(`${sep}node_modules${sep}`) || report({ loaded: file });
  session.onImport = (url) => url.startsWith("file:") && loaded(fileURLToPath(url));
  try {
    const url = new URL(await serveStudio(session, options, module, id));
    report({ listening: Number(url.port || 80) });
  } finally {
    // CommonJS files are loaded without the hook that sees imports.
    Object.keys(createRequire(import.meta.url).cache).forEach(loaded);
  }
}
