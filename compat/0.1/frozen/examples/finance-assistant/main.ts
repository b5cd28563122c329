// A subclass of Assistant with a builder of its own, asked two questions in one conversation about a made-up ledger.
// Usage: main.ts ["follow-up question"]. Needs OPENAI_API_KEY or OPENAI_BASE_URL.
import { container } from "topica";
import { OpenAITool } from "topica/openai";
import { SqliteEventStore } from "topica/sqlite";
import { FinanceAssistant } from "./finance-assistant.ts";

container.registerEventStore(new SqliteEventStore({ path: "finance-assistant.db" }));

const assistant = FinanceAssistant.builder()
  .name("household")
  .llm(OpenAITool.builder().history({ turns: 10 }).build())
  .currency("CHF")
  .ledger([
    { date: "2025-02-01", category: "rent", cents: 140_000 },
    { date: "2025-02-11", category: "food", cents: 31_045 },
    { date: "2025-03-01", category: "rent", cents: 140_000 },
    { date: "2025-03-09", category: "food", cents: 18_710 },
    { date: "2025-03-23", category: "food", cents: 22_020 },
  ])
  .build();

try {
  const review = await assistant.review("2025-03").result();
  console.log(review.text);
  const followUp = process.argv[2] ?? "How does that compare with the month before?";
  console.log((await assistant.run(followUp, { conversationId: review.conversationId })).text);
} finally {
  await container.shutdown();
}
