import { Container } from "@topica/core";
import { describe, expect, it } from "vitest";
import { AI_SDK } from "./servers/ai-sdk-models.fixture.ts";
import { data, json, named, streamed } from "./servers/model-server.fixture.ts";
import {
  agent,
  anthropic,
  chat,
  gemini,
  openai,
  PROTOCOLS,
  replyOf,
  responses,
  serve,
} from "./servers/providers.fixture.ts";

const photo = [{ role: "user", content: [{ type: "image", url: "https://example.com/parcel.jpg" }] }];
const saying = (message, fields = {}) => ({ error: { message, ...fields } });
const routed = (raw) => saying("Provider returned error", { code: 400, metadata: { raw } });
const other = chat("compatible");

async function errorOf(provider, step, messages = undefined) {
  const { model } = await serve(provider, step);
  return replyOf(model, messages).then(expect.unreachable, (error) => error);
}

it.each([
  ["Anthropic", anthropic, 400, saying("prompt is too long: 210004 tokens > 200000 maximum")],
  [
    "Anthropic, with the answer",
    anthropic,
    400,
    saying("input length and `max_tokens` exceed context limit: 1 + 2 > 2"),
  ],
  ["Bedrock", anthropic, 400, { message: "Input is too long for requested model." }],
  ["OpenAI", openai, 400, saying("Too much.", { code: "context_length_exceeded" })],
  ["OpenAI, for one text", openai, 400, saying("Invalid 'messages[3].content': string too long.")],
  ["OpenAI, for a minute's tokens", openai, 429, saying("Request too large for gpt-4o on tokens per min (TPM)")],
  ["Responses", responses, 400, saying("Your input exceeds the context window of this model.")],
  ["Gemini", gemini, 400, saying("The input token count (9) exceeds the maximum number of tokens allowed (8).")],
  [
    "Vertex",
    gemini,
    400,
    [saying("Unable to submit request because the input token count is 9 but model only supports up to 8")],
  ],
  ["DeepSeek", other, 400, saying("This model's maximum context length is 65536 tokens. However, you requested 70000")],
  ["OpenRouter", other, 400, routed(JSON.stringify(saying("prompt is too long: 9 tokens > 8 maximum")))],
  ["Groq", other, 400, saying("Please reduce the length of the messages or completion.")],
  [
    "Mistral",
    other,
    400,
    { object: "error", message: "Prompt contains 9 tokens, too large for model with 8 maximum context length" },
  ],
  ["vLLM", other, 400, { message: "The decoder prompt (length 9) is longer than the maximum model length of 8." }],
  ["Ollama", other, 500, { error: "the input length exceeds the context length" }],
  ["llama.cpp", other, 500, saying("Context size has been exceeded.")],
  ["a proxy", other, 413, "<html>Too big</html>"],
])("knows an overflow in the words of %s", async (_, provider, status, body) => {
  const error = await errorOf(provider, json(status, body));
  expect(error).toMatchObject({ code: "MODEL_FAILED", reason: "context_overflow", retryable: false });
});

it.each([
  ["Anthropic", anthropic, 400, saying("Could not process image")],
  [
    "Anthropic, for size",
    anthropic,
    400,
    saying("messages.0.content.0.image.source.base64: image exceeds 5 MB maximum"),
  ],
  ["Anthropic, for a URL", anthropic, 400, saying("Unable to download the file. Please verify the URL and try again.")],
  ["OpenAI", openai, 400, saying("Timeout.", { code: "invalid_image_url" })],
  ["Gemini", gemini, 400, saying("Unsupported MIME type: application/msword")],
  ["Gemini, for a PDF", gemini, 400, saying("The document has no pages.")],
  ["Vertex", gemini, 400, saying("Cannot fetch content from the provided URL.")],
  ["OpenRouter", other, 404, saying("No endpoints found that support image input")],
  ["Groq", other, 400, saying("messages[0].content must be a string")],
  ["vLLM", other, 400, { message: "qwen3 is not a multimodal model" }],
  ["llama.cpp", other, 500, saying("image input is not supported - hint: you may need to provide the mmproj")],
])("knows refused media in the words of %s", async (_, provider, status, body) => {
  const error = await errorOf(provider, json(status, body), photo);
  expect(error).toMatchObject({ code: "MODEL_FAILED", reason: "unsupported_content", retryable: false });
});

