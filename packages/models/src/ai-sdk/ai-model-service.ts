import { isRecord, quote, scrub } from "@topica/core/internal";
import { endpointOf, NO_KEY } from "../provider/endpoint.ts";
import { wellFormed } from "../provider/json.ts";
import { isImage, type Media, PDF } from "../provider/media.ts";
import type { ProviderOptions } from "../provider/provider-options.ts";
import type { Service } from "../provider/provider-tool.ts";
import { SCHEMA_DIALECTS } from "../schemas/dialects.ts";
import { toVendorError } from "./ai-errors.ts";
import { callOptions, familyOf } from "./call-options.ts";
import { baseUrlOf } from "./provider-config.ts";
import { partsOf, readParts } from "./read-parts.ts";
import type { AiModel, GenerateResult, Part, Warning } from "./specification.ts";

/** Settings of `streamText` that no model reads, because they belong to the loop around it. */
const LOOP_SETTINGS = ["system", "instructions", "prompt", "messages", "stopWhen", "prepareStep", "maxRetries"];

const isImageOrPdf = (media: Media) => isImage(media) || media.mediaType === PDF;

/** Any model of the AI SDK. */
export function aiModelService(options: ProviderOptions<AiModel>): Service<AiModel> {
  const model = options.client as AiModel;
  const family = familyOf(model);
  const warn = warnOnce(model);
  return {
    type: "AiModelTool",
    provider: model.provider.split(".")[0] ?? "",
    // A gateway serves the models of many makers, who do not take each other's signatures.
    key: ["ai-sdk", model.provider, ...model.modelId.split("/").slice(0, -1)].join("/"),
    callIds: family === "mistral" ? /^[a-zA-Z0-9]{9}$/ : /^[\w-]{1,40}$/,
    accepts: (media) => isImageOrPdf(media) || /^(audio|video)\//.test(media.mediaType),
    reads: (media) => family === "gemini" || isImageOrPdf(media),
    schemas: SCHEMA_DIALECTS[family === "anthropic" || family === "gemini" ? family : "standard"],
    settings: {},
    problems: paramProblems(options.params),
    endpoint: endpointOf({ url: baseUrlOf(model), apiKey: NO_KEY, keyVariable: "", needsKey: false }),
    connect: async () => model,
    async ask(_, question) {
      const request = wellFormed(callOptions(question, model, options)) as never;
      try {
        const parts = question.stream
          ? ((await model.doStream(request)) as { stream: AsyncIterable<Part> }).stream
          : partsOf((await model.doGenerate(request)) as GenerateResult);
        return await readParts(parts, question, warn);
      } catch (error) {
        throw await toVendorError(error, model);
      }
    },
  };
}

function paramProblems(params: ProviderOptions["params"] = {}): string[] {
  const { tools = {} } = params;
  const areProviders = isRecord(tools) && Object.values(tools).every((tool) => Object(tool).type === "provider");
  return [
    ...LOOP_SETTINGS.filter((name) => name in params).map(
      (name) =>
        `Its params have ${quote(name)}, which would have no effect: Topica makes the prompt, loops and retries.`,
    ),
    ...(areProviders
      ? []
      : ["Its params.tools must be the provider's own tools, by name. Pass others as .function(fromAiTools({ … }))."]),
  ];
}

/** Providers ignore a setting that they lack, and say so only in a warning. */
function warnOnce({ modelId }: AiModel): (warning: Warning) => void {
  const reported = new Set<string>();
  return ({ feature, setting, details, message }) => {
    const subject = feature ?? setting ?? message ?? "";
    // An output schema is in the instructions too.
    if (subject === "responseFormat" || reported.has(subject)) return;
    reported.add(subject);
    const text = [...new Set([subject, details ?? message])].filter(Boolean).join(": ");
    process.emitWarning(scrub(`The provider of model ${quote(modelId)} warns about ${text}`), "TopicaWarning");
  };
}
