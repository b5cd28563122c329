import { type FunctionSpec, LLM, type ModelReply, type ModelRequest } from "@topica/core";
import { checkOptions, quote, rangeProblems, refuseDefinition, scrub } from "@topica/core/internal";
import type { SchemaDialect } from "../schemas/dialects.ts";
import { asObjectSchema } from "../schemas/output-schema.ts";
import { inDialect } from "../schemas/parameters.ts";
import { restoreAnswer } from "../schemas/restore-answer.ts";
import { type Answer, commentaryIn, textIn, toMessage } from "./answer.ts";
import { type Endpoint, endpointOfClient, parseUrl } from "./endpoint.ts";
import { missingKey, modelFailure, noAnswer, refusalIn } from "./failure.ts";
import type { Json } from "./json.ts";
import { modelFetch, streamingFetch } from "./model-fetch.ts";
import { type ProviderOptions, SHARED_OPTIONS } from "./provider-options.ts";
import { maxResponseBytes } from "./response-limit.ts";
import { type Dialect, hasMedia, type Turn, toTurns } from "./turns.ts";
import { KnownWorkarounds, type Workaround, workaroundFor } from "./workarounds.ts";

/** One call, ready to be put into an API's words. */
export interface Question
  extends Required<Pick<ModelRequest, "signal" | "emit" | "reportUsage">>,
    Pick<ModelRequest, "toolChoice" | "params"> {
  readonly turns: readonly Turn[];
  /** Their parameters are in the server's dialect. */
  readonly functions: readonly FunctionSpec[];
  /** Always the schema of an object. */
  readonly output: Json | undefined;
  readonly stream: boolean;
  /** The limit on the size of each response. */
  readonly maxBytes: number;
  readonly workarounds: ReadonlySet<Workaround>;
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
  readonly schemas: SchemaDialect;
  /** It reads streamed responses itself, and not through its SDK. */
  readonly readsStreams?: boolean;
  /** Loads the SDK and makes a client. */
  connect(send: typeof fetch): Promise<Client>;
  ask(client: Client, question: Question): Promise<Answer>;
}

/** The base of the providers' tools. Keys and clients are in private fields, which nothing prints. */
export abstract class ProviderTool<Input, Output> extends LLM<Input, Output> {
  /** @internal What `toJSON` leaves out, so that `loadAssistant` does not build this model again without it. */
  readonly unrecorded: readonly string[];
  readonly #options: ProviderOptions;
  readonly #locate: () => Service;
  readonly #workarounds = new KnownWorkarounds();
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
    this.unrecorded = [
      ...(Object.getPrototypeOf(new.target) === ProviderTool ? [] : ["class"]),
      ...(client ? ["client"] : []),
      ...(Object.keys(options.headers ?? {}).length > 0 ? ["headers"] : []),
    ];
    this.#options = options;
    this.#locate = locate;
    this.#service = service;
  }

  protected async complete(request: ModelRequest): Promise<ModelReply> {
    const { output, emit } = request;
    // The environment may have been loaded only after this tool was built.
    if (lacksKey(this.#service)) this.#service = this.#locate();
    const service = this.#service;
    if (lacksKey(service)) throw missingKey(this.model, service.endpoint);
    const heard = { text: false, reasoning: false };
    const answer = await this.#ask(service, {
      ...request,
      emit(text, kind = "text") {
        heard[kind] ||= text !== "";
        emit(text, kind);
      },
    });
    const { pieces, refusal, usage } = answer;
    request.reportUsage?.(usage);
    const hasAnswer = refusal || pieces.some(({ text, media, call }) => text?.trim() || media || call);
    // An empty structured answer is repaired like any other that does not fit its schema.
    if (!hasAnswer && !output) throw noAnswer(this.model, service.endpoint, answer.truncated);
    if (!heard.reasoning) emit(answer.reasoning + commentaryIn(pieces), "reasoning");
    if (!heard.text) emit(textIn(pieces) || refusal);
    const message = toMessage(answer, service.key);
    if (output && typeof message.content === "string") message.content = restoreAnswer(message.content, output);
    return { message, usage };
  }

  /** Sends the request, and again for each refusal that a workaround can avoid. Refused requests are not billed. */
  async #ask(service: Service, request: ModelRequest): Promise<Answer> {
    const { messages, functions, output, signal, emit, reportUsage = () => {} } = request;
    const { stream = true, maxTokens } = this.#options;
    const maxBytes = maxResponseBytes(maxTokens);
    const fetchFor = stream && service.readsStreams ? streamingFetch : modelFetch;
    const turns = toTurns(messages, service);
    const workarounds = this.#workarounds.get(request);
    const shared = {
      turns,
      toolChoice: request.toolChoice,
      params: request.params,
      output: output && asObjectSchema(output),
      stream,
      maxBytes,
      workarounds,
      signal,
      emit,
      reportUsage,
    };
    for (;;) {
      const specs = functions.map((spec) =>
        inDialect(spec, workarounds.has("plainParameters") ? "plain" : service.schemas),
      );
      try {
        this.#client ??= service.connect(fetchFor(maxBytes, service.endpoint.query));
        const answer = await service.ask(await this.#client, { ...shared, functions: specs });
        this.#workarounds.set(request, workarounds);
        return answer;
      } catch (error) {
        signal.throwIfAborted();
        const failure = modelFailure(error, this.model, service.endpoint, turns.some(hasMedia));
        const workaround = !failure.reason && workaroundFor(refusalIn(error) ?? "", request, workarounds);
        if (!workaround) throw failure;
        workarounds.add(workaround);
      }
    }
  }

  protected override describe(): Record<string, unknown> {
    const { provider, endpoint, settings } = this.#service;
    const { stream, maxTokens, params } = this.#options;
    return { provider, baseUrl: endpoint.url, stream, maxTokens, params, ...settings };
  }
}

const lacksKey = ({ endpoint }: Service) => endpoint.needsKey && !endpoint.apiKey;
