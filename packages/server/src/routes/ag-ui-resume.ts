import { isDeepStrictEqual } from "node:util";
import { type EventStore, type Run, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { attachRun, settingsOf } from "@topica/core/runtime";
import { z } from "zod";
import type { Call } from "../http/route.ts";
import { parseInterruptId } from "../streams/ag-ui-events.ts";

export const resumeEntry = z.object({
  interruptId: z.string(),
  status: z.enum(["resolved", "cancelled"]),
  payload: z.unknown().optional(),
});

const DECLINED = { approved: false };

/**
 * Acts on the answers to interrupts, and gives the run with the sequence after which it is news, or nothing if there
 * is none to tell. A client sends nothing else until a request that names each of its interrupts ends in `RUN_FINISHED`,
 * so it must be able to cancel one that has expired or was answered elsewhere, and to repeat an answer.
 */
export async function resumeThread(
  { service, rights, commands }: Call,
  threadId: string,
  given: readonly z.infer<typeof resumeEntry>[],
): Promise<{ run: Run; after: number } | undefined> {
  const { container, store } = service;
  const entries = given.map((entry) => ({ ...entry, ...parseInterruptId(entry.interruptId) }));
  const id = entries[0]?.runId ?? "";
  const info = await service.find(rights, id);
  await rights.require("chat", { run: info });
  const stray = entries.find(({ runId }) => runId !== id || info.conversationId !== threadId);
  if (stray)
    throw new TopicaError("WAIT_NOT_FOUND", `Interrupt ${quote(stray.interruptId)} is not of this thread's run.`);
  const open = new Map((await service.skim(info)).result().waiting.map((wait) => [wait.id, wait]));
  const gone = entries.filter(({ waitId }) => !open.has(waitId));
  const hasFailed = info.status === "failed" || info.status === "stalled";
  if (hasFailed && gone.length === entries.length && gone.every(({ status }) => status === "cancelled")) return;
  const endings = await endingsOf(store, id, new Set(gone.map(({ waitId }) => waitId)));

  let isOverdue = false;
  for (const { waitId, status, payload } of entries) {
    const wait = open.get(waitId);
    if (status === "resolved") {
      const isRepeat = endings.some(
        (event) => event.waitId === waitId && "data" in event && isDeepStrictEqual(event.data, payload),
      );
      if (!isRepeat) await commands.answer(info, wait ?? (await commands.findWait(info, waitId)), payload);
    } else if (wait?.dueAt !== undefined && Date.parse(wait.dueAt) <= settingsOf(container).clock.now()) {
      isOverdue = true;
    } else if (wait?.kind === "approval" && (await commands.mayAnswer(info, wait, DECLINED))) {
      await commands.answer(info, wait, DECLINED);
    } else if (wait) {
      // Without the answer, the run has no way on.
      await commands.cancel(info);
      break;
    }
  }
  // A deadline takes effect only when a process takes the run up.
  const assistant = isOverdue && !hasFailed && service.codeFor(info);
  const run = assistant
    ? await service.slots.drive(rights.userId, () => assistant.resume(id))
    : attachRun(container, id);
  return { run, after: endings[0]?.sequence ?? info.eventCount };
}

/** The events that ended these waits, oldest first. */
async function endingsOf(store: EventStore, id: string, waitIds: ReadonlySet<string>) {
  const events = waitIds.size > 0 ? await store.getAgentEvents(id) : [];
  return events
    .filter((event) => event.eventType === "WaitAnswered" || event.eventType === "WaitClosed")
    .filter(({ waitId }) => waitIds.has(waitId));
}
