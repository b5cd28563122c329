import type { TopicaEvent } from "@topica/core";
import type { AnyRun } from "../streams/narrate.ts";

/** Well within the minute after which clients give up on a silent call. */
const HEARTBEAT_MS = 10_000;

export type ReportProgress = (progress: number, message: string) => void;

/**
 * Reports each step and function call that starts after the sequence `after`, and repeats the last report while nothing
 * starts. Progress must grow over all the rounds of a call, so it is the sequence in the log. Returns what stops it.
 */
export function reportProgress(run: AnyRun, after: number, showsNodes: boolean, report: ReportProgress): () => void {
  let last = { sequence: after, message: "Working", repeats: 0 };
  const heartbeat = setInterval(() => {
    last.repeats++;
    report(last.sequence + last.repeats / (last.repeats + 1), last.message);
  }, HEARTBEAT_MS);
  const subscription = run.events$.subscribe({
    next(event) {
      const message = event.sequence > after && describe(event, showsNodes);
      if (!message) return;
      last = { sequence: event.sequence, message, repeats: 0 };
      report(event.sequence, message);
    },
    // The call's result says how the run failed.
    error: () => {},
  });
  return () => {
    clearInterval(heartbeat);
    subscription.unsubscribe();
  };
}

function describe(event: TopicaEvent, showsNodes: boolean): string | undefined {
  if (event.eventType === "NodeInvoke") return showsNodes ? `Running ${event.name}` : "Working";
  return event.eventType === "ToolInvoke" && event.call ? `Calling ${event.name}` : undefined;
}
