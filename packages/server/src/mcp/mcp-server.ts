import type { ClientCapabilities, Server } from "@modelcontextprotocol/server";
import type { Assistant } from "@topica/core";
import { quote } from "@topica/core/internal";
import { errorReporterOf } from "@topica/core/runtime";
import type { ApiError } from "../api-types.ts";
import { errorResponse } from "../http/errors.ts";
import { MAX_ROUNDS, type OlderSession } from "./older-clients.ts";
import type { Sdk } from "./sdk.ts";
import { type McpCaller, type Round, type RoundResult, ToolCall } from "./tool-call.ts";
import { errorResult, toolNameOf, toolOf } from "./tools.ts";

/** What differs between HTTP and stdio. */
export interface Connection {
  /** Whether the server is stopping. That aborts its requests too, but must not cancel their runs. */
  isClosing(): boolean;
  readonly olderSession?: OlderSession | undefined;
}

/** The assistants that a caller may chat with. */
export async function offeredTo({ service, rights }: McpCaller): Promise<Assistant[]> {
  const offered: Assistant[] = [];
  for (const assistant of service.assistants.values())
    if (await rights.allows("chat", { assistant: assistant.name })) offered.push(assistant);
  return offered;
}

/** A client that declares elicitation without naming a mode means forms. */
export function showsForms(capabilities: ClientCapabilities | undefined): boolean {
  const modes = capabilities?.elicitation;
  return modes !== undefined && (modes.form !== undefined || modes.url === undefined);
}

/** An MCP server for one caller, with a tool for each assistant. It holds no state, so each request may have its own. */
export function createMcpServer(sdk: Sdk, caller: McpCaller, connection: Connection): Server {
  const server = new sdk.Server(
    { name: "topica", version: "1" },
    { capabilities: { tools: {} }, inputRequired: { maxRounds: MAX_ROUNDS } },
  );
  /** As much of an error as the HTTP API would tell this caller. */
  async function shown(error: unknown): Promise<ApiError> {
    const mayInspect = await caller.rights.allows("inspect", {}).catch(() => false);
    return (await errorResponse(error, errorReporterOf(caller.service.container), mayInspect).json()) as ApiError;
  }
  const offered = () =>
    offeredTo(caller).catch(async (error) => {
      throw new sdk.ProtocolError(sdk.ProtocolErrorCode.InternalError, (await shown(error)).message);
    });

  server.setRequestHandler("tools/list", async () => ({ tools: (await offered()).map(toolOf) }));
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
    const assistant = (await offered()).find((each) => toolNameOf(each) === params.name);
    if (!assistant)
      throw new sdk.ProtocolError(sdk.ProtocolErrorCode.InvalidParams, `There is no tool ${quote(params.name)}.`);
    const progressToken = mcpReq._meta?.progressToken;
    const report = (progress: number, message: string) => {
      // A client that has gone is noticed through the signal.
      mcpReq.notify({ method: "notifications/progress", params: { progressToken, progress, message } }).catch(() => {});
    };
    const round: Round = {
      args: params.arguments,
      runId: mcpReq.requestState<string>(),
      responses: mcpReq.inputResponses,
      showsForms: showsForms(
        Object(mcpReq.envelope)[sdk.CLIENT_CAPABILITIES_META_KEY] ?? server.getClientCapabilities(),
      ),
      report: progressToken === undefined ? undefined : report,
      signal: mcpReq.signal,
      isCancelled: () => !connection.isClosing(),
    };
    const serve = (each: Round): Promise<RoundResult> =>
      new ToolCall(sdk, caller, assistant, each).serve().catch(async (error) => errorResult(await shown(error)));
    return connection.olderSession?.serveCall(server, mcpReq.id, round, serve) ?? serve(round);
  });
  return server;
}
