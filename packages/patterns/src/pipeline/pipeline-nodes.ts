import { allOf, anyOf, ErrorTopic, type NodeBase, type NodeError, OutputTopic, type Source } from "@topica/core";
import type { ZodType } from "zod";
import { quote } from "../definition/problems.ts";
import { asIs, carrier, inputTopic, nodeWith } from "../definition/wiring.ts";
import { blockerOf, INPUT, resolve } from "./need.ts";
import { sourcesOf } from "./plan.ts";
import { perform, type Task, type TaskResult } from "./task.ts";

interface Layout {
  readonly input: ZodType | undefined;
  readonly tasks: readonly Task[];
  readonly continues: boolean;
}

/** The topic that takes a task's result. */
export const resultTopicOf = (task: string): string => `task.${task}`;

/** The node that gathers every task's result. */
export const RESULTS_NODE = "pipeline.results";

const toResult = (ended: TaskResult | NodeError): TaskResult =>
  "status" in ended ? ended : { status: "error", error: ended.error.message };

const byName = (names: readonly string[], ended: readonly unknown[]) =>
  new Map(names.map((name, at) => [name, toResult(ended[at] as TaskResult | NodeError)]));

/** A node per task, which waits for the ends of the tasks that it needs, and one that waits for them all. */
export function pipelineNodes({ input: schema, tasks, continues }: Layout): NodeBase[] {
  const input = inputTopic(schema);
  const output = new OutputTopic({ name: "results", schema: asIs() });
  const ends = new Map<string, Source>();
  const endsOf = (names: readonly string[]) => names.map((name) => ends.get(name) as Source);

  // Every task's topics come first, since a task may need one that was added after it.
  const wired = tasks.map((task) => {
    const done = carrier<TaskResult>(resultTopicOf(task.name));
    const failed = new ErrorTopic({ name: `${done.name}.failed` });
    ends.set(task.name, continues ? anyOf(done, failed) : done);
    return { task, done, failed };
  });
  const nodes = wired.map(({ task, done, failed }) => {
    const sources = sourcesOf(task);
    const node = nodeWith(task.name, task.type, task)
      .subscribe(allOf(input, ...endsOf(sources)))
      .tool(async ([given, ...ended], ctx) => {
        const results = byName(sources, ended).set(INPUT, { status: "success", data: given });
        const blocker = blockerOf(task.needs, results);
        if (blocker === undefined) return done.of(await perform(task, resolve(task.name, task.needs, results), ctx));
        const fate = results.get(blocker)?.status === "error" ? "failed" : "was skipped";
        return done.of({ status: "skipped", reason: `It needs ${quote(blocker)}, which ${fate}.` });
      })
      // A task's data is part of the output, so its text goes to the run's readers.
      .publishTo(done, output);
    return (continues ? node.onError(failed) : node).build();
  });

  const names = tasks.map(({ name }) => name);
  const gather = nodeWith(RESULTS_NODE, "PipelineResults")
    .subscribe(allOf(...endsOf(names)))
    .tool((ended) => Object.fromEntries(byName(names, ended)))
    .publishTo(output);
  return [...nodes, gather.build()];
}
