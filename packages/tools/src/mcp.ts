export type { McpCall, McpToolOptions } from "./mcp/mcp-options.ts";
export type { McpPrompt, McpResource } from "./mcp/mcp-resources.ts";
export { McpTool } from "./mcp/mcp-tool.ts";
