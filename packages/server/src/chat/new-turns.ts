import type { RunInfo } from "@topica/core";
import { refusalIn } from "@topica/core/runtime";
import type { Call } from "../http/route.ts";
import { readMessages } from "../rights/messages.ts";
import type { AnyRun } from "../streams/narrate.ts";
import type { ClientMessage } from "./client-turns.ts";
import { unfinishedTurns } from "./stored-turns.ts";

/** What starting a turn for a front end takes beyond the command itself. */

/**
 * A message that a hook refused has no turn and stays in the client's list, so it looks new in every later request.
 * Where several are refused together, the last therefore gets a try of its own.
 */
export async function startOrLastAlone(
  messages: readonly ClientMessage[],
  start: (messages: readonly ClientMessage[]) => Promise<AnyRun>,
): Promise<AnyRun> {
  try {
    return await start(messages);
  } catch (error) {
    if (messages.length < 2 || !refusalIn(error)) throw error;
    return start(messages.slice(-1));
  }
}

/**
 * An edit or a regeneration takes a turn and those after it off the screen. `"interrupt"` stops the ones that run. This
 * also cancels the ones that wait for an approval, or someone could still approve what the user has taken back.
 */
export async function replaceTurn(call: Call, old: RunInfo, start: () => Promise<AnyRun>): Promise<AnyRun> {
  const waiting = (await unfinishedTurns(call, old.conversationId)).filter(({ status }) => status === "waiting");
  if (waiting.length === 0) return start();
  const { messages } = await readMessages(call, old.conversationId, { branch: old.assistantRequestId, limit: 1000 });
  const branch = messages.map(({ assistantRequestId }) => assistantRequestId);
  const replaced = new Set(branch.slice(Math.max(0, branch.indexOf(old.assistantRequestId))));
  // First, since an edit that is refused replaces nothing.
  const run = await start();
  for (const turn of waiting.filter(({ assistantRequestId }) => replaced.has(assistantRequestId))) {
    const waits = (await call.service.skim(turn)).result().waiting;
    if (waits.some(({ kind }) => kind === "approval")) await call.commands.cancel(turn);
  }
  return run;
}
