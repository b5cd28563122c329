import { addressOf, isHttpUrl, rememberSecret, rememberSecretsIn } from "@topica/core/internal";

/** Where a provider's requests go, and what proves who sends them. */
export interface Endpoint {
  /** The base URL, without its query. */
  readonly url: string;
  /** The base URL's query, such as `api-version=…`, which every request gets. */
  readonly query: string;
  readonly apiKey: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
  /** The environment variable that errors tell the user to set. */
  readonly keyVariable: string;
  /** Whether a call without a key is hopeless. A server of one's own may need none. */
  readonly needsKey: boolean;
}

/** SDKs that are given no key go looking for one, so they get this. */
export const NO_KEY = "none";

/** An SDK's options for one request. The node retries, and the idle timeout takes the place of a limit on the whole. */
export const once = (signal: AbortSignal) => ({ signal, maxRetries: 0, timeout: 2 ** 31 - 1 });

/** An environment variable. A blank one counts as unset. */
export const variable = (name: string | undefined): string | undefined =>
  (name && process.env[name]?.trim()) || undefined;

export const parseUrl = (url: string | undefined): URL | undefined =>
  url && isHttpUrl(url) ? new URL(url) : undefined;

/** An endpoint whose secrets are known to the scrubber. */
export function endpointOf(given: Omit<Endpoint, "headers" | "query">, extra: Endpoint["headers"] = {}): Endpoint {
  const { url, headers } = isHttpUrl(given.url) ? addressOf(given.url, extra) : { url: given.url, headers: extra };
  const apiKey = given.apiKey?.trim() || undefined;
  rememberSecret(apiKey);
  const needsKey = !rememberSecretsIn(headers) && given.needsKey;
  const [, base = "", query = ""] = /^([^?#]*)\??([^#]*)/.exec(String(url)) ?? [];
  rememberSecretsIn(Object.fromEntries(new URLSearchParams(query)));
  return { ...given, url: base.replace(/\/+$/, ""), query, apiKey, headers, needsKey };
}

/** The endpoint of a client that the user made. It brings its own credentials. */
export function endpointOfClient(client: object, otherwise: string): Endpoint {
  const fields = client as Record<string, unknown> & { httpOptions?: { baseUrl?: string } };
  for (const name of ["apiKey", "authToken", "accessToken", "awsSecretKey", "awsSessionToken"]) {
    if (typeof fields[name] === "string") rememberSecret(fields[name]);
  }
  const url = String(fields.baseURL ?? fields.httpOptions?.baseUrl ?? otherwise);
  return endpointOf({ url, apiKey: NO_KEY, keyVariable: "the client's credentials", needsKey: false });
}
