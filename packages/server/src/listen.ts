import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { TopicaError } from "@topica/core";
import { checkOptions, messageOf, quote } from "@topica/core/internal";
import { createServer } from "./create-server.ts";
import { isLoopback } from "./http/access.ts";
import { loadSdk } from "./mcp/sdk.ts";
import { OPTIONS, type ServerOptions } from "./options.ts";

/** Longer than clients and proxies keep an idle connection, so that none sends a request on one that is closing. */
const KEEP_ALIVE_MS = 75_000;

/** Where to listen. */
export interface ListenOptions {
  /** Default 4747. With 0, any free one. */
  readonly port?: number | undefined;
  /** Default 127.0.0.1. Any address but loopback needs a `token` or `authenticate`. */
  readonly host?: string | undefined;
}

/** A server that is listening. */
export interface RunningServer {
  readonly url: string;
  /** Stops listening and closes open streams. Runs continue until `container.shutdown()`. */
  close(): Promise<void>;
}

/**
 * Serves the API over HTTP.
 *
 * @example
 * import type { Assistant } from "topica";
 * import { startServer } from "topica/server";
 *
 * declare const assistant: Assistant;
 *
 * const server = await startServer({ assistants: [assistant], port: 4747 });
 * console.log(server.url);
 */
export async function startServer(options: ServerOptions & ListenOptions = {}): Promise<RunningServer> {
  return startServerWithFallback(options, undefined);
}

/** Answers requests outside `/api`, whoever sends them. */
export type Fallback = (request: Request) => Response | Promise<Response>;

/** Serves the API, and beside it the fallback's pages. */
export async function startServerWithFallback(
  options: ServerOptions & ListenOptions,
  fallback: Fallback | undefined,
): Promise<RunningServer> {
  checkOptions(options, [...OPTIONS, "port", "host"]);
  const { port = 4747, host = "127.0.0.1", ...serving } = options;
  const app = createServer(serving);
  // A missing package is reported now, and not to the first caller.
  if (serving.mcp) await loadSdk();
  if (!isLoopback(host) && serving.token === undefined && !serving.authenticate) {
    const text = `Listening on ${quote(host)} would let anyone on the network read and start runs.`;
    throw new TopicaError("INVALID_ARGUMENT", `${text} Give the server a token or an authenticate hook.`);
  }
  const fetch: typeof app.fetch = (request, env) =>
    fallback && !new URL(request.url).pathname.startsWith("/api/") ? fallback(request) : app.fetch(request, env);
  const server = createHttpServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    getRequestListener(fetch, { overrideGlobalObjects: false }),
  );
  try {
    await once(server.listen({ port, host: host.replace(/^\[|\]$/g, ""), backlog: 2048 }), "listening");
  } catch (cause) {
    const inUse = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const problem = inUse ? "it is in use. Choose another port." : messageOf(cause);
    throw new TopicaError("SERVER_FAILED", `Cannot listen on port ${port} of ${quote(host)}: ${problem}`, { cause });
  }
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
