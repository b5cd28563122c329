import { Writable } from "node:stream";
import { checkId } from "@topica/core/internal";
import { serveMcpOverStdio } from "@topica/server/internal";
import type { Session } from "../session/session.ts";
import { prepare, type ServeOptions, work } from "./serving.ts";

/** Serves a module's assistants to the MCP client that started this process, until it closes standard input. */
export async function mcp(session: Session, options: ServeOptions & { user?: string }, module: string): Promise<void> {
  if (options.user !== undefined) checkId("--user", options.user);
  const output = reserveStdout();
  await prepare(session, module);
  const { assistants, container } = session;
  const server = await serveMcpOverStdio({ assistants, container, userId: options.user, input: process.stdin, output });
  session.beforeClose = server.close;
  if (options.worker !== false) await work(session, options);
  await server.ended;
}

/** Returns the only stream that still reaches standard output. A module's `console.log` goes to standard error. */
function reserveStdout(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk, _encoding, done) => write(chunk, done) });
}
