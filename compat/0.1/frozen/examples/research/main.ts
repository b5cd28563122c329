// Map-reduce research: a model plans questions, answers them side by side from what it knows, and sums them up.
// Answers are cached in the SQLite file, so a later run pays only for the questions that are new.
// Usage: main.ts "subject". Needs OPENAI_API_KEY or OPENAI_BASE_URL.
import {
  Assistant,
  allOf,
  anyOf,
  collect,
  container,
  ErrorTopic,
  EventDrivenWorkflow,
  InputTopic,
  Node,
  OutputTopic,
  Topic,
  textOf,
} from "topica";
import { OpenAITool } from "topica/openai";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

const DAY_MS = 24 * 3_600_000;

const store = new SqliteEventStore({ path: "research.db" });
container.registerEventStore(store);
container.registerCache(store.cache);

const Plan = z.object({ questions: z.array(z.string().min(1)).min(1).max(8) });
const subject = new InputTopic({ name: "subject", schema: z.string().min(1) });
const plans = new Topic({ name: "plans", schema: Plan });
const questions = new Topic({ name: "questions", schema: z.string() });
const answers = new Topic({ name: "answers" });
const failures = new ErrorTopic({ name: "failures" });
const notes = new Topic({ name: "notes", schema: z.string() });
const report = new OutputTopic({ name: "report" });

// With no history and nothing from upstream, a prompt is the question alone, so its cache entry serves any subject.
const model = OpenAITool.builder()
  .model(process.env.OPENAI_MODEL || "gpt-4o-mini")
  .history(false)
  .upstream(false);

const plan = Node.builder()
  .name("plan")
  .subscribe(subject)
  .tool(model.systemMessage("List the few questions that a report on this subject must answer.").output(Plan).build())
  .publishTo(plans)
  .build();
const split = Node.builder()
  .name("split")
  .subscribe(plans)
  .tool(function* (planned) {
    yield* new Set(planned.questions);
  })
  .publishTo(questions)
  .build();
const answer = Node.builder()
  .name("answer")
  .subscribe(questions)
  .tool(model.systemMessage("Answer in three sentences at most. Say so if you do not know.").build())
  .concurrency(3)
  .cache({ ttlMs: DAY_MS })
  .onError(failures)
  .publishTo(answers)
  .build();
const note = Node.builder()
  .name("note")
  .subscribe(anyOf(answers, failures))
  .tool((given, ctx) => `${ctx.ancestor(questions)} ${"error" in given ? "(No answer was found.)" : textOf(given)}`)
  .publishTo(notes)
  .build();
const found = allOf(subject, collect(notes, { per: split }));
const writer = model
  .systemMessage("Write a short report from these notes alone, and name the questions that are still open.")
  .prompt(found, ([title, all]) => `Subject: ${title}\n${all.join("\n")}`);
const write = Node.builder().name("write").subscribe(found).tool(writer.build()).publishTo(report).build();

const workflow = EventDrivenWorkflow.builder().name("research").node(plan, split, answer, note, write).build();
const assistant = Assistant.builder().name("research").workflow(workflow).build();

try {
  const { text, usage } = await assistant.run(process.argv[2] ?? "how tides work");
  const { hits, misses } = await container.cache.stats("research/answer");
  console.log(`${text}\nQuestions: ${hits + misses}, from the cache: ${hits}, model calls: ${usage.modelCalls}`);
} finally {
  await container.shutdown();
}
