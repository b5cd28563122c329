// A writer, which is a ReAct agent, and a critic take turns until the score is good enough or the rounds run out.
// Usage: main.ts "brief". Needs OPENAI_API_KEY or OPENAI_BASE_URL.
import { container, llmFunction } from "topica";
import { OpenAITool } from "topica/openai";
import { ReActAgent, StateMachine } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

const GOOD_ENOUGH = 8;
const MAX_ROUNDS = 4;

container.registerEventStore(new SqliteEventStore({ path: "writer-critic.db" }));

const model = OpenAITool.builder()
  .model(process.env.OPENAI_MODEL || "gpt-4o-mini")
  .build();
const countWords = llmFunction({
  name: "count_words",
  description: "Count the words of a text.",
  parameters: z.object({ text: z.string() }),
  execute: ({ text }) => text.split(/\s+/).filter(Boolean).length,
});

const writer = ReActAgent.builder()
  .name("writer")
  .llm(model)
  .systemMessage("Write what the brief asks for. If it sets a length, count the words. Answer with the text alone.")
  .function(countWords)
  .build();
const critic = ReActAgent.builder()
  .name("critic")
  .llm(model)
  .systemMessage("Score the draft against its brief from 0 to 10, and name the change that would help most.")
  .output(z.object({ score: z.number().min(0).max(10), advice: z.string() }))
  .build();

const editing = StateMachine.builder()
  .name("editing")
  .context(z.object({ brief: z.string(), draft: z.string().default(""), scores: z.array(z.number()).default([]) }))
  .states({
    write: {
      next: ["review"],
      payload: z.string().optional(),
      run: async (context, step) => {
        const revision = step.payload ? `\nLast draft: ${context.draft}\nAdvice: ${step.payload}` : "";
        context.draft = (await step.run(writer, `Brief: ${context.brief}${revision}`)).text;
        return step.goto("review");
      },
    },
    review: {
      next: ["write"],
      run: async ({ brief, draft, scores }, step) => {
        const [review] = (await step.run(critic, `Brief: ${brief}\nDraft: ${draft}`)).outputs;
        const score = review?.score ?? 0;
        scores.push(score);
        if (score < GOOD_ENOUGH && scores.length < MAX_ROUNDS) return step.goto("write", review?.advice);
      },
    },
  })
  .start("write")
  .build();

try {
  const { outputs } = await editing.run({ brief: process.argv[2] ?? "A slogan for a bakery, in at most six words" });
  for (const { draft, scores } of outputs) console.log(`${draft}\nScores: ${scores.join(", ")}`);
} finally {
  await container.shutdown();
}
