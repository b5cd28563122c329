// The specification hides a model's address and key, but most providers keep them in `config`. They are read only to
// name the one in errors and to mask the other, so a model without them loses nothing else.
import { isHttpUrl, rememberSecretsIn } from "@topica/core/internal";
import type { AiModel } from "./specification.ts";

type Headers = Record<string, string>;

interface ProviderConfig {
  readonly baseURL?: string;
  url?(request: { path: string; modelId: string }): string;
  readonly headers?: Headers | (() => Headers | PromiseLike<Headers>);
}

const configOf = (model: AiModel): ProviderConfig => Object((model as { config?: unknown }).config);

/** The model's base URL, or "" if it is not known. */
export function baseUrlOf(model: AiModel): string {
  const config = configOf(model);
  try {
    const url = config.baseURL ?? config.url?.({ path: "", modelId: model.modelId }) ?? "";
    return isHttpUrl(url) ? url : "";
  } catch {
    // A setting is missing, which the first call reports.
    return "";
  }
}

/** Has the model's key masked from now on, since a server may repeat a key that it refuses. */
export async function rememberKeyOf(model: AiModel): Promise<void> {
  const { headers } = configOf(model);
  try {
    rememberSecretsIn(await (typeof headers === "function" ? headers() : headers));
  } catch {
    // The well-known forms of key are masked anyway.
  }
}
