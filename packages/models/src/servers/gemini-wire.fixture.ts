import { data, demand, piecesOf, signatureOf, USAGE } from "./model-server.fixture.ts";
import { checkGeminiSchema, checkParameters } from "./schema-rules.fixture.ts";

const error = (code, message) => ({
  error: { code, message, status: code < 500 ? "INVALID_ARGUMENT" : "UNAVAILABLE" },
});

const usageMetadata = {
  promptTokenCount: USAGE.input,
  cachedContentTokenCount: USAGE.cached,
  candidatesTokenCount: USAGE.output - USAGE.reasoning,
  thoughtsTokenCount: USAGE.reasoning,
};

const partsOf = ({ text, reasoning, calls = [], truncated }) => [
  ...piecesOf(reasoning).map((text) => ({ text, thought: true })),
  ...piecesOf(text).map((text) => ({ text })),
  // Gemini sends each call whole and without an id, and signs only the first.
  ...calls.map(({ name, arguments: json }, at) => ({
    functionCall: { name, args: truncated ? {} : JSON.parse(json || "{}") },
    ...(at === 0 && { thoughtSignature: signatureOf(reasoning) }),
  })),
];

const ending = ({ truncated, refusal }, parts) => ({
  candidates: [
    { content: { role: "model", parts }, finishReason: truncated ? "MAX_TOKENS" : refusal ? "SAFETY" : "STOP" },
  ],
  usageMetadata,
});

export const geminiWire = {
  error,
  streamError: (status, message) => data(error(status, message)),
  check({ contents, tools, generationConfig }) {
    demand(
      contents[0].role === "user" && contents.at(-1).role === "user",
      "a request must start and end with the user",
    );
    demand(!(tools && generationConfig?.responseMimeType), "Function calling with a response mime type is unsupported");
    checkGeminiSchema(generationConfig?.responseJsonSchema ?? {});
    for (const {
      name,
      parameters = { type: "object", properties: {} },
      parametersJsonSchema = parameters,
    } of tools?.[0].functionDeclarations ?? []) {
      demand(/^[a-z_]/i.test(name), "Invalid function name");
      checkParameters(parametersJsonSchema);
      checkGeminiSchema(parametersJsonSchema);
    }
    let open = [];
    for (const [at, { role, parts }] of contents.entries()) {
      demand(role !== contents[at - 1]?.role && parts.length > 0, "contents.parts must not be empty");
      demand(
        parts.every(({ text, thoughtSignature }) => text !== "" || thoughtSignature),
        "text parameter is empty",
      );
      const responses = parts.flatMap(({ functionResponse }) => functionResponse ?? []);
      demand(
        `${responses.map(({ name }) => name)}` === `${open}`,
        "function response parts must match the function calls",
      );
      demand(
        responses.every(({ id, response }) => !id && response.constructor === Object),
        "invalid function response",
      );
      const calls = parts.filter(({ functionCall }) => functionCall);
      demand(!calls[0] || calls[0].thoughtSignature, "Function call is missing a thought_signature");
      demand(
        calls.every(({ functionCall }) => !functionCall.id),
        'Unknown name "id"',
      );
      open = calls.map(({ functionCall }) => functionCall.name);
    }
  },
  frames: (reply) =>
    [
      ...partsOf(reply).map((part) => ({ candidates: [{ content: { role: "model", parts: [part] } }] })),
      ending(reply, [{ text: "" }]),
    ].map(data),
  whole: (reply) => ending(reply, partsOf(reply)),
};
