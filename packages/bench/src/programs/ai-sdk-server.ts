import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { convertToModelMessages, streamText, type UIMessage } from "ai";
import { Hono } from "hono";
import { supportSettings } from "../agent/ai-sdk-agent.ts";
import { PACED_MODEL, withoutCalls } from "../agent/script.ts";
import { reportUsage } from "../chats/usage.ts";

const settings = supportSettings(withoutCalls(process.argv[2] as string, PACED_MODEL));
const app = new Hono().post("/api/chat/support", async (c) => {
  const { messages } = await c.req.json<{ messages: UIMessage[] }>();
  return streamText({ ...settings, messages: await convertToModelMessages(messages) }).toUIMessageStreamResponse();
});
// It listens as Topica's server does.
const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
await once(server.listen({ port: 0, host: "127.0.0.1", backlog: 2048 }), "listening");
reportUsage(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, () => 0);
