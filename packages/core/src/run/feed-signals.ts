import type { Observable } from "rxjs";
import type { Container } from "../container/container.ts";
import { localHandle, type RunHandle } from "../engine/run-handle.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { valuesOf } from "../recording/observables.ts";
import { Alarm } from "../time/alarm.ts";
import { Payload } from "../values/payload.ts";
import type { Progress } from "./committed-events.ts";

/** Publishes an Observable's values as signals of a run that this process drives, and keeps the run open meanwhile. */
export async function feedSignals(
  container: Container,
  runId: string,
  topic: string,
  source: Observable<unknown>,
  progress: Progress,
): Promise<void> {
  const release = container.live.holdOpen(runId, topic);
  const gone = () =>
    new TopicaError(
      "RUN_CONFLICT",
      `Run ${quote(runId)} is not, or no longer, running in this process, so its feed has ended.`,
    );
  try {
    const run = await whenDriven(container, runId, progress);
    if (!run) throw gone();
    const stopped = new AbortController();
    void run.done.then(() => stopped.abort(gone()));
    for await (const value of valuesOf(source, stopped.signal)) {
      await run.signal(topic, Payload.of(value, container.settings, "The signal"));
      if (run.stopped) throw gone();
    }
  } finally {
    release();
  }
}

/** The run's driver, once the run has started in this process. Nothing, if its caller is done with it before that. */
async function whenDriven(
  container: Container,
  runId: string,
  { accepted, ended, listeners }: Progress,
): Promise<RunHandle | undefined> {
  await accepted;
  const alarm = new Alarm();
  let isOver = false;
  const end = () => {
    isOver = true;
    alarm.ring();
  };
  ended.then(end, end);
  listeners.add(alarm.ring);
  try {
    for (; !isOver; await alarm.sleep(container.settings.pollMs)) {
      const run = localHandle(container, runId);
      if (run && !run.summary.awaitsAdmission) return run;
    }
    return undefined;
  } finally {
    listeners.delete(alarm.ring);
  }
}
