import type { Anthropic } from "@anthropic-ai/sdk";
import { checkOptions, hasAuthorization, importPeer, isRecord, rangeProblems } from "@topica/core/internal";
import { type Endpoint, endpointOf, NO_KEY, parseUrl, variable } from "../provider/endpoint.ts";
import { choiceProblems } from "../provider/provider-options.ts";
import type { Service } from "../provider/provider-tool.ts";
import { SCHEMA_DIALECTS } from "../schemas/dialects.ts";
import type { AnthropicOptions } from "./anthropic-tool.ts";
import { askMessages } from "./ask-messages.ts";
import { anthropicAccepts } from "./messages-request.ts";

const HOME = "https://api.anthropic.com";
const MIN_THINKING_BUDGET = 1024;

/** The Messages API, on Anthropic's SDK. */
export function anthropicService(options: AnthropicOptions): Service {
  const { thinking, promptCaching, nativeOutput } = options;
  if (isRecord(thinking)) checkOptions(thinking, ["budgetTokens"]);
  // The SDK adds `/v1` itself, though other SDKs want it in the base URL.
  const url = (options.baseUrl?.trim() || variable("ANTHROPIC_BASE_URL") || HOME).replace(/\/v1\/?(?=\?|$)/, "");
  const keyVariable = "ANTHROPIC_API_KEY";
  const apiKey = options.apiKey || variable(keyVariable);
  const token = apiKey ? undefined : variable("ANTHROPIC_AUTH_TOKEN");
  const headers = { ...(token && { Authorization: `Bearer ${token}` }), ...options.headers };
  const endpoint = endpointOf({ url, apiKey, keyVariable, needsKey: parseUrl(url)?.origin === HOME }, headers);
  return {
    type: "AnthropicTool",
    provider: platformOf(options.client),
    key: "anthropic",
    callIds: /^[\w-]{1,64}$/,
    accepts: anthropicAccepts,
    schemas: SCHEMA_DIALECTS.anthropic,
    settings: { thinking, promptCaching, nativeOutput },
    problems: [...thinkingProblems(options), ...choiceProblems("promptCaching", promptCaching, [false, "5m", "1h"])],
    endpoint,
    connect: (send) => connect(endpoint, send),
    ask: (client: Anthropic, question) => askMessages(client, question, options),
  };
}

function thinkingProblems({ thinking, maxTokens = Infinity }: AnthropicOptions): string[] {
  if (thinking === undefined || thinking === "adaptive") return [];
  const budgetTokens = thinking?.budgetTokens;
  if (budgetTokens === undefined) return ['Its thinking must be "adaptive" or { budgetTokens }.'];
  return [
    ...rangeProblems(MIN_THINKING_BUDGET, { budgetTokens }),
    ...(budgetTokens >= maxTokens ? ["maxTokens must be greater than the thinking budget."] : []),
  ];
}

function platformOf(client: object = {}): string {
  if ("awsRegion" in client) return "bedrock";
  return "projectId" in client ? "vertex" : "anthropic";
}

async function connect({ url, apiKey, headers }: Endpoint, send: typeof fetch): Promise<Anthropic> {
  // The `catch` tells bundlers that the package may be missing.
  const { Anthropic } = await importPeer("@anthropic-ai/sdk", () =>
    import("@anthropic-ai/sdk").catch((error) => Promise.reject(error)),
  );
  // The SDK sends the key as `Authorization`. Where a proxy's login takes that header, the API also reads this one.
  const displaced = apiKey && hasAuthorization(headers) && { "X-Api-Key": apiKey };
  return new Anthropic({
    baseURL: url,
    fetch: send,
    apiKey: apiKey ?? NO_KEY,
    defaultHeaders: { ...(!apiKey && { Authorization: null }), ...displaced, ...headers },
    // The call has a span already, and a second one would count its tokens twice.
    openTelemetry: false,
    ...(!variable("ANTHROPIC_LOG") && { logLevel: "off" }),
  });
}
