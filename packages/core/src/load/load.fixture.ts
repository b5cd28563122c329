import { z } from "zod";
import {
  Assistant,
  allOf,
  anyOf,
  Container,
  collect,
  ErrorTopic,
  EventDrivenWorkflow,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  Node,
  OutputTopic,
  Topic,
} from "../index.ts";

export const assistantOf = (name, ...nodes) =>
  Assistant.builder()
    .name(name)
    .workflow(
      EventDrivenWorkflow.builder()
        .name(name)
        .node(...nodes)
        .build(),
    )
    .build();

/** A node's builder between an input and an output topic. */
export const lone = (name, schema = z.string(), output = z.unknown()) =>
  Node.builder()
    .name(name)
    .subscribe(new InputTopic({ name: "in", schema }))
    .publishTo(new OutputTopic({ name: "out", schema: output }));

export const saved = (assistant) => JSON.parse(JSON.stringify(assistant));
export const run = (assistant, input) => assistant.withContainer(new Container()).run(input);

/** Counts the long words of a text, after asking. It has every kind of topic and subscription, a child, and policies. */
export function wordCounter() {
  const tools = {
    split: (text) => text.split(" ").values(),
    measure: (word) => word.length,
    sum: ([, lengths]) => lengths.reduce((one, other) => one + other, 0),
    report: (given) => ("error" in given ? "failed" : `${given.verdict} at ${given.at.toISOString()}`),
  };
  const conditions = { words: (word) => word.length > 3 };
  const schemas = { verdicts: z.object({ verdict: z.string(), at: z.date() }) };
  const text = new InputTopic({ name: "text", schema: z.string().min(1) });
  const words = new Topic({ name: "words", schema: z.string(), condition: conditions.words });
  const lengths = new Topic({ name: "lengths", schema: z.int() });
  const failures = new ErrorTopic({ name: "failures" });
  const verdicts = new InWorkflowInputTopic({ name: "verdicts", schema: schemas.verdicts });
  const deadline = { afterMs: 3_600_000, answer: { verdict: "late", at: new Date(0) } };
  const totals = new InWorkflowOutputTopic({ name: "totals", schema: z.number(), answerOn: verdicts, deadline });
  const reply = new OutputTopic({ name: "reply", schema: z.string() });
  const node = (name) => Node.builder().name(name);
  const workflow = EventDrivenWorkflow.builder()
    .name("counting")
    .concurrency(4)
    .node(
      node("split").subscribe(text).tool(tools.split).publishTo(words).maxVisits(Infinity).build(),
      node("each")
        .subscribe(words)
        .tool(assistantOf("ruler", lone("measure").tool(tools.measure).build()))
        .retry({ backoffMs: 1, maxAttempts: 2 })
        .limit("rulers", 2)
        .onError(failures)
        .publishTo(lengths)
        .build(),
      node("sum")
        .subscribe(allOf(text, collect(lengths, { per: "split" })))
        .tool(tools.sum)
        .cache({ version: 2, ttlMs: 1000 })
        .timeout(60_000)
        .publishTo(totals)
        .build(),
      node("report").type("Report").subscribe(anyOf(verdicts, failures)).tool(tools.report).publishTo(reply).build(),
    )
    .build();
  const assistant = Assistant.builder()
    .name("zähler")
    .description("Counts.")
    .whenBusy("queue")
    .workflow(workflow)
    .build();
  return { assistant, code: { tools, conditions, schemas } };
}
