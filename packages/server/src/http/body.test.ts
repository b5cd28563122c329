import { once } from "node:events";
import { getRequestListener } from "@hono/node-server";
import { desk } from "@topica/fixtures/desk";
import express from "express";
import { Container } from "topica";
import { createServer } from "topica/server";
import { expect, onTestFinished, test } from "vitest";
import { client, serve } from "../server.fixture.ts";

const start = { assistant: "words", input: "é", wait: true };

test.each([
  ["json", (request) => request.json()],
  ["text", async (request) => JSON.parse(await request.text())],
  ["arrayBuffer", async (request) => JSON.parse(Buffer.from(await request.arrayBuffer()).toString())],
  ["body", (request) => new Response(request.body).json()],
  ["clone", (request) => request.clone().json()],
])("a hook reads the body by %s, within the limit, and the route still gets it", async (_, read) => {
  const authenticate = async (request) => ((await read(request)).assistant === "words" ? { userId: "u" } : undefined);
  const { json, refusal, url } = await serve({ authenticate, maxBodyBytes: 2000 });
  expect((await json("/runs", start)).text).toBe("É");
  expect(await refusal("/runs", { ...start, assistant: "support" })).toBe("401 UNAUTHORIZED");
  const body = ReadableStream.from(Array(10).fill(Buffer.alloc(1000, " ")));
  expect((await fetch(`${url}/api/runs`, { method: "POST", body, duplex: "half" })).status).toBe(413);
});

test("an id that would be rounded is refused", async () => {
  const { call } = await serve();
  expect(await call("/runs", '{"assistant":"order","input":{"item":"a","id":1234567890123456789}}')).toEqual({
    status: 400,
    body: { code: "INVALID_VALUE", message: "The number 1234567890123456789 would be rounded. Write it as a string." },
  });
});

async function behind(middleware) {
  const app = createServer({ assistants: [desk(new Container()).words] });
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = express().use(middleware).use(listener).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return client(`http://127.0.0.1:${server.address().port}`);
}

test.each(["json", "raw", "text", "urlencoded"])("the server works behind express.%s()", async (parser) => {
  const { json } = await behind(express[parser](parser === "urlencoded" ? {} : { type: "*/*" }));
  const { text, assistantRequestId } = await json("/runs", start);
  expect(text).toBe("É");
  expect((await json(`/runs/${assistantRequestId}/cancel`, "")).status).toBe("completed");
});

test("middleware that reads the body and drops it is named as the cause", async () => {
  const { json } = await behind((request, _, next) => request.resume().on("end", next));
  expect((await json("/runs", start)).message).toMatch(/^Middleware has read the request's body/);
});
