export { type AiModelBuilder, type AiModelTool, fromAiModel } from "./ai-sdk/ai-model-tool.ts";
export { fromAiTools } from "./ai-sdk/ai-tools.ts";
