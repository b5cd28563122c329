import { limitResponse } from "./response-limit.ts";

/** The `fetch` that the SDKs are given. */
export const modelFetch =
  (maxBytes: number, send: typeof fetch = (url, init) => fetch(url, init)): typeof fetch =>
  async (url, init) =>
    limitResponse(await send(url, init), maxBytes);
