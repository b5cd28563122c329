import type { ZodType } from "zod";
import {
  checkOptions,
  checkRange,
  formerNameProblems,
  formerNames,
  nameProblems,
  optionProblems,
  rangeProblems,
} from "../errors/checks.ts";
import { quote, refuseDefinition } from "../errors/topica-error.ts";
import { type Message, messagesProblem } from "../messages/message.ts";
import {
  asZod,
  type Checked,
  check,
  type JsonSchema,
  type Schema,
  schemaProblems,
  toJsonSchema,
} from "../values/schema.ts";

export type TopicKind = "plain" | "input" | "output" | "in-workflow-input" | "in-workflow-output";

/** `Value` is what subscribers receive, and `Given` what publishers send. They differ if the schema has defaults. */
export interface TopicOptions<Value, Given> {
  readonly name: string;
  /** Without one, the topic carries `Message[]`. */
  readonly schema?: Schema<Value, Given>;
  /** Decides whether the topic takes a value that is offered to it. It is asked before the schema. */
  readonly condition?: (value: NoInfer<Value>) => boolean;
  /** The topic's former name or names, so that unfinished runs can resume after a rename. */
  readonly renamedFrom?: string | readonly string[];
  /** Converts a value of an open run that no longer fits the schema, or that was stored under a former name. */
  upgrade?(old: unknown): NoInfer<Given>;
}

/** Ends a wait that nobody has answered in time, with `answer` if there is one. */
export interface Deadline<Answer = unknown> {
  readonly afterMs: number;
  readonly answer?: Answer;
}

/** A topic in a manifest. */
export interface TopicJson {
  readonly name: string;
  readonly kind: TopicKind;
  readonly schema?: JsonSchema;
  readonly conditional?: true;
  readonly renamedFrom?: readonly string[];
  readonly answerOn?: string;
  readonly alsoAnswerOn?: readonly string[];
  readonly deadlineMs?: number;
}

/** The topics that take the answers to a topic's questions. */
export const answerTopicsOf = (topic: TopicJson | undefined): string[] =>
  topic?.answerOn === undefined ? [] : [topic.answerOn, ...(topic.alsoAnswerOn ?? [])];

const ADDRESSED = Symbol.for("topica.addressed");

/** A value that is addressed to a single topic, made by `topic.of`. */
export interface Addressed {
  readonly [ADDRESSED]: true;
  readonly topic: { readonly name: string };
  readonly value: unknown;
  readonly delayMs?: number | undefined;
  readonly key?: string | undefined;
}

export const addressed = (topic: Addressed["topic"], value: unknown, delayMs?: number, key?: string): Addressed => ({
  [ADDRESSED]: true,
  topic,
  value,
  delayMs,
  key,
});

export const isAddressed = (value: unknown): value is Addressed =>
  typeof value === "object" && value !== null && ADDRESSED in value;

/** A topic of any type. */
export type AnyTopic = Topic<unknown, never>;

/**
 * A named, typed channel between nodes. It is only a definition: its values are stored in each run's log.
 *
 * @example
 * import { hasToolCalls, Topic } from "topica";
 * import { z } from "zod";
 *
 * const orders = new Topic({ name: "orders", schema: z.object({ id: z.string(), total: z.number() }) });
 * const calls = new Topic({ name: "calls", condition: hasToolCalls }); // Without a schema, it carries messages.
 */
export class Topic<out Value = Message[], in Given = Value> {
  /** @internal */
  static readonly options: readonly string[] = ["name", "schema", "condition", "renamedFrom", "upgrade"];
  declare readonly "~value": Value;
  declare readonly "~given": (value: Given) => void;
  readonly name: string;
  readonly kind: TopicKind = "plain";
  /** For a schema that is not zod's, this has only `safeParse`, `safeParseAsync`, `toJSONSchema` and `~standard`. */
  readonly schema: ZodType<Value> | undefined;
  /** @internal */
  readonly condition: ((value: never) => boolean) | undefined;
  /** @internal */
  readonly renamedFrom: readonly string[];
  /** @internal */
  readonly upgrade: ((old: never) => unknown) | undefined;
  /** @internal */
  readonly answerTopics: readonly AnyTopic[] = [];
  /** @internal */
  readonly deadline: Deadline | undefined = undefined;

  constructor(options: TopicOptions<Value, Given>) {
    const { name, schema, condition, renamedFrom, upgrade } = Object(options) as TopicOptions<Value, Given>;
    refuseDefinition(name === undefined ? "A topic" : `Topic ${quote(name)}`, [
      ...(name === undefined ? ["It has no name. Pass { name }."] : nameProblems(name)),
      ...schemaProblems("Its schema", schema),
      ...optionProblems(options, new.target.options),
      ...formerNameProblems(renamedFrom),
      ...(upgrade === undefined || typeof upgrade === "function" ? [] : ["Its upgrade must be a function."]),
      ...(condition === undefined || typeof condition === "function" ? [] : ["Its condition must be a function."]),
    ]);
    this.name = name;
    this.schema = schema && asZod(schema);
    this.condition = condition;
    this.renamedFrom = formerNames(renamedFrom);
    this.upgrade = upgrade;
  }

