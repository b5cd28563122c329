import type { AuthProvider, Transport } from "@modelcontextprotocol/client";
import { addressOf, rememberSecretsIn } from "@topica/core/internal";
import { mcpFetch } from "./mcp-fetch.ts";
import { type HttpServer, type McpToolOptions, type StdioServer, timeoutsOf } from "./mcp-options.ts";

export type ServerTransport = Transport & { terminateSession?(): Promise<void> };

const CONNECTION_LOST = "The connection ended before the answer";
/** As much as a value may have. Past it the client ends a stdio server. */
export const MAX_MESSAGE_MIB = 16;

export async function stdioTransport(options: StdioServer, onStderr: (text: string) => void): Promise<ServerTransport> {
  const { StdioClientTransport } = await import("@modelcontextprotocol/client/stdio");
  const { command, args = [], env, cwd } = options;
  rememberSecretsIn(env);
  const maxBufferSize = MAX_MESSAGE_MIB * 2 ** 20;
  const transport = new StdioClientTransport({ command, args: [...args], env, cwd, stderr: "pipe", maxBufferSize });
  transport.stderr?.on("data", (chunk) => onStderr(String(chunk)));
  return transport;
}

export async function httpTransport(
  options: McpToolOptions & HttpServer,
  kind: "http" | "sse",
): Promise<ServerTransport> {
  const { SSEClientTransport, StreamableHTTPClientTransport } = await import("@modelcontextprotocol/client");
  const { url, headers } = addressOf(options.url, options.headers);
  const { idleTimeoutMs, connectTimeoutMs } = timeoutsOf(options);
  const settings = {
    requestInit: { headers },
    authProvider: options.authProvider as AuthProvider | undefined,
    fetch: mcpFetch(url, headers, Math.max(idleTimeoutMs, connectTimeoutMs)),
  };
  if (kind === "sse") return new SSEClientTransport(url, settings);

  const transport: ServerTransport = new StreamableHTTPClientTransport(url, settings);
  const send = transport.send.bind(transport);
  // When a request's stream breaks for good, the client would wait for its timeout. It ignores a second answer.
  transport.send = (message, options) => {
    if (!("method" in message && "id" in message && /^(tools\/call|resources|prompts)/.test(message.method))) {
      return send(message, options);
    }
    const lost = { jsonrpc: "2.0" as const, id: message.id, error: { code: -32000, message: CONNECTION_LOST } };
    return send(message, { ...options, onRequestStreamEnd: () => transport.onmessage?.(lost) });
  };
  return transport;
}
