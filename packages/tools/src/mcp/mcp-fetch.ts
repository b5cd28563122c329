import type { FetchLike } from "@modelcontextprotocol/client";
import { dispatcherFor, rememberSecretsIn } from "@topica/core/internal";
import { loadUndici } from "../proxy.ts";

interface Dispatcher {
  dispatch(options: object, handler: object): boolean;
}

/** The `fetch` of one connection. The client uses it for the MCP server and for its authorization server. */
export function mcpFetch(server: URL, headers: Readonly<Record<string, string>>, longestWaitMs: number): FetchLike {
  const refreshes = new Map<string, Promise<Response>>();

  return async (url, init = {}) => {
    const sent = new Headers(init.headers);
    rememberSecretsIn({ authorization: sent.get("authorization") ?? "" });
    // The `headers` option is for the MCP server, but the client adds it to requests for tokens too.
    if (new URL(url).origin !== server.origin) {
      for (const [name, value] of Object.entries(headers)) if (sent.get(name) === value) sent.delete(name);
    }
    const proxy = (await dispatcherFor(new URL(url), loadUndici)) as Dispatcher | undefined;
    const dispatcher = patientDispatcher(longestWaitMs, proxy);
    const send = () => fetch(url, { ...init, headers: sent, dispatcher } as RequestInit);
    const token = init.body instanceof URLSearchParams && init.body.get("refresh_token");
    if (!token) return send();

    // Parallel calls all meet an expired token, but a refresh token may work only once. So they share one request.
    rememberSecretsIn({ token });
    const shared = refreshes.get(token) ?? send().finally(() => refreshes.delete(token));
    refreshes.set(token, shared);
    return (await shared).clone();
  };
}

/**
 * Node's `fetch` gives up after 300 seconds of silence, whatever `idleTimeoutMs` says. This lifts that limit and
 * sends through the proxy, or else the process's own dispatcher. Other runtimes ignore the option.
 */
function patientDispatcher(longestWaitMs: number, proxy: Dispatcher | undefined): Dispatcher {
  const version = Number.parseInt(process.versions.undici ?? "", 10) >= 8 ? 2 : 1;
  const key = Symbol.for(`undici.globalDispatcher.${version}`);
  // The client does not abort a request that it gives up on, so a later limit is still needed to free the socket.
  const timeouts = { headersTimeout: longestWaitMs + 10_000, bodyTimeout: 0 };
  return {
    dispatch: (options, handler) =>
      (proxy ?? (Reflect.get(globalThis, key) as Dispatcher)).dispatch({ ...options, ...timeouts }, handler),
  };
}
