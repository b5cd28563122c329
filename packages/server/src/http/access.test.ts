import { once } from "node:events";
import { get } from "node:http";
import { Container } from "topica";
import { createServer, startServer } from "topica/server";
import { expect, test } from "vitest";
import { client, serve } from "../server.fixture.ts";

test("on loopback, a foreign Host or Origin is refused", async () => {
  const { url } = await serve({ origins: ["https://app.example"] });
  const statusWith = async (headers) => {
    const [response] = await once(get(`${url}/api/runs`, { headers }), "response");
    return response.resume().statusCode;
  };
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  for (const host of ["other.example", "localhost.other.example", "127.0.0.1.other.example:80"])
    expect(await statusWith({ host })).toBe(403);
  for (const origin of ["https://other.example", "null", "http://localhost.other.example"])
    expect(await statusWith({ origin })).toBe(403);
  for (const headers of [
    { host: "localhost:1" },
    { host: "[::1]:1" },
    { origin: url },
    { origin: "https://app.example" },
  ]) {
    expect(await statusWith(headers)).toBe(200);
  }
});

test("only a listed origin gets past a browser's preflight", async () => {
  const { url, send } = await serve({ origins: ["https://app.example"], token: "made-up-token" });
  const allowed = async (origin) => {
    const response = await fetch(`${url}/api/runs`, {
      method: "OPTIONS",
      headers: { origin, "access-control-request-method": "POST" },
    });
    return response.headers.get("access-control-allow-origin");
  };
  expect([await allowed("https://app.example"), await allowed("https://other.example")]).toEqual([
    "https://app.example",
    null,
  ]);
  const refused = await send("/runs", undefined, { origin: "https://app.example" });
  expect([refused.status, refused.headers.get("access-control-allow-origin")]).toEqual([401, "https://app.example"]);
  expect(refused.headers.get("access-control-expose-headers")).toContain("retry-after");
});

test("without credentials it neither listens on another address nor answers one", async () => {
  const container = new Container();
  await expect(startServer({ container, host: "0.0.0.0", port: 0 })).rejects.toThrow(/Give the server a token/);
  const incoming = { socket: { remoteAddress: "192.0.2.1" } };
  expect((await createServer({ container }).request("/api/runs", {}, { incoming })).status).toBe(403);
  expect(() => createServer({ container, token: "" })).toThrow(/non-empty/);
});

test("a port that is in use is named", async () => {
  const port = Number(new URL((await serve()).url).port);
  await expect(startServer({ container: new Container(), port })).rejects.toThrow(
    `port ${port} of "127.0.0.1": it is in use`,
  );
});

test("a token is needed on every route", async () => {
  const { refusal, call } = await serve({ token: "made-up-token" });
  const { paths } = (await call("/openapi.json", undefined, { authorization: "Bearer made-up-token" })).body;
  for (const [path, methods] of Object.entries({ ...paths, "/api/openapi.json": { get: {} } })) {
    for (const method of Object.keys(methods)) {
      const request = [path.slice(4), method === "post" ? {} : undefined];
      expect([await refusal(...request), await refusal(...request, { authorization: "Bearer made-up" })]).toEqual(
        Array(2).fill("401 UNAUTHORIZED"),
      );
    }
  }
});

const byHeader = ({ headers }) => (headers.has("x-user") ? { userId: headers.get("x-user") } : undefined);

