import { proxiedFetch } from "@topica/core/internal";
import { canSendDirectly, sendDirectly } from "./direct-fetch.ts";
import { limitResponse } from "./response-limit.ts";

const send = proxiedFetch(() => import("undici"));

/** The SDKs append their path to the base URL as text, so they never see its query. */
const withQuery = (input: Parameters<typeof fetch>[0], query: string) =>
  query ? `${input}${String(input).includes("?") ? "&" : "?"}${query}` : input;

/** The `fetch` that the SDKs are given. It adds the base URL's query, uses the proxy, and limits the response. */
export function modelFetch(maxBytes: number, query = ""): typeof fetch {
  return async (input, init) => limitResponse(await send(withQuery(input, query), init), maxBytes);
}

/** The same, for a caller that reads each successful response itself, with `getReader`, and so must limit its size. */
export function streamingFetch(maxBytes: number, query = ""): typeof fetch {
  /** The server has redirected, or has compressed a response although it was asked not to. */
  let needsFetch = false;
  return async (input, init = {}) => {
    const url = new URL(withQuery(input, query) as string);
    let response: Response | undefined;
    if (!needsFetch && canSendDirectly(url)) {
      response = await sendDirectly(url, init);
      needsFetch ||= !response;
    }
    // A mock of `fetch` expects the JSON as text.
    response ??= await send(url.href, { ...init, body: Buffer.isBuffer(init.body) ? String(init.body) : init.body });
    return response.ok ? response : limitResponse(response, maxBytes);
  };
}
