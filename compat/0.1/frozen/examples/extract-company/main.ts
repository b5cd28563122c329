// Turns a text into a typed company record. An answer that fails the schema goes back to the model for repair.
// Usage: main.ts [--model provider/model] ["text"]. The default model needs OPENAI_API_KEY or OPENAI_BASE_URL.
import { parseArgs } from "node:util";
import { Assistant, container, EventDrivenWorkflow, InputTopic, Node, OutputTopic } from "topica";
import { modelBuilder } from "topica/models";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

const SAMPLE =
  "Example Cycles has built cargo bikes and trailers in Ghent since 2011. It does not say how many it employs.";
const { values, positionals } = parseArgs({ options: { model: { type: "string" } }, allowPositionals: true });
container.registerEventStore(new SqliteEventStore({ path: "extract-company.db" }));

const companySchema = z.object({
  name: z.string().min(1),
  city: z.string().optional(),
  founded: z.int().min(1000).max(2100).optional().describe("The year"),
  employees: z.int().positive().optional(),
  products: z.array(z.string()),
});

const article = new InputTopic({ name: "article", schema: z.object({ text: z.string().min(1) }) });
const company = new OutputTopic({ name: "company", schema: companySchema });

const model = modelBuilder(values.model ?? `openai/${process.env.OPENAI_MODEL || "gpt-4o-mini"}`)
  .systemMessage("Extract the company that the text is about. Leave out what the text does not say.")
  .prompt(article, ({ text }) => `<text>\n${text}\n</text>`)
  .output(companySchema)
  .history(false)
  .build();
const extract = Node.builder().name("extract").subscribe(article).tool(model).publishTo(company).build();
const workflow = EventDrivenWorkflow.builder().name("extract-company").node(extract).build();
const assistant = Assistant.builder().name("extract-company").workflow(workflow).build();

try {
  const { outputs, usage } = await assistant.run({ text: positionals.join(" ") || SAMPLE });
  for (const record of outputs) {
    // `record` has the schema's type, with no cast.
    console.log(`${record.name} makes ${record.products.join(" and ")}.\n${JSON.stringify(record)}`);
  }
  console.log(`Model calls: ${usage.modelCalls}`);
} finally {
  await container.shutdown();
}
