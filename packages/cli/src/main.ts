#!/usr/bin/env node
import { TopicaError } from "@topica/core";
import { CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { EXIT, misuse } from "./exit.ts";
import { program } from "./program.ts";
import { loadEnvFile } from "./session/env-file.ts";
import { Session, type SessionOptions } from "./session/session.ts";
import { errorJson, tellError } from "./terminal/errors.ts";
import { aside, out } from "./terminal/screen.ts";
import type { Verb } from "./verbs/definitions.ts";

let session: Session | undefined;
let ending: Promise<never> | undefined;
/** A command line that cannot be parsed may ask for JSON all the same. */
let json = process.argv.find((word) => word === "--json" || word === "--") === "--json";

/** Leaves every run resumable, and exits even if the user's module holds connections of its own. */
function end(code: number, last?: () => void): Promise<never> {
  ending ??= (async () => {
    await session?.close().catch(report);
    last?.();
    await Promise.all([out, aside].map(({ stream }) => new Promise((resolve) => stream.write("", resolve))));
    process.exit(code);
  })();
  return ending;
}

function report(error: unknown): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return EXIT.ok;
    // Commander has told the person, by a message or by the help.
    const message = error.code === "commander.help" ? "Name a verb." : error.message.replace(/^error: /, "");
    if (json) out.json(errorJson(misuse(message)));
    return EXIT.usage;
  }
  tellError(error, json);
  return error instanceof TopicaError && error.code === "INVALID_ARGUMENT" ? EXIT.usage : EXIT.failed;
}

async function perform(verb: Verb, options: SessionOptions, args: unknown[]): Promise<void> {
  json = options.json === true;
  for (const warning of loadEnvFile(options.env)) aside.line(warning);
  session = new Session(options);
  const code = await verb(session, options as never, ...(args as never[]));
  await end(typeof code === "number" ? code : EXIT.ok);
}

for (const [signal, code] of [
  ["SIGINT", EXIT.interrupted],
  ["SIGTERM", 143],
] as const) {
  let firstAt = Infinity;
  process.on(signal, () => {
    // npx passes a Ctrl-C on that this process has had from the terminal too. Only a later one means "at once".
    if (performance.now() - firstAt > 500) process.exit(code);
    firstAt = Math.min(firstAt, performance.now());
    if (!ending && aside.isLive) aside.line();
    end(session?.isService ? EXIT.ok : code, session?.whenInterrupted);
  });
}

// A reader such as `head` has seen enough. A run goes on without it.
for (const { stream } of [out, aside]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(EXIT.failed);
  });
}

program(manifest.version, perform)
  .parseAsync()
  .catch((error) => ending ?? end(report(error)));
