import { statSync } from "node:fs";
import { checkDeploy, exportRun, InMemoryEventStore, importRun } from "@topica/core";
import { replay as replayEvents } from "@topica/testing";
import { EXIT } from "../exit.ts";
import type { Session } from "../session/session.ts";
import { out } from "../terminal/screen.ts";
import { counted, oneLine, safe } from "../terminal/text.ts";
import { sourceOf } from "./keeping.ts";

/** The verbs that hold new code against old runs. */

export async function replay(
  session: Session,
  options: { recorded?: string[] },
  module: string,
  sources: string[],
): Promise<number> {
  await session.load(module, "read");
  const results = [];
  for (const source of sources) {
    const isFile = source === "-" || /\.jsonl$/i.test(source) || statSync(source, { throwIfNoEntry: false })?.isFile();
    const copy = new InMemoryEventStore();
    const { assistantRequestId } = await importRun(
      copy,
      isFile ? await sourceOf(source) : await exportRun(session.store, source),
    );
    const assistant = await session.assistantOf(assistantRequestId, copy);
    const { matches, difference } = await replayEvents(assistant, await copy.getEvents(), {
      assistantRequestId,
      recorded: options.recorded,
    });
    results.push({ source, matches, difference });
    if (session.options.json) continue;
    out.line(`${matches ? out.paint("green", "matches") : out.paint("red", "differs")} ${oneLine(source)}`);
    if (difference) out.line(safe(difference.message).replace(/^/gm, "  "));
  }
  const matches = results.every((result) => result.matches);
  if (session.options.json)
    out.json({ matches, difference: results.find((result) => !result.matches)?.difference, results });
  return matches ? EXIT.ok : EXIT.failed;
}

export async function check(
  session: Session,
  options: { assistant?: string; deep?: boolean; recorded?: string[] },
  module: string,
): Promise<number> {
  const assistants = await session.load(module, "read");
  const { assistant, deep, recorded } = options;
  const found = await checkDeploy(session.store, assistants, { ignoreOthers: assistant !== undefined, deep, recorded });
  const { checked, blocked } = found;
  if (session.options.json) out.json(found);
  else if (blocked.length === 0) out.line(`The code can resume every unfinished run (${checked}).`);
  else {
    const rows = blocked.map(({ run, reason }) => [
      oneLine(run.assistantRequestId),
      out.status(run.status),
      oneLine(reason),
    ]);
    out.table(["ID", "STATUS", "WHY"], rows);
    out.line(`\nThe code cannot resume ${blocked.length} of ${counted(checked, "unfinished run")}.`);
  }
  return blocked.length === 0 ? EXIT.ok : EXIT.failed;
}
