import { type AnyTopic, type Run, TopicaError } from "@topica/core";

/** Returns the values that a run has published to a topic by the time it ends, fails or waits, in log order. */
export async function tap<T extends AnyTopic>(run: Run, topic: T): Promise<T["~value"][]> {
  if (typeof run?.accepted !== "function" || typeof topic?.name !== "string")
    throw new TopicaError("INVALID_ARGUMENT", "tap takes a Run, as assistant.invoke(…) gives it, and then a topic.");
  const values: unknown[] = [];
  await run.events$.forEach((event) => {
    if (event.eventType === "PublishToTopic" && event.name === topic.name) values.push(event.data);
  });
  return values;
}
