import { Assistant, type AssistantOptions, type Message, TopicaError } from "@topica/core";
import { quote } from "../definition/problems.ts";
import { blockerOf, INPUT, resolve } from "./need.ts";
import { PipelineBuilder } from "./pipeline-builder.ts";
import { RESULTS_NODE } from "./pipeline-nodes.ts";
import { type PipelineReport, reportOn } from "./report.ts";
import type { Preview, Task, TaskResult } from "./task.ts";

type TaskName<Data> = Exclude<keyof Data, typeof INPUT> & string;
type Results<Data> = { readonly [Name in TaskName<Data>]: TaskResult<Data[Name]> };

/**
 * A graph of tasks. Each declares which others it needs, and runs as soon as they are done. `Data` holds the input and
 * each task's data.
 *
 * @example
 * import { Pipeline } from "topica/patterns";
 * import { z } from "zod";
 *
 * const pipeline = Pipeline.builder()
 *   .name("stats")
 *   .input(z.string())
 *   .task("words", ({ input }) => input.split(" "))
 *   .task("count", { needs: ["words"] }, ({ words }) => words.length)
 *   .build();
 * const { outputs } = await pipeline.run("one two three");
 */
export class Pipeline<Input = unknown, Data = Record<string, unknown>> extends Assistant<Input, Results<Data>> {
  /** The plan: each task needs only tasks of earlier phases. A task does not wait for the rest of those phases. */
  readonly phases: readonly (readonly TaskName<Data>[])[];

  /** @internal */
  constructor(
    options: AssistantOptions<Input, Results<Data>>,
    private readonly tasks: readonly Task[],
  ) {
    super(options);
    this.phases = this.workflow.phases().filter(([first]) => first !== RESULTS_NODE) as TaskName<Data>[][];
  }

  static override builder(): PipelineBuilder<Message[], { input: Message[] }> {
    return new PipelineBuilder((options, tasks) => new Pipeline<unknown, unknown>(options, tasks));
  }

  /** A task's inputs, and its prompt, query or condition, for this input and data of other tasks. It runs no task. */
  preview(name: TaskName<Data>, data: Partial<Data>): Preview {
    const task = this.taskNamed(name);
    for (const source of Object.keys(data)) if (source !== INPUT) this.taskNamed(source);
    const results = new Map(
      Object.entries(data).map(([source, value]) => [source, { status: "success", data: value } as const]),
    );
    const blocker = blockerOf(task.needs, results);
    if (blocker !== undefined) {
      throw new TopicaError(
        "INVALID_ARGUMENT",
        `Task ${quote(name)} needs ${quote(blocker)}. Pass its data to the preview.`,
      );
    }
    const inputs = resolve(name, task.needs, results);
    return { inputs, ...task.preview?.(inputs) };
  }

  /**
   * Returns each task's status and duration, with counts and a summary. It reads the log, so it also works for a failed
   * run.
   */
  async report(assistantRequestId: string): Promise<PipelineReport<Results<Data>>> {
    const events = await this.container.eventStore.getAgentEvents(assistantRequestId);
    if (events[0]?.name !== this.name) {
      throw new TopicaError("RUN_NOT_FOUND", `Pipeline ${quote(this.name)} has no run ${quote(assistantRequestId)}.`);
    }
    return reportOn(this.name, this.phases, events) as PipelineReport<Results<Data>>;
  }

  private taskNamed(name: string): Task {
    const task = this.tasks.find((each) => each.name === name);
    if (task) return task;
    throw new TopicaError("INVALID_ARGUMENT", `Pipeline ${quote(this.name)} has no task ${quote(name)}.`);
  }
}
