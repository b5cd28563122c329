import { type AssistantOptions, EventDrivenWorkflow, type Message } from "@topica/core";
import type { ZodType } from "zod";
import type { At } from "../definition/paths.ts";
import { PatternBuilder } from "../definition/pattern-builder.ts";
import { countProblems, optionProblems, quote, schemaProblems, unless } from "../definition/problems.ts";
import { type NodePolicies, POLICIES } from "../definition/wiring.ts";
import { type Inputs, Need, type Needs, needsOf, type Source } from "./need.ts";
import type { Pipeline } from "./pipeline.ts";
import { pipelineNodes } from "./pipeline-nodes.ts";
import { planProblems } from "./plan.ts";
import type { DataOf, Task, TaskContext } from "./task.ts";
import {
  type ConditionalTask,
  conditionalTask,
  type Kind,
  type ModelTask,
  modelTask,
  plainTask,
  type SearchTask,
  searchTask,
} from "./task-kinds.ts";
import { type MethodData, taskMethodsOf } from "./task-methods.ts";

const DEFAULT_CONCURRENCY = 5;

interface PipelineSettings {
  readonly input: ZodType;
  readonly tasks: readonly Task[];
  readonly concurrency: number;
  readonly continues: boolean;
}

interface TaskOptions<Data, Names, Named> extends NodePolicies {
  /** `["outline"]`, or `(need) => ({ title: need("outline.title") })`. */
  readonly needs?: Needs<Data, Names, Named>;
}

type With<Data, Name extends string, Gives> = {
  [Key in keyof Data | Name]: Key extends Name ? DataOf<Awaited<Gives>> : Data[Key & keyof Data];
} & {};

type Answered<Answer, Asked> = [Asked] extends [never] ? ([Answer] extends [Message[]] ? string : Answer) : Asked;

/** Builds a `Pipeline`. `Data` holds the input, and the data of each task so far. */
export class PipelineBuilder<Input, Data> extends PatternBuilder<PipelineSettings> {
  /** @internal */
  constructor(private readonly create: (options: AssistantOptions<never, never>, tasks: readonly Task[]) => unknown) {
    super();
  }

  /** Takes a typed input in place of messages. Call it before the tasks. */
  input<Value, Given>(schema: ZodType<Value, Given>): PipelineBuilder<Given, With<Data, "input", Value>> {
    return this.retyped({ input: schema });
  }

  /** Adds a task, as a node of the same name. What it returns is its data. */
  task<Name extends string, Gives>(
    name: Name,
    run: (inputs: Inputs<Data, never, unknown>, ctx: TaskContext) => Gives,
  ): PipelineBuilder<Input, With<Data, Name, Gives>>;
  task<Name extends string, Gives, const Names extends keyof Data = never, Named = unknown>(
    name: Name,
    options: TaskOptions<Data, Names, Named>,
    run: (inputs: Inputs<Data, Names, Named>, ctx: TaskContext) => Gives,
  ): PipelineBuilder<Input, With<Data, Name, Gives>>;
  task(name: string, first: unknown, second?: unknown): unknown {
    const [options, run] = typeof first === "function" ? [{}, first] : [first, second];
    return this.add(name, options as NodePolicies, plainTask(name, run as Task["run"]));
  }

  /** Adds an object's `@task` methods. They may need one another, and any other task of the pipeline. */
  tasks<Owner extends object>(owner: Owner): PipelineBuilder<Input, Data & MethodData<Owner>> {
    const methods = taskMethodsOf(owner);
    const problems = unless(methods.length > 0, ".tasks(…) takes an instance of a class that has @task methods.");
    return methods.reduce<PipelineBuilder<Input, Data & MethodData<Owner>>>(
      (builder, { name, options = {}, run }) =>
        builder.add(name, options, { ...plainTask(name, run), options: ["name"] }),
      this.retyped({}, problems),
    );
  }

  /** Adds a task that asks a model. Its data is the answer's text, or the value of `output`. */
  modelTask<Name extends string, Answer, Asked = never, const Names extends keyof Data = never, Named = unknown>(
    name: Name,
    options: TaskOptions<Data, Names, Named> & ModelTask<Inputs<Data, Names, Named>, Answer, Asked>,
  ): PipelineBuilder<Input, With<Data, Name, Answered<Answer, Asked>>> {
    return this.add(name, options, modelTask(name, Object(options)));
  }

  /** Adds a task that searches. Its data is what the tool finds. */
  searchTask<Name extends string, Found, const Names extends keyof Data = never, Named = unknown>(
    name: Name,
    options: TaskOptions<Data, Names, Named> & SearchTask<Inputs<Data, Names, Named>, Found>,
  ): PipelineBuilder<Input, With<Data, Name, Found>> {
    return this.add(name, options, searchTask(name, Object(options)));
  }

  /** Adds a task that changes one task's data, or the value at a path into it. */
  transformTask<Name extends string, const Path extends Source<Data>, Gives>(
    name: Name,
    from: Path,
    change: (value: At<Data, Path>) => Gives,
  ): PipelineBuilder<Input, With<Data, Name, Gives>> {
    const run: Task["run"] = ({ value }) => change(value as At<Data, Path>);
    return this.add(
      name,
      { needs: () => ({ value: new Need(from) }) },
      { ...plainTask(name, change as () => unknown), type: "TransformTask", run },
    );
  }

  /** Adds a task that does `run` when a condition holds, and else does `otherwise` or is skipped. */
  conditionalTask<Name extends string, Gives, Else = never, const Names extends keyof Data = never, Named = unknown>(
    name: Name,
    options: TaskOptions<Data, Names, Named> & ConditionalTask<Inputs<Data, Names, Named>, Gives, Else>,
  ): PipelineBuilder<Input, With<Data, Name, Gives | Else>> {
    return this.add(name, options, conditionalTask(name, Object(options)));
  }

  /** The most tasks at once in a run. Default 5. */
  concurrency(concurrency: number): this {
    return this.with({ concurrency });
  }

  /** Continues after a task fails, and skips only the tasks that require it. By default a failure fails the run. */
  continueOnError(): this {
    return this.with({ continues: true });
  }

  override build(): Pipeline<Input, Data> {
    const { input, tasks = [], concurrency = DEFAULT_CONCURRENCY, continues = false } = this.settings;
    const problems = [
      ...schemaProblems("Its input", input),
      ...countProblems("concurrency", concurrency),
      ...planProblems(tasks),
    ];
    const nodes = () => pipelineNodes({ input, tasks, continues });
    const base = EventDrivenWorkflow.builder().concurrency(concurrency);
    return this.create(this.assemble("Pipeline", problems, nodes, base), tasks) as Pipeline<Input, Data>;
  }

  private add<Next>(
    name: string,
    options: NodePolicies & { readonly needs?: unknown },
    { options: own = [], ...kind }: Kind,
  ): Next {
    const { needs, retry = kind.retry, timeoutMs } = options ?? {};
    const tasks = [...(this.settings.tasks ?? []), { ...kind, name, needs: needsOf(needs), retry, timeoutMs }];
    return this.retyped({ tasks }, optionProblems(`Task ${quote(name)}`, options, [...own, "needs", ...POLICIES]));
  }
}
