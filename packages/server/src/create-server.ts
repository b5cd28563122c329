import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { errorReporterOf } from "@topica/core/runtime";
import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import { identify } from "./http/access.ts";
import { RequestBody } from "./http/body.ts";
import { errorResponse } from "./http/errors.ts";
import { routedPath } from "./http/hook-request.ts";
import { openApi } from "./http/openapi.ts";
import { type Route, route, serveRoute } from "./http/route.ts";
import { mcpRoute } from "./mcp/mcp-route.ts";
import { checkToolNames } from "./mcp/tools.ts";
import type { ServerOptions } from "./options.ts";
import { ACTIONS } from "./rights/caller.ts";
import type { Rights } from "./rights/rights.ts";
import { actionRoutes } from "./routes/actions.ts";
import { agUiRoute } from "./routes/ag-ui.ts";
import { chatRoutes } from "./routes/chat.ts";
import { conversationRoutes } from "./routes/conversations.ts";
import { listRoutes } from "./routes/lists.ts";
import { previewRoute } from "./routes/preview.ts";
import { readRoutes } from "./routes/reads.ts";
import { theServer } from "./routes/subjects.ts";
import { Service } from "./service.ts";

export const ROUTES = [
  ...listRoutes,
  ...conversationRoutes,
  ...readRoutes,
  previewRoute,
  ...actionRoutes,
  ...chatRoutes,
  agUiRoute,
  mcpRoute,
];

/**
 * Creates a Hono app with the API under `/api`. Mount it in your own app, or use `startServer` to listen on a port.
 *
 * @example
 * import type { Assistant } from "topica";
 * import { createServer } from "topica/server";
 *
 * declare const assistant: Assistant;
 * declare function userIdOf(request: Request): Promise<string | undefined>;
 *
 * const app = createServer({
 *   assistants: [assistant],
 *   async authenticate(request) {
 *     const userId = await userIdOf(request);
 *     return userId ? { userId, may: ["chat"] } : undefined;
 *   },
 * });
 * export const POST = (request: Request) => app.fetch(request);
 */
export function createServer(options: ServerOptions = {}): Hono {
  const service = new Service(options);
  const app = new Hono();
  const routes = ROUTES.filter((each) => each !== mcpRoute || options.mcp);
  if (options.mcp) {
    checkToolNames(service.assistants.values());
    // This is how an MCP client learns that there is no stream of notifications, and no session to end.
    app.on(["GET", "DELETE"], "/api/mcp", (c) => c.body(null, 405, { allow: "POST" }));
  }
  // A page of another origin can read only the headers that are named here.
  const exposeHeaders = ["retry-after", "content-disposition", "mcp-session-id"];
  const sharing = options.origins?.length && cors({ origin: [...options.origins], credentials: true, exposeHeaders });
  const document = route({
    route: "GET /api/openapi.json",
    operationId: "getOpenApi",
    summary: "The OpenAPI document of the other routes",
    responses: {},
    about: theServer,
    action: ACTIONS,
    handle: async ({ base }) => openApi(routes, base, options.token !== undefined),
  });
  // Each route guards itself. Middleware on `/api/*` would also guard the routes of an app that this is mounted in.
  for (const definition of [...routes, document]) {
    const [method, path] = definition.route.split(" ") as [string, string];
    if (sharing) app.use(path, sharing);
    app.on(method, path, async (c) => {
      const response = await respond(c, definition, service, options);
      response.headers.set("cache-control", "no-store, no-transform");
      response.headers.set("x-content-type-options", "nosniff");
      // Hono drops the body of a HEAD without a word, and a stream would follow its run for nobody.
      if (c.req.method === "HEAD" && response.headers.get("content-type") === "text/event-stream")
        await response.body?.cancel();
      return response;
    });
  }
  app.notFound((c) => {
    const text = `There is no route ${c.req.method} ${quote(c.req.path)}. /api/openapi.json lists them.`;
    return errorResponse(new TopicaError("ROUTE_NOT_FOUND", text), () => {}, false);
  });
  return app;
}

async function respond(c: Context, definition: Route, service: Service, options: ServerOptions): Promise<Response> {
  let rights: Rights | undefined;
  try {
    const ownSegments = definition.route.split("/").length - 1;
    const base = routedPath(c).split("/").slice(0, -ownSegments).join("/");
    const body = new RequestBody(c, service.maxBodyBytes);
    rights = await identify(c, options, body, base);
    return await serveRoute(definition, c, body, { service, rights, base });
  } catch (error) {
    const mayInspect = await rights?.allows("inspect", {}).catch(() => false);
    return errorResponse(error, errorReporterOf(service.container), mayInspect ?? false);
  }
}
