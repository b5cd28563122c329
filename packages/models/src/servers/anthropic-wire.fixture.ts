import { demand, named, objectsIn, piecesOf, signatureOf, USAGE } from "./model-server.fixture.ts";
import { checkParameters } from "./schema-rules.fixture.ts";

const error = (status, message) => ({
  type: "error",
  error: { type: status < 500 ? "invalid_request_error" : "overloaded_error", message },
});

const usage = {
  input_tokens: USAGE.input - USAGE.cached - 5,
  cache_creation_input_tokens: 5,
  cache_read_input_tokens: USAGE.cached,
  output_tokens: USAGE.output,
  output_tokens_details: { thinking_tokens: USAGE.reasoning },
};

const finalUsage = {
  input_tokens: null,
  output_tokens: USAGE.output,
  output_tokens_details: usage.output_tokens_details,
};

const stopOf = ({ truncated, refusal, calls }) => ({
  stop_reason: truncated ? "max_tokens" : refusal ? "refusal" : calls ? "tool_use" : "end_turn",
  stop_details: refusal ? { type: "refusal", explanation: refusal } : null,
});

/** Each block as it starts, its deltas, and as it is when whole. */
function blocksOf({ text, reasoning, redacted, calls = [] }) {
  const signature = signatureOf(reasoning);
  const thoughts = piecesOf(reasoning).map((thinking) => ({ type: "thinking_delta", thinking }));
  return [
    reasoning && [
      { type: "thinking", thinking: "", signature: "" },
      [...thoughts, { type: "signature_delta", signature }],
      () => ({ thinking: reasoning, signature }),
    ],
    redacted && [{ type: "redacted_thinking", data: redacted }, [], () => ({})],
    text && [
      { type: "text", text: "" },
      piecesOf(text).map((text) => ({ type: "text_delta", text })),
      () => ({ text }),
    ],
    ...calls.map(({ id, name, arguments: json }) => [
      { type: "tool_use", id, name, input: {} },
      piecesOf(json).map((partial_json) => ({ type: "input_json_delta", partial_json })),
      () => ({ input: JSON.parse(json) }),
    ]),
  ].filter(Boolean);
}

function checkMessages({ messages, tools }) {
  demand(messages[0].role === "user", "the first message must use the user role");
  const paused = ["server_tool_use", "compaction"].includes(messages.at(-1).content.at(-1)?.type);
  demand(messages.at(-1).role === "user" || paused, "This model does not support assistant message prefill");
  const ids = new Set();
  let open = [];
  for (const [at, { role, content }] of messages.entries()) {
    demand(role !== messages[at - 1]?.role && role !== "system" && content.length > 0, "roles must alternate");
    const results = content.filter(({ type }) => type === "tool_result");
    demand(
      `${content.slice(0, results.length).map((block) => block.tool_use_id)}` === `${open}`,
      "tool_use without tool_result",
    );
    demand(
      results.every((block) => block.content.length > 0),
      "content cannot be empty",
    );
    open = [];
    for (const block of content) {
      if (block.type === "thinking") demand(block.signature === signatureOf(block.thinking), "Invalid signature");
      if (block.type !== "tool_use") continue;
      demand(tools, "Requests which include tool_use or tool_result blocks must define tools");
      demand(/^[\w-]+$/.test(block.id) && !ids.has(block.id), "tool_use ids must be unique and match their pattern");
      demand(block.input?.constructor === Object, "input should be a valid dictionary");
      ids.add(block.id);
      open.push(block.id);
    }
  }
}

export const anthropicWire = {
  error,
  streamError: (status, message) => named(error(status, message)),
  check(body) {
    const { messages, system, thinking, max_tokens, output_config } = body;
    checkMessages(body);
    demand(max_tokens > (thinking?.budget_tokens ?? 0), "max_tokens must be greater than thinking.budget_tokens");
    for (const schema of (body.tools ?? []).flatMap((tool) => tool.input_schema ?? [])) {
      checkParameters(schema);
      demand(
        Object.keys(schema.properties).every((name) => /^[\w.-]{1,64}$/.test(name)),
        "Property keys should match pattern",
      );
    }
    const blocks = [...objectsIn([system, messages])];
    const beforeThinking = (block) => blocks[blocks.indexOf(block) + 1]?.type === "thinking";
    demand(
      blocks.every((block) => block.type !== "text" || block.text.trim() || (block.text && beforeThinking(block))),
      "text content blocks must be non-empty",
    );
    demand(blocks.filter((block) => block.cache_control).length <= 4, "A maximum of 4 blocks with cache_control");
    if (thinking?.type === "enabled") {
      const opening =
        messages[
          messages.findLastIndex(({ role, content }) => role === "user" && content[0].type !== "tool_result") + 1
        ];
      demand(
        !opening || /thinking/.test(opening.content[0].type),
        "a final assistant turn must start with a thinking block",
      );
    }
    for (const part of objectsIn(output_config?.format?.schema)) {
      demand(part.type !== "object" || part.additionalProperties === false, "additionalProperties must be false");
      demand(
        !["minimum", "maximum", "minLength", "oneOf", "$ref"].some((key) => key in part),
        "keyword is not supported",
      );
    }
  },
  frames: (reply) =>
    [
      { type: "message_start", message: { role: "assistant", content: [], usage: { ...usage, output_tokens: 1 } } },
      ...blocksOf(reply).flatMap(([content_block, deltas], index) => [
        { type: "content_block_start", index, content_block },
        ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
        { type: "content_block_stop", index },
      ]),
      { type: "message_delta", delta: stopOf(reply), usage: finalUsage },
      { type: "message_stop" },
    ].map(named),
  whole: (reply) => ({
    type: "message",
    content: blocksOf(reply).map(([start, , rest]) => ({ ...start, ...rest() })),
    ...stopOf(reply),
    usage,
  }),
};
