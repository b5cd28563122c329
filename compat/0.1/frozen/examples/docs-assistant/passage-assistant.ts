import { Assistant, EventDrivenWorkflow, InputTopic, Node, OutputTopic, Topic } from "topica";
import { type DocumentIndex, passageSchema, RetrievalTool } from "topica/retrieval";

const NO_MODEL = "No model is set (OPENAI_API_KEY or OPENAI_BASE_URL), so this is a search, not a written answer.";

/** Answers with the best passages. It needs no model. */
export function passageAssistant(index: DocumentIndex) {
  const question = new InputTopic({ name: "question" });
  const passages = new Topic({ name: "passages", schema: passageSchema.array() });
  const answer = new OutputTopic({ name: "answer" });

  const search = Node.builder()
    .name("search")
    .subscribe(question)
    .tool(RetrievalTool.builder().index(index).limit(3).build())
    .publishTo(passages)
    .build();
  const quote = Node.builder()
    .name("quote")
    .subscribe(passages)
    .tool((found, ctx) => {
      const parts = [
        `${NO_MODEL} ${found.length > 0 ? "The best passages:" : "No passage has the question's words."}`,
        ...found.map(
          ({ documentId, startLine, endLine, text }, at) =>
            `\n\n[${at + 1}] ${documentId}:${startLine}-${endLine}\n${text.replace(/^(?=.)/gm, "    ")}`,
        ),
      ];
      for (const part of parts) ctx.emit(part);
      return [{ role: "assistant" as const, content: parts.join("") }];
    })
    .publishTo(answer)
    .build();

  const workflow = EventDrivenWorkflow.builder().name("docs-search").node(search, quote).build();
  return Assistant.builder().name("docs-assistant").workflow(workflow).build();
}
