import { type Run, type RunResult, TopicaError } from "@topica/core";
import { checkOptions } from "@topica/core/internal";
import { Progress } from "./progress.ts";
import { type OutputStream, Screen } from "./screen.ts";

interface ProgressOptions {
  /** Default: standard error. */
  readonly stream?: OutputStream;
  /** `false` writes plain lines on a terminal too. Redrawn rows would erase what the program prints meanwhile. */
  readonly live?: boolean;
}

/**
 * Shows a run's progress as the `topica` command does, and settles as `run.result()` does: a live row per node on a
 * terminal, and otherwise a line for each step that ends.
 *
 * @example
 * import type { Assistant } from "topica";
 * import { showProgress } from "topica/terminal";
 *
 * declare const assistant: Assistant;
 *
 * const { text } = await showProgress(assistant.invoke("Sum up the news."));
 */
export async function showProgress<Output>(
  run: Pick<Run<Output>, "events$" | "result">,
  options: ProgressOptions = {},
): Promise<RunResult<Output>> {
  checkOptions(options, ["stream", "live"]);
  if (typeof run?.result !== "function")
    throw new TopicaError("INVALID_ARGUMENT", "showProgress takes a Run, such as assistant.invoke(input).");
  const screen = new Screen(options.stream ?? process.stderr);
  const progress = new Progress(screen, screen.isLive && options.live !== false);
  // What stops the events stops the run too, which reports it.
  const shown = run.events$.forEach((event) => void progress.hear(event)).catch(() => {});
  try {
    return await run.result();
  } finally {
    await shown;
    progress.stop();
  }
}
