import { isDeepStrictEqual } from "node:util";
import { type EventStore, type RunInfo, TopicaError, type Wait } from "@topica/core";
import { quote } from "@topica/core/internal";
import { settingsOf, TranscriptReader } from "@topica/core/runtime";
import { z } from "zod";
import type { Call } from "../http/route.ts";
import type { AnyRun } from "../streams/narrate.ts";
import { parseInterruptId } from "./ag-ui-events.ts";
import { callWaitingFor, newestRun } from "./stored-turns.ts";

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
): Promise<{ run: AnyRun; after: number } | undefined> {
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
    ? await service.slots.drive(rights.userId, () => assistant.resume(id, { include: ["calls"] }))
    : await commands.follow(await service.find(rights, id));
  return { run, after: endings[0]?.sequence ?? info.eventCount };
}

/** The events that ended these waits, oldest first. */
async function endingsOf(store: EventStore, id: string, waitIds: ReadonlySet<string>) {
  const events = waitIds.size > 0 ? await store.getAgentEvents(id) : [];
  return events
    .filter((event) => event.eventType === "WaitAnswered" || event.eventType === "WaitClosed")
    .filter(({ waitId }) => waitIds.has(waitId));
}

/** Answers the client's functions that the newest turn waits for. If there were any, returns that turn as it was before. */
export async function answerClientCalls(
  call: Call,
  threadId: string,
  results: readonly Readonly<Record<string, unknown>>[],
): Promise<RunInfo | undefined> {
  const run = results.length > 0 ? await newestRun(call, threadId) : undefined;
  if (run?.status !== "waiting") return undefined;
  const transcript = await new TranscriptReader(call.service.store, run).read();
  let hasAnswered = false;
  for (const wait of transcript.waiting) {
    const callId = callWaitingFor(wait, transcript);
    const result = results.find(({ toolCallId }) => callId !== undefined && toolCallId === callId);
    // A tool message never answers an approval.
    if (!result || wait.kind === "approval") continue;
    await call.commands.answer(run, wait, result.error ? { error: result.error } : valueFor(wait, result.content));
    hasAnswered = true;
  }
  return hasAnswered ? run : undefined;
}

/** A tool message holds text, which is JSON if the function's result has a schema of any other type. */
function valueFor({ schema }: Wait, content: unknown): unknown {
  if (typeof content !== "string" || schema?.type === undefined || schema.type === "string") return content ?? "";
  try {
    return JSON.parse(content);
  } catch {
    return content;
  }
}
