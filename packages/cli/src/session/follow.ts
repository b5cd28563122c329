import { type Assistant, type Run, type RunResult, TopicaError } from "@topica/core";
import { EXIT } from "../exit.ts";
import { errorJson, tellError } from "../terminal/errors.ts";
import { Progress } from "../terminal/progress.ts";
import { aside, out } from "../terminal/screen.ts";
import { counted, duration, oneLine, safe, tokensOf } from "../terminal/text.ts";
import { Transcript } from "../terminal/transcript.ts";
import type { Session } from "./session.ts";
import { answerFrom, describeWait, tellWaits } from "./waits.ts";

export interface FollowOptions {
  readonly quiet?: boolean;
  /** Whether to read answers from standard input. Default: if it is a terminal. */
  readonly ask?: boolean;
}

/** Shows a run until it ends, or waits for something that nobody here answers. Gives the exit code. */
export async function follow(
  session: Session,
  assistant: Assistant,
  first: Run,
  options: FollowOptions,
): Promise<number> {
  const id = first.assistantRequestId;
  const { json } = session.options;
  const began = Date.now();
  const howToResume = (runId: string) =>
    `Continue it with: ${session.command("resume", session.module as string, runId)}`;
  await first.accepted();
  const watcher = new Watcher(session, options);
  let ending: Ending;
  try {
    for (let run: Run | undefined = first; ; ) {
      session.whenInterrupted = () => {
        watcher.stop();
        aside.line(`Run ${oneLine(id)} is stored. ${howToResume(id)}`);
      };
      ending = await watcher.watch(run);
      run =
        (options.ask ?? process.stdin.isTTY) && !ending.error
          ? await ask(session, assistant, ending.result)
          : undefined;
      if (!run) break;
    }
  } finally {
    watcher.stop();
  }
  session.whenInterrupted = undefined;
  const { result, error } = ending;
  // A steering turn ends with the result of the run that its message joined.
  const { assistantRequestId: endedId } = result;
  if (json) out.json({ ...result, ...(error && errorJson(error)) });
  if (error) tellError(error);
  if (!options.quiet || result.status !== "completed") {
    const tokens = tokensOf(result.usage) > 0 ? `, ${counted(tokensOf(result.usage), "token")}` : "";
    aside.line(
      `${aside.status(result.status)} ${aside.paint("dim", `run ${oneLine(endedId)}, ${duration(Date.now() - began)}${tokens}`)}`,
    );
  }
  if (result.status === "failed") aside.line(howToResume(endedId));
  tellWaits(session, endedId, result.waiting);
  return error ? EXIT.failed : result.status === "completed" ? EXIT.ok : EXIT.waiting;
}

interface Ending {
  readonly result: RunResult;
  readonly error?: TopicaError;
}

/** Shows one run, over all the stretches between its waits. */
class Watcher {
  private progress: Progress | undefined;
  private sequence = 0;

  constructor(
    private readonly session: Session,
    private readonly options: FollowOptions,
  ) {}

  async watch(run: Run): Promise<Ending> {
    const progress = this.options.quiet ? undefined : new Progress(aside);
    this.progress = progress;
    const transcript = this.session.options.json ? undefined : new Transcript(progress);
    const events = run.events$
      .forEach((event) => {
        // The events begin with the run's first, and what happened before this command is no progress.
        if (event.sequence <= this.sequence || Date.parse(event.timestamp) < performance.timeOrigin) return;
        this.sequence = event.sequence;
        progress?.hear(event);
        if (event.eventType === "NodeRespond") setImmediate(() => transcript?.endLine(event.invocationId));
      })
      .catch(() => {}); // What stops the events stops the run too, which reports it.
    try {
      for await (const update of run) transcript?.hear(update);
      return { result: await run.result() };
    } catch (error) {
      if (error instanceof TopicaError && error.result && error.code !== "RUN_INTERRUPTED")
        return { result: error.result, error };
      throw error;
    } finally {
      await events;
      transcript?.endLine();
      this.stop();
    }
  }

  stop(): void {
    this.progress?.stop();
  }
}

/** Asks about the first open wait until the run takes an answer, or the input ends. */
async function ask(
  session: Session,
  assistant: Assistant,
  { assistantRequestId: id, waiting }: RunResult,
): Promise<Run | undefined> {
  const wait = waiting.find(({ kind }) => kind !== "timer");
  if (!wait) return undefined;
  aside.line(aside.paint("yellow", describeWait(wait)));
  for (;;) {
    const text = await session.keyboard.ask(wait.kind === "approval" ? "[y/n] " : "? ");
    if (text === undefined) return undefined;
    if (text.trim() === "") continue;
    try {
      const run = assistant.answer(id, wait.id, await answerFrom(wait, text));
      await run.accepted();
      return run;
    } catch (error) {
      if (!(error instanceof TopicaError) || !/^(INVALID_(VALUE|ARGUMENT)|WAIT_CONFLICT)$/.test(error.code))
        throw error;
      aside.line(safe(error.message));
      if (error.code === "WAIT_CONFLICT") return assistant.resume(id);
    }
  }
}
