import { data, demand, named, objectsIn, piecesOf, signatureOf, USAGE } from "./model-server.fixture.ts";
import { checkParameters } from "./schema-rules.fixture.ts";

const error = (status, message) => ({
  error: { message, type: status < 500 ? "invalid_request_error" : "server_error" },
});

function checkSchema({ schema, strict }) {
  demand(schema.type === "object", "schema must be a JSON Schema of type object");
  for (const part of strict ? objectsIn(schema) : []) {
    demand(!part.oneOf && !part.allOf && !part.propertyNames, "keyword is not permitted");
    demand(!part.$ref || Object.keys(part).length === 1, "$ref cannot have keywords");
    if (part.type !== "object") continue;
    demand(part.additionalProperties === false, "additionalProperties must be false");
    demand(
      Object.keys(part.properties).every((name) => part.required.includes(name)),
      "required must list every key",
    );
  }
}

function checkMessages(messages, kind) {
  let open = [];
  for (const [at, message] of messages.entries()) {
    const { role, content, tool_calls: calls = [] } = message;
    if (role === "tool") {
      demand(open.shift() === message.tool_call_id, "a tool message must answer a preceding tool call");
      demand(typeof content === "string", "images are only allowed in user messages");
      continue;
    }
    demand(open.length === 0, "tool_calls must be followed by tool messages");
    open = calls.map(({ id }) => id);
    demand(content !== null || calls.length > 0, "content must be a string");
    for (const { id, function: call } of calls) {
      demand(kind === "mistral" ? /^[a-zA-Z0-9]{9}$/.test(id) : id.length <= 40, `invalid tool call id ${id}`);
      demand(/^[\w-]+$/.test(call.name) && JSON.parse(call.arguments), "invalid function");
    }
    const before = messages[at - 1]?.role;
    if (kind === "mistral") demand(!(role === "user" && before === "tool"), "Unexpected role 'user' after role 'tool'");
    if (kind === "vllm") demand(role !== before, "Conversation roles must alternate");
    if (role !== "assistant") continue;
    if (kind === "deepseek") demand("reasoning_content" in message, "Missing reasoning_content field");
    if (kind === "groq" || kind === "mistral")
      demand(!("reasoning_content" in message), "reasoning_content is unsupported");
    if (kind !== "gemini") demand(!calls[0]?.extra_content, "extra_content is unsupported");
    else
      demand(
        !calls[0] || calls[0].extra_content?.google.thought_signature,
        "Function call is missing a thought_signature",
      );
  }
  demand(open.length === 0, "tool_calls must be followed by tool messages");
  if (kind === "mistral") demand(messages.at(-1).role !== "assistant", "Expected last role User or Tool");
}

const usage = {
  prompt_tokens: USAGE.input,
  completion_tokens: USAGE.output,
  prompt_tokens_details: { cached_tokens: USAGE.cached },
  completion_tokens_details: { reasoning_tokens: USAGE.reasoning },
};

export const chunk = (delta, finish_reason = null) => data({ choices: [{ index: 0, delta, finish_reason }] });

