import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { errorReporterOf } from "@topica/core/runtime";
import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import { identify } from "./http/access.ts";
import { errorResponse, json } from "./http/errors.ts";
import { openApi } from "./http/openapi.ts";
import { serveRoute } from "./http/route.ts";
import type { Caller, ServerOptions } from "./options.ts";
import { actionRoutes } from "./routes/actions.ts";
import { agUiRoute } from "./routes/ag-ui.ts";
import { listRoutes } from "./routes/lists.ts";
import { readRoutes } from "./routes/reads.ts";
import { Service } from "./service.ts";

export const ROUTES = [...listRoutes, ...readRoutes, ...actionRoutes, agUiRoute];

/** A Hono app with the API under `/api`. Mount it in your own app, or let `startServer` listen with it. */
export function createServer(options: ServerOptions = {}): Hono {
  const service = new Service(options);
  const app = new Hono();
  // A page of another origin can read only the headers that are named here.
  const exposeHeaders = ["retry-after", "content-disposition"];
  const sharing = options.origins?.length && cors({ origin: [...options.origins], credentials: true, exposeHeaders });
  // Each route guards itself. Middleware on `/api/*` would also guard the routes of an app that this is mounted in.
  const add = (method: string, path: string, handle: (c: Context, caller: Caller) => Promise<Response>) => {
    if (sharing) app.use(path, sharing);
    app.on(method, path, async (c) => {
      const response = await identify(c, options)
        .then((caller) => handle(c, caller))
        .catch((error) => errorResponse(error, errorReporterOf(service.container)));
      response.headers.set("cache-control", "no-store, no-transform");
      response.headers.set("x-content-type-options", "nosniff");
      // Hono drops the body of a HEAD without a word, and a stream would follow its run for nobody.
      if (c.req.method === "HEAD" && response.headers.get("content-type") === "text/event-stream")
        await response.body?.cancel();
      return response;
    });
  };
  for (const definition of ROUTES) {
    const [method, path] = definition.route.split(" ") as [string, string];
    add(method, path, (c, caller) => serveRoute(definition, c, service, caller));
  }
  const document = "/api/openapi.json";
  add("GET", document, async (c) =>
    json(openApi(ROUTES, c.req.path.slice(0, -document.length), options.token !== undefined)),
  );
  app.notFound((c) => {
    const text = `There is no route ${c.req.method} ${quote(c.req.path)}. ${document} lists them.`;
    return errorResponse(new TopicaError("ROUTE_NOT_FOUND", text), () => {});
  });
  return app;
}
