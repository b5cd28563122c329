import type { ChildLauncher } from "../engine/drive-options.ts";
import { launch } from "../engine/launch.ts";
import { onAbort } from "../time/on-abort.ts";
import { RunFollower } from "./run-follower.ts";

/** Runs children as any other run is run: it launches them, and follows them wherever they are driven. */
export const childLauncher: ChildLauncher = {
  queue: (container, { program, run, options }) => launch(container, program, run, { ...options, queue: true }),

  async follow(container, { program, run, options }, { retry, listener, signal, onHandle }) {
    const start = await launch(container, program, run, options);
    const follower = new RunFollower(container, run.runId, {
      drive: { program, options },
      retry,
      sleepsThroughTimers: false,
      listener,
      onHandle,
    });
    const stopListening = onAbort(signal, () => follower.stop());
    return follower.from(start).finally(stopListening);
  },
};
