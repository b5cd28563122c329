import { proxiedFetch } from "@topica/core/internal";
import { limitResponse } from "./response-limit.ts";

const send = proxiedFetch(() => import("undici"));

/** The `fetch` that the SDKs are given. It adds the base URL's query, uses the proxy, and limits the response. */
export function modelFetch(maxBytes: number, query = ""): typeof fetch {
  return async (input, init) => {
    // The SDKs append their path to the base URL as text, so they never see its query.
    const url = query ? `${input}${String(input).includes("?") ? "&" : "?"}${query}` : input;
    return limitResponse(await send(url, init), maxBytes);
  };
}
