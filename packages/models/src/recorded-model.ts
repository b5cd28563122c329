import { TopicaError } from "@topica/core";
import { checkOptions, isRecord, messageOf, quote, scrub } from "@topica/core/internal";
import { AnthropicTool } from "./anthropic/anthropic-tool.ts";
import { GeminiTool } from "./gemini/gemini-tool.ts";
import { OpenAITool } from "./openai/openai-tool.ts";
import { type OpenAIProfile, type OpenAIProfileName, PROFILES } from "./openai/profiles.ts";
import { parseUrl } from "./provider/endpoint.ts";
import type { Json } from "./provider/json.ts";
import type { ProviderBuilder } from "./provider/provider-builder.ts";

/** A provider's part in reading its recorded settings. Their values are checked when the model is built. */
interface Reader {
  /** The fields that only this provider has. */
  readonly fields: readonly string[];
  /** The builders that may have written these settings, the most specific last. None has a base URL. */
  builders(settings: Json): ProviderBuilder[];
  /** Where the provider's requests go if nothing else is set. */
  home(provider: unknown): string | undefined;
}

const SHARED_FIELDS = ["type", "provider", "baseUrl", "stream", "maxTokens", "params"];
/** What `toJSON` has of every model, and the caller sets on the builder. */
const MODEL_FIELDS = "name oiSpanType model systemMessage history upstream prices output fallback prepared".split(" ");

function refuse(reason: string): never {
  throw new TopicaError("INVALID_DEFINITION", reason);
}

const profileNamed = (provider: unknown) =>
  (Object.keys(PROFILES) as OpenAIProfileName[]).find((name) => PROFILES[name].name === provider);

/** A profile can name a server and any variable of the environment, so those fields are never taken from data. */
function profileChanges(profile: unknown): Partial<OpenAIProfile> | undefined {
  if (profile === undefined) return undefined;
  if (!isRecord(profile)) refuse("Its profile must be an object.");
  const chosen = ["name", "baseUrl", "baseUrlVariable", "apiKeyVariable"].filter((field) => field in profile);
  if (chosen.length > 0) refuse(`Its profile sets ${chosen.join(" and ")}, which only code may.`);
  const isPattern = (field: string) => field === "callIds" || field === "mediaTypes";
  return Object.fromEntries(
    Object.entries(profile).map(([field, value]) => [field, isPattern(field) ? new RegExp(String(value)) : value]),
  );
}

const openAI: Reader = {
  fields: ["api", "profile"],
  home: (provider) => PROFILES[profileNamed(provider) ?? "compatible"].baseUrl,
  builders({ provider = "openai", api = "chat", profile }) {
    const name = profileNamed(provider) ?? refuse(`There is no provider ${quote(provider)}.`);
    const changes = profileChanges(profile);
    const builder = OpenAITool.builder().api(api as "chat");
    const guessing = changes ? builder.profile(changes) : builder;
    // OpenAI's profile would not fit another server that the environment names.
    return name === "openai" ? [builder.profile(name, changes), guessing] : [guessing, builder.profile(name, changes)];
  },
};

const anthropic: Reader = {
  fields: ["thinking", "promptCaching", "nativeOutput"],
  home: () => "https://api.anthropic.com",
  builders({ provider = "anthropic", thinking, promptCaching, nativeOutput }) {
    if (provider !== "anthropic") refuse(`It is reached through ${quote(provider)}, which needs a client.`);
    let builder = AnthropicTool.builder();
    if (thinking !== undefined) builder = builder.thinking(thinking as "adaptive");
    if (promptCaching !== undefined) builder = builder.promptCaching(promptCaching as boolean);
    return [nativeOutput === undefined ? builder : builder.nativeOutput(checkedFlag("nativeOutput", nativeOutput))];
  },
};

