import { entry } from "../events/entry.ts";
import type { EventDetails } from "../events/event.ts";
import type { Invocation } from "../state/invocation.ts";
import type { AnyTopic } from "../topic/topic.ts";
import type { Payload } from "../values/payload.ts";
import type { RunWriter } from "./run-writer.ts";

type PublishDetail = { -readonly [Key in keyof EventDetails["PublishToTopic"]]: EventDetails["PublishToTopic"][Key] };

/** Where a published value comes from: a step, a wait or the outside. */
export type PublishSource = Omit<PublishDetail, "offset">;

/** A value on a topic for questions, which needs a wait for its answer. */
export interface Question {
  readonly node: string;
  readonly topic: AnyTopic;
  readonly offset: number;
  readonly payload: Payload;
}

/** Records what goes onto a run's topics, and what is taken from them. */
export class Publisher {
  constructor(
    private readonly writer: RunWriter,
    private readonly onQuestion: (question: Question) => void,
  ) {}

  /** Puts a value on a topic. `source` becomes the event's detail. `node` is who asks, if the value is a question. */
  publish(topic: AnyTopic, payload: Payload, source: PublishSource, node = ""): void {
    const isQuestion = topic.answerTopics.length > 0;
    const offset = this.writer.state.offsetOf(topic.name);
    const detail: PublishDetail = Object.assign(source, { offset });
    if (topic.kind === "output") detail.role = "output";
    if (isQuestion) detail.role = "question";
    this.writer.record(entry("PublishToTopic", topic.name, detail, payload));
    if (isQuestion) this.onQuestion({ node, topic, offset, payload });
  }

  consume({ id: invocationId, inputs }: Invocation): void {
    for (const { topic, offset, payload } of inputs) {
      this.writer.record(entry("ConsumeFromTopic", topic, { invocationId, offset }, payload));
    }
  }
}
