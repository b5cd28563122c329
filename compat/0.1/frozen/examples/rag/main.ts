// Answers a question from a small handbook, by keywords and vectors, and lists the sources it cited.
// Needs OPENAI_API_KEY or OPENAI_BASE_URL, and the package sqlite-vec.
import { Assistant, container, EventDrivenWorkflow, InputTopic, Node, OutputTopic } from "topica";
import { OpenAITool } from "topica/openai";
import { DocumentIndex, OpenAIEmbedder, RagTool, sourcesOf } from "topica/retrieval";
import { SqliteEventStore } from "topica/sqlite";

container.registerEventStore(new SqliteEventStore({ path: "rag.db" }));

const index = new DocumentIndex({
  path: "rag.db",
  embedder: new OpenAIEmbedder({ model: process.env.OPENAI_EMBEDDING_MODEL }),
});
const changed = await index.upsert([
  { id: "returns", text: "# Returns\n\nSend an item back within 30 days. The refund arrives five days after it does." },
  { id: "shipping", text: "# Shipping\n\nParcels leave on weekdays. Delivery is free from 50 euros." },
  { id: "warranty", text: "# Warranty\n\nFrames are covered for ten years, and batteries for two." },
]);
console.log(`Indexed ${changed} new or changed documents.`);

const model = OpenAITool.builder().build();
const answer = Node.builder()
  .name("answer")
  .subscribe(new InputTopic({ name: "question" }))
  .tool(RagTool.builder().index(index).llm(model).limit(2).build())
  .publishTo(new OutputTopic({ name: "reply" }))
  .build();
const workflow = EventDrivenWorkflow.builder().name("handbook").node(answer).build();
const assistant = Assistant.builder().name("handbook").workflow(workflow).build();

const { text, outputs } = await assistant.run(process.argv[2] ?? "How long does a refund take?");
console.log(text);
for (const { number, documentId, startLine, endLine, cited } of outputs.flatMap(sourcesOf)) {
  if (cited) console.log(`[${number}] ${documentId}, lines ${startLine} to ${endLine}`);
}

await index.close();
await container.shutdown();
