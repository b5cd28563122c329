import { quote } from "@topica/core/internal";
import { type Endpoint, endpointOf, parseUrl, variable } from "../provider/endpoint.ts";
import type { OpenAIOptions } from "./openai-tool.ts";
import { hostedAt, type OpenAIProfile, type OpenAIProfileName, PROFILES } from "./profiles.ts";

/** What a bare host name stands for. */
const PATHS: Readonly<Record<string, string>> = { azure: "/openai/v1", ollama: "/v1", vllm: "/v1", llamacpp: "/v1" };

/** The profile and endpoint that settings and environment come to. A key goes only where it was meant to go. */
export function locate(options: OpenAIOptions): { profile: OpenAIProfile; endpoint: Endpoint; problems: string[] } {
  const { profileChanges: changes, client } = options;
  const named = options.profile && Object.hasOwn(PROFILES, options.profile) ? options.profile : undefined;
  const start = { ...PROFILES[named ?? "openai"], ...changes };
  const given = client?.baseURL || options.baseUrl?.trim() || changes?.baseUrl;
  const url = given ?? variable(start.baseUrlVariable) ?? start.baseUrl ?? "";
  const parsed = parseUrl(url);
  const base = PROFILES[named ?? guess(parsed, client)];
  const profile = { ...base, ...changes };
  // Azure's portal shows the whole address of a deployment, and the SDK would add this path a second time.
  if (parsed) parsed.pathname = parsed.pathname.replace(/\/chat\/completions\/?$/, "");
  if (parsed?.pathname === "/") parsed.pathname = PATHS[base.name] ?? "/";

  // Whoever points OPENAI_BASE_URL at another service puts that service's key into OPENAI_API_KEY.
  const keyVariable = given ? profile.apiKeyVariable : start.apiKeyVariable;
  const apiKey = options.apiKey || variable(keyVariable) || variable(profile.apiKeyVariable);
  const needsKey = hostedAt(parsed) !== undefined;
  const headers = { ...(profile.keepAlive === false && { Connection: "close" }), ...options.headers };
  const endpoint = endpointOf({ url: parsed?.href ?? url, apiKey, keyVariable, needsKey }, headers);
  const known = Object.keys(PROFILES).join(", ");
  const problems = [
    ...(options.profile && !named ? [`There is no profile ${quote(options.profile)}. The profiles are ${known}.`] : []),
    ...(url ? [] : [`It has no base URL. Set ${start.baseUrlVariable}, or add .baseUrl(…).`]),
  ];
  return { profile, endpoint, problems };
}

function guess(url: URL | undefined, client: object | undefined): OpenAIProfileName {
  if (client && "apiVersion" in client) return "azure";
  return hostedAt(url) ?? (url?.port === "11434" ? "ollama" : "compatible");
}
