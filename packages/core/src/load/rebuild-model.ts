import { messageOf } from "../errors/error-record.ts";
import { TopicaError } from "../errors/topica-error.ts";
import type { AnyLLM, HistoryLimit } from "../llm/llm.ts";
import type { LLMBuilder } from "../llm/llm-builder.ts";
import { type ModelDetailsEntry, type ModelEntry, modelShape, withInfinity } from "./manifest-shape.ts";
import { checked } from "./read-manifest.ts";
import { schemaFromJson } from "./schema-from-json.ts";

interface Providers {
  modelBuilderFromJSON(
    settings: object,
    options: { readonly baseUrls: readonly string[] },
  ): LLMBuilder & { build(): AnyLLM };
}

/** Loaded by name, like a plug-in: core depends on no provider, and a bundle of `topica` holds no vendor's SDK. */
const PROVIDERS = ["topica", "models"].join("/");

const notRebuilt = (reason: string) => new TopicaError("INVALID_DEFINITION", reason);

function providers(): Promise<Providers> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ PROVIDERS).catch((error) => {
    throw notRebuilt(`${PROVIDERS} cannot be imported, as in a bundle (${messageOf(error)})`);
  });
}

/** A recorded model's own fields for its provider: all but those that every model has. */
function providerSettings(entry: ModelEntry): object {
  const shared = Object.keys(modelShape.shape).filter((key) => key !== "type");
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !shared.includes(key)));
}

/** A model with its recorded provider, prices and fallback, but nothing yet that shapes its prompt. It throws why it cannot be. */
export async function rebuildModel(
  entry: ModelEntry,
  details: ModelDetailsEntry,
  baseUrls: readonly string[],
): Promise<AnyLLM> {
  if (details.unrecorded?.length)
    throw notRebuilt(`The manifest does not hold its ${details.unrecorded.join(" and ")}`);
  const { name, model, prices, fallback } = entry;
  const { maxRepairs, idleTimeoutMs } = withInfinity(details);
  let builder = (await providers()).modelBuilderFromJSON(providerSettings(entry), { baseUrls }).model(model);
  if (name !== undefined) builder = builder.name(name);
  if (prices) builder = builder.prices(prices);
  if (idleTimeoutMs !== undefined) builder = builder.idleTimeout(idleTimeoutMs);
  // The schema itself is added later, since it may be the caller's.
  if (maxRepairs !== undefined) builder = builder.output(undefined as never, { maxRepairs });
  if (fallback) builder = builder.fallback(await rebuildInner("fallback", fallback, details.fallback, baseUrls));
  return builder.build();
}

export async function rebuildHistory(
  { history }: ModelEntry,
  details: ModelDetailsEntry,
  baseUrls: readonly string[],
): Promise<boolean | HistoryLimit | undefined> {
  if (typeof history !== "object") return history;
  const { summarize } = history;
  const model =
    typeof summarize === "object"
      ? await rebuildInner("summarizer", summarize, details.summarize, baseUrls)
      : summarize;
  return withInfinity({ ...history, summarize: model });
}

/** A model inside another has no name in the caller's maps, so all of it must be in the manifest. */
async function rebuildInner(
  role: string,
  json: unknown,
  details: ModelDetailsEntry | undefined = {},
  baseUrls: readonly string[],
): Promise<AnyLLM> {
  const entry = checked(modelShape, json, ` in a ${role}`);
  const { systemMessage, upstream, output, prepared } = entry;
  const code = details.code?.[0] ?? (prepared && "prepare");
  if (code) throw notRebuilt(`The ${code} of its ${role} is code`);
  const model = await rebuildModel(entry, details, baseUrls);
  const history = await rebuildHistory(entry, details, baseUrls);
  return model.derive({ systemMessage, upstream, history, output: output && schemaFromJson(output) });
}