const gemini: Reader = {
  fields: ["vertex", "thinking"],
  home: (provider) => `https://${provider === "vertex" ? "aiplatform" : "generativelanguage"}.googleapis.com`,
  builders({ provider = "gemini", vertex = provider === "vertex" ? {} : undefined, thinking, params }) {
    if (provider !== "gemini" && provider !== "vertex") refuse(`There is no provider ${quote(provider)}.`);
    // The SDK takes a base URL from `httpOptions`, and puts the location into a host's name.
    if ("httpOptions" in Object(params)) refuse("Its params set httpOptions, which only code may.");
    const { location = "global", project = "any" } = Object(vertex);
    const isName = (value: unknown, pattern: RegExp) => typeof value === "string" && pattern.test(value);
    if (!isName(location, /^[a-z\d-]+$/) || !isName(project, /^[\w.:-]+$/))
      refuse("Its vertex must have the plain names of a project and a location.");
    const builder = vertex === undefined ? GeminiTool.builder() : GeminiTool.builder().vertex(vertex as object);
    return [thinking === undefined ? builder : builder.thinking(thinking as object)];
  },
};

const READERS = new Map<unknown, Reader>([
  ["OpenAITool", openAI],
  ["AnthropicTool", anthropic],
  ["GeminiTool", gemini],
]);

const checkedFlag = (name: string, value: unknown): boolean =>
  typeof value === "boolean" ? value : refuse(`Its ${name} must be true or false.`);

function hasMask(value: unknown): boolean {
  return typeof value === "string"
    ? /^\*{3}$|[=:]\*{3}/.test(value)
    : typeof value === "object" && Object.values(value ?? {}).some(hasMask);
}

/** The provider and base URL that a builder comes to in this environment, or nothing if it cannot be built. */
function placeOf(builder: ProviderBuilder): { readonly provider?: unknown; readonly baseUrl?: unknown } {
  try {
    const { provider, baseUrl } = builder.model("any").build().toJSON();
    return { provider, baseUrl };
  } catch {
    return {};
  }
}

/**
 * A builder for the provider and provider's settings in a model's `toJSON()`. Add `.model(…)` and the prompt's settings.
 * The key comes from the environment, so the base URL must be the provider's own, the environment's, or in `baseUrls`.
 */
export function modelBuilderFromJSON(
  json: object,
  options: { readonly baseUrls?: readonly string[] } = {},
): ProviderBuilder {
  checkOptions(options, ["baseUrls"]);
  const settings = json as Json;
  const { type, provider, baseUrl, stream, maxTokens, params } = settings;
  const reader =
    READERS.get(type) ?? refuse(`Its type is ${quote(type)}, and not one of ${[...READERS.keys()].join(", ")}.`);
  checkOptions(settings, [...SHARED_FIELDS, ...reader.fields, ...MODEL_FIELDS], "setting");
  if (params !== undefined && !isRecord(params)) refuse("Its params must be an object.");
  if (hasMask(params)) refuse("Its params held a secret, which the manifest masks.");

  const builders = reader.builders(settings).map((start) => {
    let builder = params ? start.params(params) : start;
    if (stream !== undefined) builder = builder.stream(checkedFlag("stream", stream));
    return maxTokens === undefined ? builder : builder.maxTokens(maxTokens as number);
  });
  // The caller's own text is what the model gets, with any query or login that a manifest leaves out.
  const allowed = (options.baseUrls ?? []).filter(
    (url) => parseUrl(url) ?? refuse("baseUrls must be http or https URLs."),
  );
  const candidates = [...builders, ...allowed.flatMap((url) => builders.map((builder) => builder.baseUrl(url)))];
  const same = candidates.find((builder) => {
    const place = placeOf(builder);
    return place.baseUrl === baseUrl && place.provider === (provider ?? place.provider);
  });
  if (same && baseUrl !== undefined) return same;

  const last = builders.at(-1) as ProviderBuilder;
  // A model that was left at its provider's address follows the environment, as it would in code.
  if (baseUrl === undefined || baseUrl === reader.home(provider ?? "openai")) return last;
  // A mistake in another setting also keeps every candidate from being built.
  try {
    last.model("any").baseUrl("http://127.0.0.1").build();
  } catch (error) {
    refuse(messageOf(error).replace(/^Model "any" cannot be built\.\s*/, ""));
  }
  return refuse(
    `Its base URL ${quote(scrub(String(baseUrl)))} would get the environment's key. If you trust it, add it to baseUrls.`,
  );
}
