import type { GoogleGenAI, HttpOptions } from "@google/genai";
import { checkOptions, importPeer, isRecord } from "@topica/core/internal";
import { callsIn } from "../provider/answer.ts";
import { type Endpoint, endpointOf, NO_KEY, parseUrl, variable } from "../provider/endpoint.ts";
import { wellFormed } from "../provider/json.ts";
import { isKnown } from "../provider/media.ts";
import { modelFetch } from "../provider/model-fetch.ts";
import { choiceProblems } from "../provider/provider-options.ts";
import type { Service } from "../provider/provider-tool.ts";
import { limitResponse } from "../provider/response-limit.ts";
import { SCHEMA_DIALECTS } from "../schemas/dialects.ts";
import { readContent } from "./content-reply.ts";
import { contentRequest, geminiName } from "./content-request.ts";
import type { GeminiOptions } from "./gemini-tool.ts";

const HOME = "https://generativelanguage.googleapis.com";
const VERTEX = "https://aiplatform.googleapis.com";

/** The `generateContent` API, on Google's SDK. */
export function geminiService(options: GeminiOptions): Service {
  const { vertex, thinking, client } = options;
  checkOptions(vertex, ["project", "location"]);
  if (isRecord(thinking)) checkOptions(thinking, ["level", "budgetTokens"]);
  const onVertex = Boolean(vertex ?? client?.vertexai);
  const custom = options.baseUrl?.trim() || variable(onVertex ? "GOOGLE_VERTEX_BASE_URL" : "GOOGLE_GEMINI_BASE_URL");
  const url = custom ?? (onVertex ? VERTEX : HOME);
  // With both set, the SDK prints that it uses the first.
  const inUse = variable("GOOGLE_API_KEY") ? "GOOGLE_API_KEY" : "GEMINI_API_KEY";
  const keyVariable = onVertex ? "Google Cloud's credentials" : inUse;
  const apiKey = options.apiKey || (onVertex ? undefined : variable(inUse));
  const endpoint = endpointOf({ url, apiKey, keyVariable, needsKey: parseUrl(url)?.origin === HOME }, options.headers);
  return {
    type: "GeminiTool",
    provider: onVertex ? "vertex" : "gemini",
    // The two services do not take each other's signatures.
    key: onVertex ? "vertex" : "gemini",
    callIds: /./,
    accepts: (media) =>
      isKnown(media) && !/msword|ms-excel|ms-powerpoint|officedocument|opendocument|zip/.test(media.mediaType),
    schemas: SCHEMA_DIALECTS.gemini,
    settings: { vertex, thinking },
    problems: thinkingProblems(options),
    endpoint,
    connect: (send) => connect(endpoint, send, vertex, Boolean(custom)),
    async ask({ models }: GoogleGenAI, question) {
      const request = wellFormed(contentRequest(question, options));
      const httpOptions = { ...request.config?.httpOptions };
      // A `fetch` of the user's own stays in use, within the limit on size.
      const own = httpOptions.fetch ?? (client as { httpOptions?: HttpOptions } | undefined)?.httpOptions?.fetch;
      if (own) httpOptions.fetch = async (...sent) => limitResponse(await own(...sent), question.maxBytes);
      else if (client) httpOptions.fetch = modelFetch(question.maxBytes);
      request.config = { ...request.config, httpOptions, abortSignal: question.signal };
      const chunks = question.stream
        ? await models.generateContentStream(request)
        : [await models.generateContent(request)];
      const answer = await readContent(chunks, question);
      for (const call of callsIn(answer.pieces)) {
        call.name = question.functions.findLast(({ name }) => geminiName(name) === call.name)?.name ?? call.name;
      }
      return answer;
    },
  };
}

function thinkingProblems({ thinking = {} }: GeminiOptions): string[] {
  if (typeof thinking !== "object" || thinking === null) return ["Its thinking must be { level } or { budgetTokens }."];
  return [
    ...choiceProblems("thinking level", thinking.level, ["minimal", "low", "medium", "high"]),
    ...(thinking.level && thinking.budgetTokens !== undefined ? ["Give thinking a level or a budget, not both."] : []),
  ];
}

async function connect(
  { url, apiKey, headers }: Endpoint,
  send: typeof fetch,
  vertex: GeminiOptions["vertex"],
  custom: boolean,
): Promise<GoogleGenAI> {
  // The `catch` tells bundlers that the package may be missing.
  const { ApiError, GoogleGenAI } = await importPeer("@google/genai", () =>
    import("@google/genai").catch((error) => Promise.reject(error)),
  );
  // The SDK's own errors have no headers, and so no `Retry-After`. Any other class it takes for a drop, and retries.
  const keepingHeaders: typeof fetch = async (url, init) => {
    const response = await send(url, init);
    if (response.status < 400) return response;
    const error = new ApiError({ status: response.status, message: (await response.text()) || response.statusText });
    throw Object.assign(error, { headers: response.headers });
  };
  const [, baseUrl, apiVersion] = /^(.*?)(?:\/(v1(?:alpha|beta)?\d*))?$/.exec(url) ?? [];
  return new GoogleGenAI({
    vertexai: Boolean(vertex),
    ...vertex,
    apiKey: apiKey ?? (vertex ? undefined : NO_KEY),
    httpOptions: { headers, fetch: keepingHeaders, ...(custom && { baseUrl, apiVersion }) },
  });
}
