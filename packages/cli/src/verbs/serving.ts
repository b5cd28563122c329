import { Worker } from "@topica/core";
import { messageOf, quote } from "@topica/core/internal";
import { type Fallback, type ListenOptions, startServerWithFallback } from "@topica/server/internal";
import { misuse } from "../exit.ts";
import { findRun } from "../session/open-store.ts";
import type { Session } from "../session/session.ts";
import { studioPages } from "../studio-pages.ts";
import { aside, out } from "../terminal/screen.ts";
import { oneLine, safe } from "../terminal/text.ts";

/** The verbs that run until they are told to stop. */

export interface ServeOptions extends ListenOptions {
  readonly token?: string;
  readonly origin?: string[];
  readonly maxRuns?: number;
  readonly concurrency?: number;
  readonly worker?: boolean;
  readonly mcp?: boolean;
}

const GRACE_MS = 10_000;

export async function worker(session: Session, options: ServeOptions, module: string): Promise<never> {
  await prepare(session, module);
  await work(session, options);
  out.line(oneLine(`Working on the runs of ${session.assistants.map(({ name }) => quote(name)).join(", ")}.`));
  for (const { name, cron, timeZone = "UTC" } of session.schedules)
    out.line(oneLine(`Schedule ${quote(name)} starts runs at ${quote(cron)} (${timeZone}).`));
  return forever();
}

export async function serve(session: Session, options: ServeOptions, module?: string): Promise<never> {
  await prepare(session, module);
  out.line(`The API is at ${await listen(session, options)}/api`);
  return forever();
}

export const studio = (session: Session, options: ServeOptions, id?: string): Promise<never> =>
  serveStudio(session, options, undefined, id).then(forever);

/** Starts the studio's server, and returns its URL. */
export async function serveStudio(session: Session, options: ServeOptions, module?: string, id?: string) {
  const pages = studioPages();
  await prepare(session, module);
  if (id !== undefined) await findRun(session.store, id);
  const url = await listen(session, options, pages.fetch);
  out.line(`The studio is at ${url}/${id === undefined ? "" : `#/runs/${encodeURIComponent(id)}`}`);
  return url;
}

/** Starts the server, and with a module a worker too. Gives the server's URL. */
async function listen(session: Session, options: ServeOptions, fallback?: Fallback): Promise<string> {
  const { port, host, origin: origins, maxRuns, mcp } = options;
  const token = options.token ?? (process.env.TOPICA_TOKEN || undefined);
  const { assistants, container } = session;
  const serving = { assistants, container, token, origins, maxRuns, mcp, port, host };
  const server = await startServerWithFallback(serving, fallback).catch((error) => {
    throw /authenticate hook/.test(error.message)
      ? misuse(error.message.replace(/Give the server.*/, "Set TOPICA_TOKEN, or pass --token."))
      : error;
  });
  session.beforeClose = server.close;
  if (session.module !== undefined && options.worker !== false) await work(session, options);
  return server.url;
}

export async function prepare(session: Session, module: string | undefined): Promise<void> {
  await (module === undefined ? session.open("write") : session.load(module, "create"));
  // A store that cannot be opened is reported now, and not to the first caller.
  await session.store.listRuns({ limit: 1 });
  session.isService = true;
  session.graceMs = GRACE_MS;
  session.container.observe({
    onError: (error) => aside.line(`${aside.paint("red", "error")} ${safe(messageOf(error))}`),
  });
}

export const work = ({ assistants, schedules }: Session, { concurrency }: ServeOptions) =>
  new Worker({ assistants, schedules, concurrency }).start();

export const forever = (): Promise<never> => new Promise(() => setInterval(() => {}, 2 ** 30));
