import { setTimeout as sleep } from "node:timers/promises";
import { auth, ClientCredentialsProvider } from "@modelcontextprotocol/client";
import { McpServer } from "@modelcontextprotocol/server";
import { expect, onTestFinished, test } from "vitest";
import { McpTool } from "../mcp.ts";
import { resultsOf, serve } from "../tools.fixture.ts";
import { serveMcp } from "./mcp-server.fixture.ts";

/** An MCP server behind an authorization server whose refresh tokens work once. */
async function protectedServer() {
  const state = { issued: 0, valid: undefined, calls: 0 };
  const login = await serve(async ({ path, body }) => {
    if (path === "/register") return { status: 201, body: { ...body, client_id: "app" } };
    if (path !== "/token") {
      const endpoints = { authorization_endpoint: `${login.url}/authorize`, token_endpoint: `${login.url}/token` };
      const rest = { registration_endpoint: `${login.url}/register`, response_types_supported: ["code"] };
      return { body: { issuer: login.url, ...endpoints, ...rest, code_challenge_methods_supported: ["S256"] } };
    }
    if (body.refresh_token && body.refresh_token !== `refresh-${state.issued}`)
      return { status: 400, body: { error: "invalid_grant" } };
    state.issued++;
    await sleep(500);
    state.valid = `made-up-access-${state.issued}`;
    return { body: { access_token: state.valid, token_type: "Bearer", refresh_token: `refresh-${state.issued}` } };
  });
  const createServer = () => {
    const server = new McpServer({ name: "test", version: "1" });
    server.registerTool("count", {}, () => ({ content: [{ type: "text", text: String(++state.calls) }] }));
    return server;
  };
  const mcp = await serveMcp(createServer, ({ path, headers }) => {
    if (path.startsWith("/.well-known")) return { body: { resource: mcp.url, authorization_servers: [login.url] } };
    if (state.isBroken) return { status: 500, body: `Failed for ${state.valid}` };
    if (headers.authorization !== `Bearer ${state.valid}`) return { status: 401, body: "" };
  });
  return { url: mcp.url, state, login };
}

/** What an app writes to keep one user's login. */
function userProvider() {
  const saved = {};
  const keep = (name) => (value) => void Reflect.set(saved, name, value);
  const redirectUrl = "http://127.0.0.1/callback";
  return {
    saved,
    redirectUrl,
    clientMetadata: { redirect_uris: [redirectUrl] },
    clientInformation: () => saved.client,
    saveClientInformation: keep("client"),
    tokens: () => saved.tokens,
    saveTokens: keep("tokens"),
    codeVerifier: () => saved.verifier,
    saveCodeVerifier: keep("verifier"),
    discoveryState: () => saved.discovery,
    saveDiscoveryState: keep("discovery"),
    redirectToAuthorization: keep("loginPage"),
  };
}

async function connect(options) {
  const tool = await McpTool.connect(options);
  onTestFinished(() => tool.close());
  return tool;
}

test("a user logs in, and parallel calls that meet an expired token share one refresh and run once each", async () => {
  const { url, state, login } = await protectedServer();
  const authProvider = userProvider();
  await expect(connect({ url, authProvider })).rejects.toMatchObject({
    retryable: false,
    message: expect.stringContaining("Finish the login"),
  });
  expect(authProvider.saved.loginPage.href).toContain(`${login.url}/authorize?`);
  await auth(authProvider, { serverUrl: url, authorizationCode: "made-up-code" });

  const tool = await connect({ url, authProvider });
  state.valid = undefined;
  const results = await resultsOf(tool, ["count"], ["count"], ["count"]);
  expect(results.map(({ content }) => content).sort()).toEqual(["1", "2", "3"]);
  expect(state.issued).toBe(2);

  Object.assign(state, { valid: undefined, issued: 99 });
  expect((await resultsOf(tool, ["count"]))[0].content).toContain('refused the call of "count"');
});

test("a service logs in by itself, its token is masked, and its headers stay with the MCP server", async () => {
  const { url, state, login } = await protectedServer();
  const authProvider = new ClientCredentialsProvider({
    clientId: "app",
    clientSecret: "made-up",
    expectedIssuer: login.url,
  });
  const tool = await connect({ url, authProvider, headers: { "x-api-key": "made-up-gateway-key" } });
  expect(await resultsOf(tool, ["count"])).toMatchObject([{ content: "1" }]);
  expect(JSON.stringify(login.requests)).not.toContain("made-up-gateway-key");
  state.isBroken = true;
  expect((await resultsOf(tool, ["count"]))[0].content).toContain("Failed for ***");
});
