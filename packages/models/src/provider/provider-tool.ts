import { type FunctionSpec, LLM, type ModelReply, type ModelRequest } from "@topica/core";
import { checkOptions, quote, rangeProblems, refuseDefinition, scrub } from "@topica/core/internal";
import { type Answer, textIn, toMessage } from "./answer.ts";
import { type Endpoint, endpointOfClient, parseUrl } from "./endpoint.ts";
import { missingKey, modelFailure } from "./failure.ts";
import type { Json } from "./json.ts";
import { modelFetch } from "./model-fetch.ts";
import { asObjectSchema } from "./output-schema.ts";
import { type ProviderOptions, SHARED_OPTIONS } from "./provider-options.ts";
import { maxResponseBytes } from "./response-limit.ts";
import { restoreAnswer } from "./restore-answer.ts";
import { type Dialect, type Turn, toTurns } from "./turns.ts";

/** One call, ready to be put into an API's words. */
export interface Question extends Pick<ModelRequest, "signal" | "emit"> {
  readonly turns: readonly Turn[];
  readonly functions: readonly FunctionSpec[];
  /** Always the schema of an object. */
  readonly output: Json | undefined;
  readonly stream: boolean;
  /** The limit on the size of each response. */
  readonly maxBytes: number;
}

/** All that differs between providers. */
export interface Service<Client = unknown> extends Dialect {
  readonly type: string;
  /** Its name in spans. */
  readonly provider: string;
  /** Its own settings, for the manifest. */
  readonly settings: Json;
  readonly problems: readonly string[];
  readonly endpoint: Endpoint;
  /** Loads the SDK and makes a client. */
  connect(send: typeof fetch): Promise<Client>;
  ask(client: Client, question: Question): Promise<Answer>;
}

/** The base of the providers' tools. Keys and clients are in private fields, which nothing prints. */
export abstract class ProviderTool<Input, Output> extends LLM<Input, Output> {
  readonly #options: ProviderOptions;
  readonly #locate: () => Service;
  #service: Service;
  #client: Promise<unknown> | undefined;

  /** @internal `own` names the options that only this provider has. */
  protected constructor(options: ProviderOptions, own: readonly string[], serviceOf: () => Service) {
    checkOptions(options, [...SHARED_OPTIONS, ...own]);
    const { client, maxTokens } = options;
    const locate = (): Service => {
      const service = serviceOf();
      if (!client) return service;
      return { ...service, endpoint: endpointOfClient(client, service.endpoint.url), connect: async () => client };
    };
    const service = locate();
    super({ type: service.type, provider: service.provider, ...options });
    const { url } = service.endpoint;
    const clashes = (["apiKey", "baseUrl", "headers"] as const).filter((name) => client && options[name]);
    refuseDefinition(`Model ${quote(this.name)}`, [
      ...service.problems,
      ...(!url || parseUrl(url)
        ? []
        : [`Its base URL must start with http:// or https://, but is ${quote(scrub(url))}.`]),
      ...clashes.map((name) => `It has a client, so .${name}(…) would have no effect. Set that on the client.`),
      ...rangeProblems(1, { maxTokens }),
    ]);
    this.#options = options;
    this.#locate = locate;
    this.#service = service;
  }

  protected async complete({ messages, functions, output, signal, emit }: ModelRequest): Promise<ModelReply> {
    // The environment may have been loaded only after this tool was built.
    if (lacksKey(this.#service)) this.#service = this.#locate();
    const service = this.#service;
    if (lacksKey(service)) throw missingKey(this.model, service.endpoint);
    const heard = { text: false, reasoning: false };
    const question: Question = {
      turns: toTurns(messages, service),
      functions: functions.map((spec) => ({
        ...spec,
        parameters: { type: "object", properties: {}, ...spec.parameters },
      })),
      output: output && asObjectSchema(output),
      stream: this.#options.stream ?? true,
      maxBytes: maxResponseBytes(this.#options.maxTokens),
      signal,
      emit(text, kind = "text") {
        heard[kind] ||= text !== "";
        emit(text, kind);
      },
    };
    let answer: Answer;
    try {
      this.#client ??= service.connect(modelFetch(question.maxBytes));
      answer = await service.ask(await this.#client, question);
    } catch (error) {
      signal.throwIfAborted();
      const hasMedia = question.turns.some(({ pieces }) => pieces.some(({ media }) => media));
      throw modelFailure(error, this.model, service.endpoint, hasMedia);
    }
    if (!heard.reasoning) emit(answer.reasoning, "reasoning");
    if (!heard.text) emit(textIn(answer.pieces) || answer.refusal);
    const message = toMessage(answer, service.key);
    if (output && typeof message.content === "string") message.content = restoreAnswer(message.content, output);
    return { message, usage: answer.usage };
  }

  protected override describe(): Record<string, unknown> {
    const { provider, endpoint, settings } = this.#service;
    const { stream, maxTokens, params } = this.#options;
    return { provider, baseUrl: endpoint.url, stream, maxTokens, params, ...settings };
  }
}

const lacksKey = ({ endpoint }: Service) => endpoint.needsKey && !endpoint.apiKey;