test("a hook confines a caller to their own runs and conversations", async () => {
  const { url, refusal, support } = await serve({ authenticate: byHeader });
  const [owner, other] = ["owner", "other"].map((user) => client(url, { "x-user": user }));
  const start = { assistant: "front", input: "refund 1", wait: true };
  const { waiting } = await owner.json("/runs", { ...start, assistantRequestId: "r", conversationId: "c" });
  const child = (await owner.json("/runs/r")).children[0].assistantRequestId;
  await other.json("/runs", { assistant: "words", input: "a", assistantRequestId: "mine", wait: true });
  expect(await refusal("/runs")).toBe("401 UNAUTHORIZED");

  for (const path of ["", "/steps", "/steps/0", "/causes", "/events", "/updates", "/export", "/diff/mine"]) {
    for (const id of ["r", encodeURIComponent(child)])
      expect(await other.refusal(`/runs/${id}${path}`)).toBe("404 RUN_NOT_FOUND");
  }
  const actions = {
    answer: { waitId: waiting[0].id, value: { approved: true } },
    signal: { topic: "t", value: 1 },
    cancel: {},
    resume: {},
    fork: { from: "0" },
  };
  for (const [verb, body] of Object.entries(actions))
    expect(await other.refusal(`/runs/r/${verb}`, body)).toBe("404 RUN_NOT_FOUND");
  expect(await other.refusal("/runs/mine/diff/r")).toBe("404 RUN_NOT_FOUND");
  expect(await other.refusal("/runs", { ...start, assistantRequestId: "r" })).toBe("409 RUN_CONFLICT");
  expect(await other.refusal("/runs", { ...start, conversationId: "c" })).toBe("403 FORBIDDEN");
  expect(await other.refusal("/runs", { ...start, userId: "owner" })).toBe("403 FORBIDDEN");
  expect(await other.refusal("/runs/mine/fork", { from: "0", conversationId: "c" })).toBe("403 FORBIDDEN");
  const chat = { threadId: "c", runId: "x", messages: [{ role: "user", content: "hi" }] };
  expect(await other.refusal("/agui/support", chat)).toBe("403 FORBIDDEN");
  const resume = [{ interruptId: `r/${waiting[0].id}`, status: "cancelled" }];
  expect(await other.refusal("/agui/front", { ...chat, resume })).toBe("404 RUN_NOT_FOUND");

  expect((await other.json("/runs?userId=owner&children=true")).runs).toMatchObject([{ assistantRequestId: "mine" }]);
  expect((await other.json("/runs?parentId=r")).runs).toEqual([]);
  expect((await other.json("/waits?userId=owner")).waits).toEqual([]);
  expect((await other.json("/conversations/c")).turns).toEqual([]);
  expect((await other.json("/stats?userId=owner")).nodes.map(({ assistant }) => assistant)).not.toContain("front");
  expect((await owner.json("/runs/r")).status).toBe("waiting");

  await support.run("hello", { assistantRequestId: "guest", conversationId: "c", userId: "other" });
  expect(await other.refusal("/runs/guest/export")).toBe("403 FORBIDDEN");
});

test("of two users who begin one conversation at once, one gets it", async () => {
  const { call } = await serve({ authenticate: byHeader });
  const starts = ["a", "b"].map((user) =>
    call("/runs", { assistant: "support", input: "hi", conversationId: "c" }, { "x-user": user }),
  );
  expect((await Promise.all(starts)).map(({ status }) => status).sort()).toEqual([202, 403]);
});

test("a form of another site cannot use a caller's cookie", async () => {
  const { refusal, support, json } = await serve({ authenticate: () => ({}) });
  await support.run("refund 1", { assistantRequestId: "r" });
  expect(await refusal("/runs/r/cancel", "", { origin: "https://other.example", "content-type": "text/plain" })).toBe(
    "403 FORBIDDEN",
  );
  expect((await json("/runs/r")).status).toBe("waiting");
});

test.each([
  () => ({ userId: undefined }),
  () => ({ id: "u" }),
  () => "u",
  () => new Response("Sign in.", { status: 401 }),
  () => new Error("Sign in."),
  () => [],
  () => new Map([["userId", "u"]]),
  () => Promise.reject(new Error("a private detail")),
])("a hook that goes wrong grants nothing, and tells only the log (%#)", async (authenticate) => {
  const { call, errors } = await serve({ authenticate });
  expect(await call("/runs")).toEqual({
    status: 500,
    body: { code: "SERVER_FAILED", message: "The server failed. Its log says why." },
  });
  expect(errors).toHaveLength(1);
});

test("a misspelt hook is refused, and does not leave the server open", () => {
  expect(() => createServer({ authenticated: byHeader })).toThrow('There is no option "authenticated"');
});

test("of a user's record that the hook gives, only the id counts", async () => {
  const { json } = await serve({ authenticate: () => ({ userId: "owner", status: "active", role: "admin" }) });
  await json("/runs", { assistant: "words", input: "a", assistantRequestId: "mine", wait: true });
  expect((await json("/runs")).runs).toMatchObject([{ assistantRequestId: "mine" }]);
});
