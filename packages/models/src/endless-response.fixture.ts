// Asks a model whose server never stops sending, and prints how that ended. It runs in a process with a small heap.
import { Assistant, EventDrivenWorkflow, InputTopic, Node, OutputTopic } from "@topica/core";
import { AnthropicTool } from "./anthropic.ts";
import { GeminiTool } from "./gemini.ts";
import { OpenAITool } from "./openai.ts";

const [url, ...cases] = process.argv.slice(2);
const apiKey = "made-up";
const BUILDERS = {
  chat: async (baseUrl) => OpenAITool.builder().baseUrl(baseUrl).apiKey(apiKey),
  anthropic: async (baseUrl) => AnthropicTool.builder().baseUrl(baseUrl).apiKey(apiKey),
  gemini: async (baseUrl) => GeminiTool.builder().baseUrl(baseUrl).apiKey(apiKey),
  async openaiClient(baseURL) {
    const { OpenAI } = await import("openai");
    return OpenAITool.builder().api("responses").client(new OpenAI({ baseURL, apiKey }));
  },
  async anthropicClient(baseURL) {
    const { Anthropic } = await import("@anthropic-ai/sdk");
    return AnthropicTool.builder().client(new Anthropic({ baseURL, apiKey }));
  },
  async geminiClient(baseUrl) {
    const { GoogleGenAI } = await import("@google/genai");
    return GeminiTool.builder().client(new GoogleGenAI({ apiKey, httpOptions: { baseUrl } }));
  },
};

for (const name of cases) {
  const model = (await BUILDERS[name.split("-")[0]](`${url}/${name}`)).model("endless").build();
  const node = Node.builder()
    .name("ask")
    .subscribe(new InputTopic({ name: "question" }))
    .tool(model)
    .publishTo(new OutputTopic({ name: "reply" }));
  const workflow = EventDrivenWorkflow.builder().name("ask").node(node.build()).build();
  const error = await Assistant.builder()
    .name("ask")
    .workflow(workflow)
    .build()
    .run("Go")
    .catch((error) => error);
  console.log(`${name} ${error.code} ${error.message}`);
}
