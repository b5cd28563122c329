import { choiceProblems } from "../provider/provider-options.ts";

/** How an OpenAI-compatible server differs from OpenAI's own API. */
export interface OpenAIProfile {
  /** The provider's name in spans. A message's `providerData` is sent back only to servers of the same name. */
  readonly name: string;
  /** Where requests go if neither the builder nor `baseUrlVariable` says. */
  readonly baseUrl?: string;
  /** The environment variable that holds the base URL. */
  readonly baseUrlVariable?: string;
  /** The environment variable that holds the key. */
  readonly apiKeyVariable: string;
  /** The name of the limit on output tokens. Without it, a limit in `params` is sent as it is written. */
  readonly maxTokensField?: "max_tokens" | "max_completion_tokens";
  /** Whether to ask for usage with `stream_options`. */
  readonly streamUsage: boolean;
  /**
   * How `.output(schema)` is asked for: by a strict schema; by the schema, or JSON mode, with an instruction; or by
   * the instruction alone. Only `strict` is used together with functions.
   */
  readonly structuredOutput: "strict" | "schema" | "json" | "prompt";
  /** When reasoning is sent back. `echo`: in turns with calls, in the field or tags that it came in. */
  readonly sendReasoning: "always" | "echo" | "never";
  /** The call ids that it takes. Others are replaced by nine letters and digits. */
  readonly callIds: RegExp;
  /** Whether user and assistant must alternate, with the user first and last. */
  readonly alternateRoles: boolean;
  /** Whether a call that another model made needs Gemini's stand-in for a thought signature. */
  readonly thoughtSignatures: boolean;
  /** The media types that its models read. Others become a note, except in the user's latest message. Default: all. */
  readonly mediaTypes?: RegExp;
  /** How Chat Completions is sent a PDF: as OpenAI's `file` (the default), or as Mistral's `document_url`. */
  readonly documents?: "file" | "document_url";
  /** The part of JSON Schema that it takes: the usual one (the default), Gemini's, or what compiles into a grammar. */
  readonly schemas?: "standard" | "gemini" | "grammar";
  /** `false` opens a connection for each request. llama.cpp offers to keep one, and then closes it after a stream. */
  readonly keepAlive?: boolean;
}

/** The servers that have a built-in profile. `compatible` is for any other. */
export type OpenAIProfileName =
  | "openai"
  | "azure"
  | "compatible"
  | "ollama"
  | "vllm"
  | "llamacpp"
  | "deepseek"
  | "openrouter"
  | "groq"
  | "mistral"
  | "gemini";

const compatible: OpenAIProfile = {
  name: "openai-compatible",
  apiKeyVariable: "OPENAI_API_KEY",
  baseUrlVariable: "OPENAI_BASE_URL",
  streamUsage: true,
  structuredOutput: "strict",
  sendReasoning: "echo",
  callIds: /^.{1,40}$/,
  alternateRoles: false,
  thoughtSignatures: false,
};

const openai: OpenAIProfile = {
  ...compatible,
  name: "openai",
  baseUrl: "https://api.openai.com/v1",
  maxTokensField: "max_completion_tokens",
  sendReasoning: "never",
  mediaTypes: /^image\/(png|jpeg|gif|webp)$|^(audio|application)\//,
};

const server = (name: string, baseUrl: string, own: Partial<OpenAIProfile> = {}): OpenAIProfile => ({
  ...compatible,
  name,
  baseUrl,
  apiKeyVariable: `${name.toUpperCase()}_API_KEY`,
  baseUrlVariable: `${name.toUpperCase()}_BASE_URL`,
  maxTokensField: "max_tokens",
  structuredOutput: "schema",
  alternateRoles: true,
  ...own,
});

export const PROFILES: Readonly<Record<OpenAIProfileName, OpenAIProfile>> = {
  openai,
  azure: {
    ...openai,
    name: "azure",
    baseUrl: undefined,
    apiKeyVariable: "AZURE_OPENAI_API_KEY",
    baseUrlVariable: "AZURE_OPENAI_ENDPOINT",
  },
  compatible,
  ollama: server("ollama", "http://127.0.0.1:11434/v1", { mediaTypes: /^image\//, schemas: "grammar" }),
  vllm: server("vllm", "http://127.0.0.1:8000/v1", { mediaTypes: /^(image|audio)\// }),
  llamacpp: server("llamacpp", "http://127.0.0.1:8080/v1", {
    keepAlive: false,
    mediaTypes: /^(image|audio)\//,
    schemas: "grammar",
  }),
  deepseek: server("deepseek", "https://api.deepseek.com", {
    structuredOutput: "json",
    sendReasoning: "always",
    mediaTypes: /^text\//,
  }),
  openrouter: server("openrouter", "https://openrouter.ai/api/v1", { callIds: /^[\w-]{1,40}$/ }),
  groq: server("groq", "https://api.groq.com/openai/v1", {
    maxTokensField: "max_completion_tokens",
    structuredOutput: "json",
    sendReasoning: "never",
    mediaTypes: /^image\//,
  }),
  mistral: server("mistral", "https://api.mistral.ai/v1", {
    streamUsage: false,
    sendReasoning: "never",
    callIds: /^[a-zA-Z0-9]{9}$/,
    documents: "document_url",
  }),
  gemini: server("gemini", "https://generativelanguage.googleapis.com/v1beta/openai", {
    sendReasoning: "never",
    thoughtSignatures: true,
    schemas: "gemini",
  }),
};

export const PROFILE_FIELDS = [...new Set(Object.values(PROFILES).flatMap(Object.keys))];

export function profileProblems(profile: OpenAIProfile): string[] {
  const { maxTokensField, structuredOutput, sendReasoning, callIds, mediaTypes = /./, documents, schemas } = profile;
  return [
    ...choiceProblems("maxTokensField", maxTokensField, ["max_tokens", "max_completion_tokens"]),
    ...choiceProblems("structuredOutput", structuredOutput, ["strict", "schema", "json", "prompt"]),
    ...choiceProblems("sendReasoning", sendReasoning, ["always", "echo", "never"]),
    ...choiceProblems("documents", documents, ["file", "document_url"]),
    ...choiceProblems("schemas", schemas, ["standard", "gemini", "grammar"]),
    ...(typeof mediaTypes?.test === "function" ? [] : ["Its mediaTypes must be a regular expression."]),
    ...(typeof callIds?.test === "function" ? [] : ["Its callIds must be a regular expression."]),
  ];
}

/** The hosted service that a URL belongs to. Each of them needs a key. */
export function hostedAt(url: URL | undefined): OpenAIProfileName | undefined {
  if (url?.protocol !== "https:") return undefined;
  if (/\.(openai|cognitiveservices|services\.ai)\.azure\.com$/.test(url.hostname)) return "azure";
  if (url.hostname.endsWith(".api.openai.com")) return "openai";
  const names = Object.keys(PROFILES) as OpenAIProfileName[];
  return names.find((name) => `${PROFILES[name].baseUrl}/`.startsWith(`${url.origin}/`));
}
