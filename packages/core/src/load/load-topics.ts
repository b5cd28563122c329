import { isDeepStrictEqual } from "node:util";
import { quote } from "../errors/topica-error.ts";
import { ErrorTopic } from "../topic/error-topic.ts";
import {
  type AnyTopic,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  OutputTopic,
  Topic,
} from "../topic/topic.ts";
import { decode } from "../values/codec.ts";
import { repeated } from "../workflow/validate.ts";
import type { Loading } from "./loading.ts";
import type { TopicEntry } from "./manifest-shape.ts";
import type { Definition } from "./read-manifest.ts";

const CLASSES = {
  plain: Topic,
  input: InputTopic,
  output: OutputTopic,
  "in-workflow-input": InWorkflowInputTopic,
  "in-workflow-output": InWorkflowOutputTopic,
};

const ERROR_SCHEMA = new ErrorTopic({ name: "errors" }).toJSON().schema;

/** A workflow's topics by name. One that could not be made is `undefined`, and has been reported. */
export class LoadedTopics {
  private readonly topics = new Map<string, AnyTopic | undefined>();

  constructor(
    private readonly definition: Definition,
    private readonly loading: Loading,
  ) {
    const { topics } = definition.workflow;
    for (const name of repeated(topics.map((topic) => topic.name)))
      loading.report(`Two topics are named ${quote(name)}.`);
    for (const { name } of topics) this.topics.set(name, undefined);
    // A question needs the topics of its answers.
    const rank = ({ kind }: TopicEntry) => (kind === "in-workflow-input" ? 0 : 1);
    for (const entry of topics.toSorted((one, other) => rank(one) - rank(other)))
      this.topics.set(
        entry.name,
        loading.attempt(() => this.make(entry)),
      );
  }

  /** `user` is the node or topic that names it. */
  get(name: string, user: string): AnyTopic | undefined {
    if (!this.topics.has(name)) this.loading.report(`${user} names topic ${quote(name)}, which the manifest lacks.`);
    return this.topics.get(name);
  }

  private make(entry: TopicEntry): AnyTopic | undefined {
    const { loading } = this;
    const { name, kind = "plain", schema: json, conditional, answerOn, alsoAnswerOn = [], deadlineMs } = entry;
    const { code, answer } = this.definition.details.topics?.find((each) => each.name === name) ?? {};
    const original = loading.original?.topics.get(name);
    const condition = loading.find("conditions", name) ?? (conditional ? original?.condition : undefined);
    if (conditional && !condition)
      loading.missing(loading.keyOf("conditions", name), `the condition of topic ${quote(name)}`);

    const hadUpgrade = code?.includes("upgrade");
    const upgrade = loading.find("upgrades", name) ?? (hadUpgrade ? original?.upgrade : undefined);
    if (hadUpgrade && !upgrade) loading.missing(loading.keyOf("upgrades", name), `the upgrade of topic ${quote(name)}`);

    const given = loading.find("schemas", name);
    const carriesErrors = !given && kind === "plain" && isDeepStrictEqual(json, ERROR_SCHEMA);
    const schema =
      given ??
      (json && !carriesErrors
        ? loading.schemaFor(
            loading.keyOf("schemas", name),
            `the schema of topic ${quote(name)}`,
            { json, hasCode: code?.includes("schema") ?? false },
            { schema: original?.schema, json: original?.toJSON().schema },
          )
        : undefined);
    const subject = `Topic ${quote(name)}`;
    if ((answerOn || alsoAnswerOn.length > 0) && kind !== "in-workflow-output")
      return loading.report(`${subject} has an answerOn, so its kind must be "in-workflow-output".`);
    const answerNames = [...(answerOn ? [answerOn] : []), ...alsoAnswerOn];
    const answers = answerNames.map((each) => this.get(each, subject));
    for (const other of this.definition.workflow.topics) {
      if (!answerNames.includes(other.name) || other.kind === "in-workflow-input") continue;
      return loading.report(`${subject} is answered on ${quote(other.name)}, whose kind must be "in-workflow-input".`);
    }
    if ((json && !carriesErrors && !schema) || answers.includes(undefined)) return undefined;

    const deadline = {
      afterMs: deadlineMs ?? Infinity,
      ...(answer !== undefined && { answer: decode(JSON.stringify(answer)) }),
    };
    // Each class checks its options, and refuses those that its kind does not have.
    const TopicClass = (carriesErrors ? ErrorTopic : CLASSES[kind]) as new (options: object) => AnyTopic;
    return new TopicClass({
      name,
      schema,
      condition,
      ...(upgrade && { upgrade }),
      ...(entry.renamedFrom && { renamedFrom: entry.renamedFrom }),
      ...(answers.length > 0 && { answerOn: answers.length > 1 ? answers : answers[0] }),
      ...(deadlineMs !== undefined && { deadline }),
    });
  }
}
