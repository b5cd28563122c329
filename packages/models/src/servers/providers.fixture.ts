import {
  Assistant,
  anyOf,
  Container,
  EventDrivenWorkflow,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  llmFunction,
  Node,
  OutputTopic,
  Topic,
} from "@topica/core";
import { beforeEach, vi } from "vitest";
import { z } from "zod";
import { fromAiModel } from "../ai-sdk.ts";
import { AnthropicTool } from "../anthropic.ts";
import { GeminiTool } from "../gemini.ts";
import { OpenAITool } from "../openai.ts";
import { AI_SDK } from "./ai-sdk-models.fixture.ts";
import { anthropicWire } from "./anthropic-wire.fixture.ts";
import { bedrockWire } from "./bedrock-wire.fixture.ts";
import { geminiWire } from "./gemini-wire.fixture.ts";
import { KEY, startModelServer } from "./model-server.fixture.ts";
import { chatWire, responsesWire } from "./openai-wires.fixture.ts";

// Using one of its classes makes Node set up its `fetch`, with the dispatcher that it sends through.
new Headers();
const DISPATCHER = Symbol.for("undici.globalDispatcher.1");
const dispatcher = globalThis[DISPATCHER];
const setGlobalDispatcher = (value) => Reflect.set(globalThis, DISPATCHER, value);

// Nothing of the developer's own accounts may take part in a test, and no request may leave this machine.
beforeEach(() => {
  const own =
    /^(OPENAI|AZURE_OPENAI|ANTHROPIC|GEMINI|GOOGLE|AWS|OLLAMA|VLLM|LLAMACPP|DEEPSEEK|OPENROUTER|GROQ|MISTRAL)_|_PROXY$/i;
  for (const name of Object.keys(process.env)) if (own.test(name)) vi.stubEnv(name, undefined);
  setGlobalDispatcher({
    dispatch(request, handler) {
      if (new URL(request.origin).hostname === "127.0.0.1") return dispatcher.dispatch(request, handler);
      handler.onError(new Error(`A test asked for ${request.origin}${request.path}`));
    },
  });
  return () => {
    setGlobalDispatcher(dispatcher);
    vi.unstubAllEnvs();
    vi.unstubAllGlobals();
  };
});

/** Sees each request of this test, whether or not it goes through `fetch`. */
export const spyOnRequests = () => vi.spyOn(globalThis[DISPATCHER], "dispatch");

export const chat = (kind) => ({ name: kind, wire: chatWire(kind), builder: () => OpenAITool.builder().profile(kind) });
export const openai = chat("openai");
export const responses = {
  name: "responses",
  wire: responsesWire,
  builder: () => OpenAITool.builder().api("responses"),
};
export const anthropic = { name: "anthropic", wire: anthropicWire, builder: () => AnthropicTool.builder() };
export const gemini = { name: "gemini", wire: geminiWire, builder: () => GeminiTool.builder() };

// Each client gets its credentials in hand, so that none goes looking for this machine's.
export const bedrock = {
  ...anthropic,
  name: "anthropic on bedrock",
  wire: bedrockWire,
  async client(baseURL, credentials = { awsAccessKey: "AKIAMADEUP", awsSecretKey: KEY }) {
    const { AnthropicBedrock } = await import("@anthropic-ai/bedrock-sdk");
    return new AnthropicBedrock({ baseURL, awsRegion: "eu-west-1", ...credentials });
  },
};
export const anthropicOnVertex = {
  ...anthropic,
  name: "anthropic on vertex",
  async client(baseURL) {
    const { AnthropicVertex } = await import("@anthropic-ai/vertex-sdk");
    const authClient = { getRequestHeaders: async () => new Headers({ authorization: `Bearer ${KEY}` }) };
    return new AnthropicVertex({ baseURL, region: "europe-west1", projectId: "shop", authClient });
  },
};

/** One of each protocol. */
export const PROTOCOLS = [openai, responses, anthropic, gemini];
export const PROVIDERS = [
  ...PROTOCOLS,
  ...["azure", "compatible", "ollama", "vllm", "llamacpp", "deepseek", "openrouter", "groq", "mistral"].map(chat),
  { ...chat("gemini"), name: "gemini's compatible endpoint" },
  bedrock,
  anthropicOnVertex,
  { ...gemini, name: "gemini on vertex", builder: () => GeminiTool.builder().vertex() },
  ...AI_SDK,
];

/** A provider's local server, and a builder that points at it. */
export async function serve({ wire, builder, client, aiModel }, ...script) {
  const server = await startModelServer(wire, ...script);
  if (aiModel)
    return Object.assign(server, { model: fromAiModel(await aiModel({ baseURL: server.url, apiKey: KEY })) });
  const model = builder().model("test-model");
  return Object.assign(server, {
    model: client ? model.client(await client(server.url)) : model.baseUrl(server.url).apiKey(KEY),
  });
}

export const call = (id, number) => ({ id, name: "find_order", arguments: JSON.stringify({ number }) });

export function orders(options = {}) {
  const execute = vi.fn(options.execute ?? (({ number }) => `Order ${number} has shipped.`));
  const parameters = z.object({ number: z.string().optional() });
  return {
    execute,
    functions: [llmFunction({ name: "find_order", description: "Finds an order.", parameters, ...options, execute })],
  };
}

/** The loop of a model and its functions, or a model alone. */
export function agent(
  model,
  { functions = [], container = new Container(), retry = { maxAttempts: 1 }, schema = undefined } = {},
) {
  const question = new InputTopic({ name: "question" });
  const calls = new Topic({ name: "calls", condition: hasToolCalls });
  const results = new Topic({ name: "results" });
  const reply = new OutputTopic({ name: "reply", schema, condition: hasNoToolCalls });
  const think = Node.builder()
    .name("think")
    .tool(model.build?.() ?? model)
    .retry(retry);
  const act = () =>
    FunctionCallTool.builder()
      .function(...functions)
      .build();
  const nodes =
    functions.length === 0
      ? [think.subscribe(question).publishTo(reply)]
      : [
          think.subscribe(anyOf(question, results)).publishTo(calls, reply),
          Node.builder().name("act").subscribe(calls).tool(act()).publishTo(results),
        ];
  const workflow = EventDrivenWorkflow.builder()
    .name("support")
    .node(...nodes.map((node) => node.build()))
    .build();
  return Assistant.builder().name("support").workflow(workflow).container(container).build();
}

/** The error of the model that failed a run. */
export async function failureOf(run) {
  const error = await run.then(
    () => Promise.reject(new Error("The run did not fail")),
    (error) => error,
  );
  return error.code === "NODE_FAILED" ? error.cause : error;
}

export async function updatesOf(run) {
  const updates = [];
  for await (const update of run) updates.push(update);
  const text = (kind) => updates.flatMap((update) => (update.kind === kind ? update.text : [])).join("");
  return { updates, text: text("text"), reasoning: text("reasoning"), result: updates.at(-1).result };
}

/** What a model gives for one question, without the engine around it. */
export async function replyOf(model, messages = [{ role: "user", content: "Hello" }]) {
  const heard = { text: "", reasoning: "" };
  const emit = (text, kind = "text") => Object.assign(heard, { [kind]: heard[kind] + text });
  const reply = await model.build().send({ messages, functions: [], signal: new AbortController().signal, emit });
  return { ...reply, heard };
}