it.each([
  [429, "Too many tokens, please wait before trying again."],
  [429, "Rate limit reached for input images per minute"],
  [400, "max_tokens is too large: 90000. This model supports at most 16384 completion tokens."],
  [400, "Invalid schema for function 'upload': 'file' is not valid"],
  [404, "The model `llama-vision` does not exist"],
  [503, "The model gemini-flash-image is overloaded"],
])("gives no reason to status %i: %s", async (status, message) => {
  expect(await errorOf(openai, json(status, saying(message)), photo)).not.toHaveProperty("reason");
});

it.each([
  [{ error: "No such model" }, "No such model"],
  [{ error: "Bad Request", message: "No such model" }, "No such model"],
  [{ detail: [{ loc: ["body", "seed"], msg: "Not a number" }] }, "body.seed: Not a number"],
  [{ errors: [{ message: "One" }, { message: "Two" }] }, "One; Two"],
  [routed("Out of capacity"), "Provider returned error: Out of capacity"],
  [routed(JSON.stringify([saying("Bad seed")])), "Provider returned error: Bad seed"],
  [routed({ detail: "Bad seed" }), "Provider returned error: Bad seed"],
])("finds the server's explanation in %j", async (body, explanation) => {
  expect((await errorOf(other, json(400, body))).message).toContain(`status 400: ${explanation}.`);
  if (body.error?.metadata) expect((await errorOf(other, streamed(data(body)))).message).toContain(explanation);
});

it("knows the reason of a response that failed after it began", async () => {
  const failed = (code) => streamed(named({ type: "response.failed", response: { error: { code, message: "No" } } }));
  expect(await errorOf(responses, failed("context_length_exceeded"))).toMatchObject({ reason: "context_overflow" });
  expect(await errorOf(responses, failed("failed_to_download_image"), photo)).toMatchObject({
    reason: "unsupported_content",
    retryable: false,
  });
});

describe.each([...PROTOCOLS, ...AI_SDK])("$name", (provider) => {
  it("does not retry an overflow in mid-stream, and keeps its reason in the log", async () => {
    const { wire } = provider;
    const frames = [
      ...wire.frames({ text: "A start that ends" }).slice(0, 3),
      wire.streamError(500, "prompt is too long"),
    ];
    const { model, requests } = await serve(provider, streamed(frames));
    const container = new Container();
    const run = agent(model, { container, retry: { maxAttempts: 3, backoffMs: 1 } }).run("Go");
    const failure = { code: "MODEL_FAILED", reason: "context_overflow" };
    await expect(run).rejects.toMatchObject(failure);
    expect((await container.eventStore.getEvents()).at(-1).error).toMatchObject(failure);
    expect(requests).toHaveLength(1);
  });

  it("answers the message after one whose file it could not take", async () => {
    const { model, sent, script } = await serve(provider, { text: "Hello." });
    const file = { type: "file", data: new Uint8Array([80, 75, 3, 4]), filename: "offer.zip" };
    const messages = [{ role: "user", content: [file] }];
    // Responses has a form for any file, so there it is the server that refuses.
    if (provider === responses) script.unshift(json(400, saying("The file type you uploaded is not supported.")));
    await expect(replyOf(model, messages)).rejects.toMatchObject({ reason: "unsupported_content", retryable: false });
    expect((await replyOf(model, [...messages, { role: "user", content: "Hello?" }])).message.content).toBe("Hello.");
    expect(sent()).toMatch(/offer\.zip.*was left out/);
  });
});
