import { proxiedFetch } from "@topica/core/internal";
import { limitResponse } from "./response-limit.ts";

const send = proxiedFetch(() => import("undici"));

/** The SDKs append their path to the base URL as text, so they never see its query. */
const withQuery = (input: Parameters<typeof fetch>[0], query: string) =>
  query ? `${input}${String(input).includes("?") ? "&" : "?"}${query}` : input;

/** The `fetch` that the SDKs are given. It adds the base URL's query, uses the proxy, and limits the response. */
export function modelFetch(maxBytes: number, query = ""): typeof fetch {
  return async (input, init) => limitResponse(await send(withQuery(input, query), init), maxBytes);
}

/**
 * The same, for a caller that reads each successful response itself, and so must limit its size and cancel it on an abort.
 * Node's `fetch` copies every request in case it is redirected, which is a fifth of its work. So this one forbids
 * redirects until it meets the first. A server that redirects has not acted on the request, so it can be sent again.
 */
export function streamingFetch(maxBytes: number, query = ""): typeof fetch {
  let followsRedirects = "bun" in process.versions || "deno" in process.versions;
  const request: typeof fetch = (url, init) => {
    if (followsRedirects) return send(url, init);
    return send(url, { ...init, redirect: "error" }).catch((error: Error) => {
      if (!/redirect/i.test(`${error?.message} ${error?.cause}`)) throw error;
      followsRedirects = true;
      return send(url, init);
    });
  };
  return async (input, init) => {
    const response = await request(withQuery(input, query), init);
    return response.ok ? response : limitResponse(response, maxBytes, init?.signal ?? undefined);
  };
}
