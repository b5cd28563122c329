import { createMcpHandler } from "@modelcontextprotocol/server";
import { serve } from "../tools.fixture.ts";

/** Serves an `McpServer` of the official SDK on loopback. `guard` may answer a request in its place. */
export function serveMcp(createServer, guard = (_request) => undefined) {
  const handler = createMcpHandler(createServer);
  return serve(async (request, response) => {
    const early = await guard(request);
    if (early) return early;
    const { method, headers, path, body } = request;
    const init = { method, headers, body: body ? JSON.stringify(body) : undefined };
    const reply = await handler.fetch(new Request(`http://${headers.host}${path}`, init));
    response.writeHead(reply.status, Object.fromEntries(reply.headers));
    for await (const chunk of reply.body ?? []) response.write(chunk);
    response.end();
  });
}