  /**
   * Addresses a value to this topic only. With `delayMs` it is a durable timer. A `key` is published at most once in a
   * run.
   */
  of(value: Given, options?: { readonly delayMs?: number; readonly key?: string }): Addressed {
    if (options === undefined) return addressed(this, value);
    checkOptions(options, ["delayMs", "key"]);
    const { delayMs, key } = options;
    checkRange(0, { delayMs, "The due time": delayMs && 8.64e15 - Date.now() - delayMs });
    return addressed(this, value, delayMs, key);
  }

  /** @internal */
  parse(value: unknown): Checked {
    if (this.schema) return check(this.schema, value);
    const problem = messagesProblem(value);
    return problem ? { problem: `${problem}. A topic without a schema carries Message[]` } : { value };
  }

  toJSON(): TopicJson {
    const [answerOn, ...alsoAnswerOn] = this.answerTopics.map(({ name }) => name);
    return {
      name: this.name,
      kind: this.kind,
      ...(this.schema && { schema: toJsonSchema(this.schema) }),
      ...(this.condition && { conditional: true }),
      ...(this.renamedFrom.length > 0 && { renamedFrom: this.renamedFrom }),
      ...(answerOn !== undefined && { answerOn }),
      ...(alsoAnswerOn.length > 0 && { alsoAnswerOn }),
      ...(this.deadline && { deadlineMs: this.deadline.afterMs }),
    };
  }
}

export const isTopic = (value: unknown): value is AnyTopic => typeof (value as AnyTopic | null)?.of === "function";

/** The topic that receives the assistant's input. */
export class InputTopic<out Value = Message[], in out Given = Value> extends Topic<Value, Given> {
  declare readonly "~input": Given;
  override readonly kind = "input";
}

/** A topic whose values are the assistant's output. */
export class OutputTopic<out Value = Message[], in Given = Value> extends Topic<Value, Given> {
  declare readonly "~output": Value;
  override readonly kind = "output";
}

function checkDeadline(name: string, deadline: Deadline | undefined, targets: readonly AnyTopic[]): void {
  if (!deadline) return;
  const problems = deadline.answer === undefined ? [] : targets.map((target) => target.parse(deadline.answer).problem);
  const [problem] = problems.includes(undefined) ? [] : problems;
  refuseDefinition(`Topic ${quote(name)}`, [
    ...optionProblems(deadline, ["afterMs", "answer"], "deadline option"),
    ...rangeProblems(0, { "deadline.afterMs": deadline.afterMs ?? Number.NaN }),
    ...(problem ? [`The deadline's answer does not fit topic ${quote(targets[0]?.name)}: ${problem}.`] : []),
  ]);
}

/** A topic that receives answers and signals from outside a run. Its `deadline` applies to waits for a signal. */
export class InWorkflowInputTopic<out Value = Message[], in Given = Value> extends Topic<Value, Given> {
  /** @internal */
  static override readonly options = [...Topic.options, "deadline"];
  override readonly kind = "in-workflow-input";
  /** @internal */
  override readonly deadline: Deadline | undefined;

  constructor(options: TopicOptions<Value, Given> & { readonly deadline?: Deadline<NoInfer<Given>> }) {
    super(options);
    checkDeadline(this.name, options.deadline, [this]);
    this.deadline = options.deadline;
  }
}

/**
 * A topic for questions to a person: when a value is published here, the run waits for an answer on `answerOn`.
 *
 * @example
 * import { InWorkflowInputTopic, InWorkflowOutputTopic } from "topica";
 * import { z } from "zod";
 *
 * const answer = new InWorkflowInputTopic({ name: "answer", schema: z.boolean() });
 * const question = new InWorkflowOutputTopic({ name: "question", schema: z.string(), answerOn: answer });
 */
export class InWorkflowOutputTopic<out Value = Message[], in Given = Value> extends Topic<Value, Given> {
  /** @internal */
  static override readonly options = [...Topic.options, "answerOn", "deadline"];
  override readonly kind = "in-workflow-output";
  /** @internal */
  override readonly answerTopics: readonly AnyTopic[];
  /** @internal */
  override readonly deadline: Deadline | undefined;

  constructor(
    options: TopicOptions<Value, Given> & {
      /**
       * The topic that receives the answer. With several, each receives the answers that match its schema and its
       * condition.
       */
      readonly answerOn: InWorkflowInputTopic<unknown, never> | readonly InWorkflowInputTopic<unknown, never>[];
      readonly deadline?: Deadline;
    },
  ) {
    super(options);
    this.answerTopics = [...new Set([options.answerOn].flat())];
    if (this.answerTopics.length === 0 || this.answerTopics.some((topic) => topic?.kind !== "in-workflow-input")) {
      refuseDefinition(`Topic ${quote(this.name)}`, [
        "Its answerOn must be an InWorkflowInputTopic, or a list of them.",
      ]);
    }
    checkDeadline(this.name, options.deadline, this.answerTopics);
    this.deadline = options.deadline;
  }
}
