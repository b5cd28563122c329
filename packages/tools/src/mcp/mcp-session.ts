import type { Client, ElicitRequest, ElicitResult, Tool as ServerTool } from "@modelcontextprotocol/client";
import { importPeer } from "@topica/core/internal";
import { connectFailure, isOverflow, mcpError, statusOf } from "./mcp-failures.ts";
import { type McpToolOptions, timeoutsOf } from "./mcp-options.ts";
import { repaired } from "./mcp-repairs.ts";
import { resultValidator } from "./mcp-schemas.ts";
import { httpTransport, type ServerTransport, stdioTransport } from "./mcp-transports.ts";

/** Only to end a list that never does. The client's own bound is 64. */
const MAX_PAGES = 1000;
/** How a server of the older HTTP+SSE transport answers a POST to its stream's URL. */
const NOT_STREAMABLE = [400, 404, 405];

/** One open connection to a server. */
export interface Session {
  readonly client: Client;
  readonly transport: ServerTransport;
  readonly tools: readonly ServerTool[];
  /** The server keeps a session over HTTP, which it can forget. */
  readonly isStateful: boolean;
  /** The server has gone or forgotten this session, so the next call opens another. */
  lost: boolean;
  /** Why the client ended the server. Calls that are under way learn only that the connection closed. */
  overflow?: Error;
  /** Takes the server's questions for the one call that is under way. */
  onQuestion?: ((question: ElicitRequest["params"]) => ElicitResult) | undefined;
}

/** Starts or connects to a server, and lists its tools. */
export async function openSession(options: McpToolOptions): Promise<Session> {
  await importPeer("@modelcontextprotocol/client", () => import("@modelcontextprotocol/client"));
  let stderr = "";
  try {
    if (options.url === undefined) {
      const transport = await stdioTransport(options, (text) => {
        stderr = (stderr + text).slice(-2000);
      });
      // Over stdio, asking for the newest protocol starts the server twice. Only questions are worth that.
      return await connect(options, transport, options.elicitation ? "auto" : "legacy");
    }
    const overSse = async () => connect(options, await httpTransport(options, "sse"), "legacy");
    if (options.transport === "sse") return await overSse();
    return await connect(options, await httpTransport(options, "http"), "auto").catch((error: unknown) => {
      if (options.transport || !NOT_STREAMABLE.includes(statusOf(error) ?? 0)) throw error;
      // If that fails too, the first error says more, unless the stream exists and wants a login.
      return overSse().catch((second: unknown) => Promise.reject(statusOf(second) === 401 ? second : error));
    });
  } catch (error) {
    const { message, retryable } = connectFailure(error, options);
    throw mcpError(options, `${message}${stderr && ` It wrote:\n${stderr.trim()}`}`, retryable);
  }
}

async function connect(options: McpToolOptions, transport: ServerTransport, mode: "auto" | "legacy"): Promise<Session> {
  const { Client, isSpecType, SSEClientTransport, SseError } = await import("@modelcontextprotocol/client");
  const { AjvJsonSchemaValidator } = await import("@modelcontextprotocol/client/validators/ajv");
  const timeout = timeoutsOf(options).connectTimeoutMs;
  const client = new Client(
    { name: "topica", version: "1" },
    {
      versionNegotiation: { mode },
      capabilities: options.elicitation ? { elicitation: { form: {}, url: {} } } : {},
      listMaxPages: MAX_PAGES,
      jsonSchemaValidator: resultValidator(() => new AjvJsonSchemaValidator()),
      logger: {},
    },
  );
  try {
    await withDeadline(client.connect(transport, { timeout }), timeout);
    const receive = transport.onmessage;
    transport.onmessage = (message, extra) => receive?.(repaired(message, isSpecType.ContentBlock), extra);
    const { tools } = await client.listTools(undefined, { timeout });
    const isStateful = transport.sessionId !== undefined || transport instanceof SSEClientTransport;
    const session: Session = { client, transport, tools, isStateful, lost: false };
    if (options.elicitation) {
      client.setRequestHandler(
        "elicitation/create",
        ({ params }) => session.onQuestion?.(params) ?? { action: "cancel" },
      );
    }
    client.onclose = () => {
      session.lost = true;
    };
    client.onerror = (error) => {
      if (isOverflow(error)) Object.assign(session, { lost: true, overflow: error });
      // An SSE session ends with its stream. Left alone, the stream would reopen as a session that was never set up.
      if (error instanceof SseError) void client.close().catch(() => {});
    };
    return session;
  } catch (error) {
    await client.close().catch(() => {});
    await transport.close().catch(() => {});
    throw error;
  }
}

/** The client's own timeout covers requests, but not the wait for an SSE stream's first event. */
async function withDeadline(connecting: Promise<void>, timeoutMs: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${timeoutMs} ms (connectTimeoutMs)`)), timeoutMs);
  });
  await Promise.race([connecting, late]).finally(() => clearTimeout(timer));
}