/** Chat Completions, with the rules of one kind of server. */
export function chatWire(kind = "openai") {
  const field = ["groq", "ollama", "openrouter"].includes(kind) ? "reasoning" : "reasoning_content";
  const finish = ({ truncated, calls }) => (truncated ? "length" : calls ? "tool_calls" : "stop");
  const callsOf = ({ calls = [], reasoning }) =>
    calls.map(({ id, name, arguments: text }, index) => ({
      id,
      type: "function",
      function: { name, arguments: text },
      ...(kind === "gemini" &&
        index === 0 && { extra_content: { google: { thought_signature: signatureOf(reasoning) } } }),
    }));
  return {
    error,
    streamError: (status, message) => data(error(status, message)),
    check(body) {
      const { messages, tools, response_format: format, stream_options } = body;
      checkMessages(messages, kind);
      demand(tools?.length !== 0 && (tools || !body.tool_choice), "tools must not be empty");
      for (const tool of tools ?? []) checkParameters(tool.function.parameters);
      demand(!stream_options || (body.stream && kind !== "mistral"), "stream_options is not permitted");
      if (kind === "openai" || kind === "azure")
        demand(!body.max_tokens, "Unsupported parameter: max_tokens. Use max_completion_tokens instead");
      if (kind === "mistral") demand(!body.max_completion_tokens, "Extra inputs are not permitted");
      if (kind === "deepseek") demand(format?.type !== "json_schema", "This response_format type is unavailable now");
      if (["groq", "gemini", "mistral"].includes(kind))
        demand(!(format && tools), "json mode cannot be combined with tools");
      if (format?.type === "json_object")
        demand(/json/i.test(JSON.stringify(messages)), "messages must contain 'json'");
      if (format?.type === "json_schema") checkSchema(format.json_schema);
    },
    frames: (reply, body = {}) => [
      ...piecesOf(reply.reasoning).map((text) => chunk({ [field]: text })),
      ...piecesOf(reply.text).map((content) => chunk({ content })),
      ...piecesOf(reply.refusal).map((refusal) => chunk({ refusal })),
      ...callsOf(reply).flatMap((call, index) => [
        chunk({ tool_calls: [{ ...call, index, function: { name: call.function.name, arguments: "" } }] }),
        ...piecesOf(call.function.arguments).map((text) =>
          chunk({ tool_calls: [{ index, function: { arguments: text } }] }),
        ),
      ]),
      chunk({}, finish(reply)),
      ...(body.stream_options?.include_usage || kind === "mistral" ? [data({ choices: [], usage })] : []),
      data("[DONE]"),
    ],
    whole(reply) {
      const message = {
        role: "assistant",
        content: reply.text ?? null,
        [field]: reply.reasoning,
        tool_calls: callsOf(reply),
      };
      return { choices: [{ index: 0, message, finish_reason: finish(reply) }], usage };
    },
  };
}

function response({ text, reasoning, refusal, calls = [], truncated }) {
  const summary = [{ type: "summary_text", text: reasoning }];
  const content = [refusal ? { type: "refusal", refusal } : { type: "output_text", text, annotations: [] }];
  return {
    object: "response",
    status: truncated ? "incomplete" : "completed",
    incomplete_details: truncated ? { reason: "max_output_tokens" } : null,
    output: [
      ...(reasoning ? [{ type: "reasoning", id: "rs_1", summary, encrypted_content: signatureOf(reasoning) }] : []),
      ...(text || refusal ? [{ type: "message", id: "msg_1", role: "assistant", content }] : []),
      ...calls.map(({ id, ...call }, at) => ({ type: "function_call", id: `fc_${at}`, call_id: id, ...call })),
    ],
    usage: {
      input_tokens: USAGE.input,
      output_tokens: USAGE.output,
      input_tokens_details: { cached_tokens: USAGE.cached },
      output_tokens_details: { reasoning_tokens: USAGE.reasoning },
    },
  };
}

export const responsesWire = {
  error,
  streamError: (status, message) => named({ type: "error", code: error(status).error.type, message }),
  check({ input, tools = [], text, store, ...rest }) {
    demand(!("max_tokens" in rest || "messages" in rest), "Unknown parameter");
    demand(
      tools.every(({ name, parameters }) => name && parameters.properties),
      "Missing required parameter: tools[0].name",
    );
    for (const { parameters } of tools) checkParameters(parameters);
    const ids = (type) => input.filter((item) => item.type === type).map(({ call_id }) => call_id);
    demand(`${ids("function_call")}` === `${ids("function_call_output")}`, "No tool output found for function call");
    for (const [at, item] of input.entries()) {
      if (item.type !== "reasoning") continue;
      demand(store || item.encrypted_content === signatureOf(item.summary[0].text), "The encrypted content is invalid");
      demand(input[at + 1]?.id, "Item of type 'reasoning' was provided without its required following item");
    }
    if (text?.format?.type === "json_schema") checkSchema(text.format);
  },
  frames: (reply) =>
    [
      ...piecesOf(reply.reasoning).map((delta) => ({ type: "response.reasoning_summary_text.delta", delta })),
      ...piecesOf(reply.text).map((delta) => ({ type: "response.output_text.delta", delta })),
      ...response(reply).output.map((item) => ({ type: "response.output_item.done", item })),
      { type: reply.truncated ? "response.incomplete" : "response.completed", response: response(reply) },
    ].map(named),
  whole: response,
};
