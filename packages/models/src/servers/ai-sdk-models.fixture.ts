// The AI SDK's own providers, of both specifications, each against the local server of its protocol.
import { anthropicWire } from "./anthropic-wire.fixture.ts";
import { geminiWire } from "./gemini-wire.fixture.ts";
import { chatWire } from "./openai-wires.fixture.ts";

const MODEL = "test-model";

const compatible = ({ createOpenAICompatible }, settings) =>
  createOpenAICompatible({ name: "local", includeUsage: true, ...settings })(MODEL);

const withoutIds = (value) => JSON.parse(JSON.stringify(value, (key, item) => (key === "id" ? undefined : item)));

export const aiChat = {
  name: "ai-sdk 6 on a compatible server",
  wire: chatWire("compatible"),
  aiModel: async (settings) => compatible(await import("@ai-sdk/openai-compatible"), settings),
};
export const aiAnthropic = {
  name: "ai-sdk 7 on anthropic",
  wire: anthropicWire,
  aiModel: async (settings) => (await import("ai-7-anthropic")).createAnthropic(settings)(MODEL),
};

export const AI_SDK = [
  aiChat,
  {
    ...aiChat,
    name: "ai-sdk 7 on a compatible server",
    aiModel: async (settings) => compatible(await import("ai-7-openai-compatible"), settings),
  },
  {
    ...aiAnthropic,
    name: "ai-sdk 6 on anthropic",
    aiModel: async (settings) => (await import("@ai-sdk/anthropic")).createAnthropic(settings)(MODEL),
  },
  aiAnthropic,
  {
    name: "ai-sdk 6 on gemini",
    // This provider sends the ids of calls, which the Gemini API takes and only Vertex refuses.
    wire: { ...geminiWire, check: (body) => geminiWire.check({ ...body, contents: withoutIds(body.contents) }) },
    aiModel: async (settings) => (await import("@ai-sdk/google")).createGoogleGenerativeAI(settings)("gemini-3-test"),
  },
];
