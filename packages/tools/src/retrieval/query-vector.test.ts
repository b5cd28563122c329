import { expect, onTestFinished, test } from "vitest";
import { DocumentIndex, OpenAIEmbedder } from "../retrieval.ts";
import { serve } from "../tools.fixture.ts";

const LONG_QUERY = `${"Here is some background. ".repeat(400)}Where is the kitten?`;

/** An index whose embedding server answers with `refusal` for any text over `limit` characters. */
async function indexWith(limit, refusal) {
  const vectorOf = (text) => [/cat|kitten/, /car/, /./].map((subject) => Number(subject.test(text)));
  const { url, requests } = await serve(({ body: { input } }) =>
    input.some(({ length }) => length > limit)
      ? { status: refusal.status, body: { error: { message: refusal.message } } }
      : { body: { data: input.map((text, index) => ({ index, embedding: vectorOf(text) })) } },
  );
  const index = new DocumentIndex({ path: ":memory:", embedder: new OpenAIEmbedder({ baseUrl: url, apiKey: "none" }) });
  onTestFinished(() => index.close());
  await index.upsert(["car", "cat"].map((id) => ({ id, text: id })));
  requests.length = 0;
  return { index, requests };
}

test.each([
  [2000, { status: 400, message: "This model's maximum context length is 8192 tokens" }],
  [400, { status: 500, message: "input is too large to process" }],
  [2000, { status: 422, message: "Invalid input" }],
])("a query over the embedder's %i characters finds by meaning after %j", async (limit, refusal) => {
  const { index } = await indexWith(limit, refusal);
  for (const mode of ["hybrid", "vector"]) {
    expect(await index.search(LONG_QUERY, { mode, limit: 1 })).toMatchObject([{ documentId: "cat" }]);
  }
});

test("a rate limit is not taken for a query that is too long", async () => {
  const { index, requests } = await indexWith(10, { status: 429, message: "Rate limit reached on tokens per min" });
  await expect(index.search(LONG_QUERY)).rejects.toMatchObject({ code: "MODEL_FAILED", retryable: true });
  expect(requests).toHaveLength(1);
});
