import { TopicaError } from "@topica/core";
import { z } from "zod";
import { route } from "../http/route.ts";
import { createMcpServer, offeredTo, showsForms } from "./mcp-server.ts";
import { newSessionId, OlderSession } from "./older-clients.ts";
import { loadSdk } from "./sdk.ts";

const SESSION_HEADER = "mcp-session-id";
const message = z.looseObject({ jsonrpc: z.literal("2.0") });

export const mcpRoute = route({
  route: "POST /api/mcp",
  operationId: "serveMcp",
  summary: "Offer the assistants as tools to an MCP client",
  input: message,
  responses: { 200: { "application/json": message, "text/event-stream": message }, 202: {} },
  // One assistant to chat with is enough to connect. Each tool is checked again when it is listed or called.
  about: async (call) => ({ assistant: (await offeredTo(call))[0]?.name }),
  action: "chat",
  async handle(call) {
    const { input, rights, http } = call;
    const sdk = await loadSdk();
    const sessionId = call.header(SESSION_HEADER);
    const session = sessionId === undefined ? undefined : new OlderSession(rights.userId, sessionId);
    if (input.method === "notifications/cancelled") session?.cancel(Object(input.params).requestId);
    if (session && sdk.isJSONRPCResponse(input)) {
      if (session.respond(input.id, "result" in input ? input.result : undefined))
        return new Response(null, { status: 202 });
      throw new TopicaError("WAIT_CONFLICT", "This form has closed, or its call is served by another process.");
    }

    const isClosing = () => http.env?.incoming?.socket?.server?.listening === false;
    const handler = sdk.createMcpHandler(
      ({ era }) => {
        const olderSession =
          era === "legacy" ? (session ?? new OlderSession(rights.userId, newSessionId(false))) : undefined;
        return createMcpServer(sdk, call, { isClosing, olderSession });
      },
      // A stream has comments that keep proxies from closing it during a long run.
      { responseMode: input.method === "tools/call" ? "sse" : "auto" },
    );
    const { url, method, headers, signal } = http.req.raw;
    const response = await handler.fetch(new Request(url, { method, headers, signal }), { parsedBody: input });
    if (response.ok && sdk.isInitializeRequest(input))
      response.headers.set(SESSION_HEADER, newSessionId(showsForms(input.params.capabilities)));
    return response;
  },
});
