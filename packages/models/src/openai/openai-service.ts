import { checkOptions, importPeer, isRecord } from "@topica/core/internal";
import type { APIPromise, OpenAI } from "openai";
import type { Response, ResponseStreamEvent } from "openai/resources/responses/responses";
import type { Answer } from "../provider/answer.ts";
import { type Endpoint, NO_KEY, once, variable } from "../provider/endpoint.ts";
import type { Json } from "../provider/json.ts";
import { wellFormed } from "../provider/json.ts";
import { choiceProblems } from "../provider/provider-options.ts";
import type { Question, Service } from "../provider/provider-tool.ts";
import { requestBytes } from "../provider/request-bytes.ts";
import { SCHEMA_DIALECTS } from "../schemas/dialects.ts";
import { chatAccepts, chatRequest } from "./chat-request.ts";
import { eventsOf, readChat } from "./chat-stream.ts";
import { locate } from "./locate.ts";
import type { OpenAIOptions } from "./openai-tool.ts";
import { PROFILE_FIELDS, profileProblems } from "./profiles.ts";
import { readResponse, readResponseStream } from "./responses-reply.ts";
import { responsesReads, responsesRequest } from "./responses-request.ts";

/** OpenAI's two APIs, on its SDK. */
export function openAIService(options: OpenAIOptions): Service {
  const { api = "chat" } = options;
  checkOptions(options.profileChanges, PROFILE_FIELDS);
  const { profile, endpoint, problems } = locate(options);
  const sendChat = options.client ? createChat : postChat;
  return {
    type: "OpenAITool",
    provider: profile.name,
    key: `${profile.name}.${api}`,
    callIds: profile.callIds,
    accepts: (media) => api === "responses" || chatAccepts(media, profile),
    reads: (media) => (api === "chat" || responsesReads(media)) && (profile.mediaTypes?.test(media.mediaType) ?? true),
    schemas: SCHEMA_DIALECTS[profile.schemas ?? "standard"],
    settings: {
      api,
      profile: options.profileChanges && {
        ...options.profileChanges,
        callIds: profile.callIds?.source,
        mediaTypes: options.profileChanges.mediaTypes?.source,
      },
    },
    problems: [...problems, ...profileProblems(profile), ...choiceProblems("api", api, ["chat", "responses"])],
    endpoint,
    readsStreams: true,
    connect: (send) => connect(endpoint, send, profile.apiKeyVariable === "OPENAI_API_KEY"),
    ask: (client: OpenAI, question) =>
      api === "chat"
        ? readChat(sendChat(client, chatRequest(question, options, profile), question), question)
        : askResponses(client, responsesRequest(question, options, profile), question),
  };
}

async function connect({ url, apiKey, headers }: Endpoint, send: typeof fetch, isOpenAI: boolean): Promise<OpenAI> {
  const { OpenAI } = await importPeer("openai", () => import("openai"));
  class Client extends OpenAI {
    // The SDK drops an error's body unless it has OpenAI's shape, which Mistral's, Gemini's and vLLM's have not.
    protected override makeStatusError(status: number, body: object, message: string | undefined, sent: Headers) {
      const [first] = [body].flat() as (Json | undefined)[];
      return super.makeStatusError(status, { error: isRecord(first?.error) ? first.error : first }, message, sent);
    }
  }
  return new Client({
    baseURL: url,
    fetch: send,
    apiKey: apiKey ?? NO_KEY,
    defaultHeaders: { ...(!apiKey && { Authorization: null }), ...headers },
    ...(!isOpenAI && { organization: null, project: null }),
    ...(!variable("OPENAI_LOG") && { logLevel: "off" }),
  });
}

/** A user's client may be Azure's, or wrapped for tracing. Both need to see the request as an object. */
function createChat(client: OpenAI, body: Json, { signal }: Question): APIPromise<unknown> {
  return client.chat.completions.create(wellFormed(body) as never, once(signal));
}

function postChat(client: OpenAI, body: Json, { signal }: Question): APIPromise<unknown> {
  const headers = { "content-type": "application/json" };
  return client.post("/chat/completions", { body: requestBytes(body), headers, ...once(signal) });
}

async function askResponses(client: OpenAI, body: Json, question: Question): Promise<Answer> {
  const call = client.responses.create(wellFormed(body), once(question.signal));
  if (!question.stream) return readResponse((await call) as Response, question);
  return readResponse(await readResponseStream(eventsOf<ResponseStreamEvent>(call, question), question.emit), question);
}
