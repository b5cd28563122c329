import { FunctionCallTool } from "@topica/core";
import { startCollector } from "@topica/fixtures/collector";
import { expect, onTestFinished, test } from "vitest";
import { DocumentIndex, passageSchema, RetrievalTool } from "../retrieval.ts";
import { searchResultSchema, WebSearchTool } from "../search.ts";
import { assistantOf, resultsOf } from "../tools.fixture.ts";

async function retrieval() {
  const index = new DocumentIndex({ path: ":memory:" });
  onTestFinished(() => index.close());
  await index.upsert({ id: "returns", text: "A refund takes five days.", metadata: { team: "sales" } });
  return RetrievalTool.builder().index(index).build();
}
const retrievers = (spans) => spans.filter(({ attributes }) => attributes["openinference.span.kind"] === "RETRIEVER");

test.each([
  ["a node's tool", (tool) => assistantOf(tool, passageSchema.array()).assistant.run("refund"), "node > retrieval"],
  [
    "a function",
    (tool) =>
      resultsOf(FunctionCallTool.builder().function(tool.asFunction()).build(), [
        "search_documents",
        { query: "refund" },
      ]),
    "search_documents > retrieval",
  ],
])("a search as %s has one span, which lists the passages", async (_name, run, path) => {
  const collector = await startCollector();
  await run(await retrieval());
  expect(retrievers(await collector.spans())).toMatchObject([
    {
      path: expect.stringContaining(path),
      attributes: {
        "input.value": expect.stringContaining("refund"),
        "retrieval.documents.0.document.id": "returns:1",
        "retrieval.documents.0.document.content": "A refund takes five days.",
        "retrieval.documents.0.document.metadata": '{"team":"sales"}',
        "retrieval.documents.0.document.score": expect.any(Number),
      },
    },
  ]);
});

test("a web search lists its pages", async () => {
  const collector = await startCollector();
  const search = async () => [{ title: "Otter", url: "https://example.com/", snippet: "A mammal." }];
  const tool = WebSearchTool.builder().provider({ name: "fixed", search }).build();
  await assistantOf(tool, searchResultSchema.array()).assistant.run("otters");
  expect(retrievers(await collector.spans())[0].attributes).toMatchObject({
    "retrieval.documents.0.document.id": "https://example.com/",
    "retrieval.documents.0.document.content": "A mammal.",
  });
});

test("passages stay out of spans when content is turned off", async () => {
  const collector = await startCollector();
  const { assistant, container } = assistantOf(await retrieval(), passageSchema.array());
  container.registerTracer(collector.provider.getTracer("test"), { content: false });
  await assistant.run("refund");
  expect(retrievers(await collector.spans())).toHaveLength(1);
  expect(collector.wire()).not.toMatch(/five days|sales|returns/);
});
