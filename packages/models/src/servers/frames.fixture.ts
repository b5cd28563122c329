import { data, named, streamed } from "./model-server.fixture.ts";

export const user = (content) => ({ role: "user", content });
export const said = (text, fields = {}, part = {}) => ({
  type: "message",
  role: "assistant",
  content: [{ type: "output_text", text, ...part }],
  ...fields,
});
export const completed = (...output) =>
  named({ type: "response.completed", response: { status: "completed", output } });
export const candidate = (parts, fields = {}) =>
  data({ candidates: [{ content: { role: "model", parts }, ...fields }] });
export const geminiEnding = (finishReason, finishMessage = undefined) =>
  streamed(
    data({
      candidates: [{ finishReason, finishMessage }],
      usageMetadata: { promptTokenCount: 1000, thoughtsTokenCount: 50 },
    }),
  );

/** A Messages stream of whole blocks. A block in a list is followed by its deltas. */
export const claudeSays = (blocks, stop_reason = "end_turn", usage = {}) =>
  streamed(
    [
      { type: "message_start", message: { content: [], usage: { input_tokens: 100, output_tokens: 1 } } },
      ...blocks.flatMap((block, index) => {
        const [content_block, ...deltas] = [block].flat();
        return [
          { type: "content_block_start", index, content_block },
          ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
        ];
      }),
      { type: "message_delta", delta: { stop_reason }, usage },
    ].map(named),
  );
