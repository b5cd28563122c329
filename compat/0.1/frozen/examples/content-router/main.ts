// Three voters send a request to a writer of tutorials or of announcements. If they disagree, it goes to a fallback.
// Usage: main.ts "request". Needs OPENAI_API_KEY or OPENAI_BASE_URL.
import { container, textOf } from "topica";
import { OpenAITool } from "topica/openai";
import { Router, type RouterDecision } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";

container.registerEventStore(new SqliteEventStore({ path: "content-router.db" }));

const model = OpenAITool.builder().model(process.env.OPENAI_MODEL || "gpt-4o-mini");

const router = Router.builder()
  .name("content")
  .route("empty", { when: (input) => textOf(input).trim() === "" }, () => "Say what you would like written.")
  .route(
    "tutorial",
    {
      description: "The reader should learn to do something.",
      examples: [{ input: "Explain how to rotate an API key", reasoning: "It asks for steps to follow." }],
    },
    model.systemMessage("Write a short tutorial in numbered steps.").build(),
  )
  .route(
    "announcement",
    {
      description: "The reader should hear of something new.",
      examples: [{ input: "Tell customers that exports are here", reasoning: "It is news of a feature." }],
    },
    model.systemMessage("Write a short product announcement.").build(),
  )
  .default("fallback", () => "Should this be a tutorial or an announcement?")
  .llm(model.build(), { voters: 3 })
  .build();

try {
  const run = router.invoke(process.argv[2] ?? "Show people how to turn on dark mode");
  for await (const update of run) {
    if (update.type === "delta" && update.kind === "text") process.stdout.write(update.text);
    if (update.type === "output" && typeof update.data === "string") process.stdout.write(update.data);
  }
  for (const event of await container.eventStore.getAgentEvents(run.assistantRequestId)) {
    if (event.eventType !== "PublishToTopic" || event.name !== "router.decision") continue;
    const { route, by, votes } = event.data as RouterDecision;
    console.log(
      `\nRouted to ${route} by ${by}. Votes: ${
        votes
          .map((vote) => vote.route)
          .sort()
          .join(", ") || "none"
      }.`,
    );
  }
} finally {
  await container.shutdown();
}
