import { inspect } from "node:util";
import { Container } from "@topica/core";
import { describe, expect, it, vi } from "vitest";
import { AI_SDK } from "./servers/ai-sdk-models.fixture.ts";
import { json, KEY, named, streamed } from "./servers/model-server.fixture.ts";
import {
  agent,
  anthropic,
  failureOf,
  openai,
  PROTOCOLS,
  replyOf,
  responses,
  serve,
  updatesOf,
} from "./servers/providers.fixture.ts";

const retry = { maxAttempts: 3, backoffMs: 1 };
const errorOf = (model) => replyOf(model).then(expect.unreachable, (error) => error);

describe.each([...PROTOCOLS, ...AI_SDK])("$name", (provider) => {
  const { wire } = provider;
  const refusing = (status, message, headers = {}) => json(status, wire.error(status, message), headers);
  const beginning = wire.frames({ text: "A wrong start that never ends" }).slice(0, 4);
  const hanging = (response) =>
    response.writeHead(200, { "content-type": "text/event-stream" }).write(beginning.join(""));

  it.each([
    [400, false],
    [401, false],
    [403, false],
    [404, false],
    [408, true],
    [429, true],
    [500, true],
    [503, true],
    [529, true],
  ])("sends once and sorts status %i as retryable: %s", async (status, retryable) => {
    const { model, requests, url } = await serve(provider, refusing(status, "The server's own words"));
    const error = await errorOf(model);
    expect(error).toMatchObject({ code: "MODEL_FAILED", retryable, cause: { status } });
    expect(error.message).toContain(url);
    expect(error.message).toContain(`status ${status}: The server's own words`);
    expect(requests).toHaveLength(1);
  });

  it("waits as long as Retry-After says, with one layer of retries, and never retries a 401", async () => {
    const busy = refusing(503, "Busy");
    const { model, requests } = await serve(
      provider,
      refusing(429, "Slow down", { "retry-after": "0.2" }),
      busy,
      busy,
      refusing(401, "No"),
    );
    const assistant = agent(model, { retry });
    await failureOf(assistant.run("Go"));
    expect(requests).toHaveLength(3);
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(190);
    await failureOf(assistant.run("Go"));
    expect(requests).toHaveLength(4);
  });

  it.each([
    ["holds an error", streamed([...beginning, wire.streamError(503, "Overloaded")])],
    ["ends with no terminal marker", streamed(beginning)],
    ["is not JSON", streamed([...beginning, "event: content_block_delta\ndata: {broken\n\n"])],
    ["loses its connection", (response) => hanging(response) + response.write(": bye\n\n", () => response.destroy())],
  ])("retries a stream that %s, and readers keep only the new text", async (_, broken) => {
    const { model, requests } = await serve(provider, broken, { text: "Right." });
    const { updates, result } = await updatesOf(agent(model, { retry }).invoke("Go"));
    const shown = updates.reduce((text, update) => (update.type === "reset" ? "" : text + (update.text ?? "")), "");
    expect([shown, result.text, requests.length]).toEqual(["Right.", "Right.", 2]);
  });

  it("does not retry an error inside a stream that blames the request", async () => {
    const { model } = await serve(provider, streamed([wire.streamError(400, "Too long")]));
    expect(await errorOf(model)).toMatchObject({ retryable: false, message: expect.stringContaining("Too long") });
  });

  it.each([true, false])("fails on a web page in place of an answer (streaming: %s)", async (stream) => {
    const page = (response) => response.writeHead(200, { "content-type": "text/html" }).end("<html>Log in</html>");
    const { model, url } = await serve(provider, page);
    expect(await errorOf(model.stream(stream))).toMatchObject({
      code: "MODEL_FAILED",
      message: expect.stringContaining(url),
    });
  });

  it("times out on a stream of keep-alive comments, and closes it", async () => {
    const { model, requests } = await serve(provider, { text: "The SDK is loaded." }, (response) => {
      hanging(response);
      const timer = setInterval(() => response.write(": keep-alive\n\n"), 10);
      response.on("close", () => clearInterval(timer));
    });
    await replyOf(model);
    expect(await failureOf(agent(model.idleTimeout(400)).run("Go"))).toMatchObject({ code: "MODEL_TIMEOUT" });
    await expect.poll(() => requests.every(({ closed }) => closed), { timeout: 20_000 }).toBe(true);
  });

  it("closes the connection when the run is cancelled", async () => {
    const { model, requests } = await serve(provider, hanging);
    const controller = new AbortController();
    const read = async () => {
      for await (const { type } of agent(model).invoke("Go", { signal: controller.signal }))
        if (type === "delta") controller.abort();
    };
    await expect(read()).rejects.toMatchObject({ code: "RUN_CANCELLED" });
    await expect.poll(() => requests[0].closed, { timeout: 20_000 }).toBe(true);
  });

  it("names the URL of a server that cannot be reached", async () => {
    const { model, url, close } = await serve(provider);
    await close();
    const error = await errorOf(model);
    expect(error).toMatchObject({ code: "MODEL_UNREACHABLE", retryable: true });
    expect(error.message).toMatch(new RegExp(`${url}.*ECONNREFUSED`));
  });
});

describe.each(PROTOCOLS)("$name, whose key Topica holds,", (provider) => {
  const refusing = (status, message) => json(status, provider.wire.error(status, message));

  it("builds without a key, and at the call names the variable before any request", async () => {
    const fetch = vi.fn();
    vi.stubGlobal("fetch", fetch);
    const error = await failureOf(agent(provider.builder().model("m")).run("Go"));
    expect(error).toMatchObject({ code: "MISSING_API_KEY", message: expect.stringMatching(/Set [A-Z]+_API_KEY/) });
    expect(fetch).not.toHaveBeenCalled();
  });

  it("needs no key for a server of one's own, until that server asks for one", async () => {
    const { model, requests } = await serve(provider, { text: "Hello." }, refusing(401, "Who are you?"));
    expect((await replyOf(model.apiKey(undefined))).message.content).toBe("Hello.");
    expect(requests[0].headers.authorization).toBeUndefined();
    expect(await errorOf(model.apiKey(undefined))).toMatchObject({ code: "MISSING_API_KEY" });
  });

  it("sends its secrets and shows them nowhere, even when the server repeats them", async () => {
    const secrets = [`${KEY}-${provider.name}`, "gateway-secret-77", "proxy-password-88"];
    const { model, url, requests } = await serve(provider, refusing(401, `Incorrect: ${secrets.join(", ")}`));
    const builder = model
      .apiKey(`${secrets[0]}\n`)
      .headers({ "X-Gateway-Token": secrets[1] })
      .baseUrl(url.replace("//", `//proxy:${secrets[2]}@`));
    const [tool, container] = [builder.build(), new Container()];
    const assistant = agent(tool, { container });
    const errors = [await assistant.run("Go").catch((error) => error)];
    const events = await container.eventStore.getEvents();
    const shown = inspect([builder, tool, assistant, assistant.toJSON(), errors, events], {
      depth: 20,
      showHidden: true,
    });
    expect(shown).toContain("Incorrect: ***");
    for (const secret of secrets) expect(shown + JSON.stringify([builder, tool])).not.toContain(secret);
    expect(requests[0].headers).toMatchObject({
      "x-gateway-token": secrets[1],
      authorization: `Basic ${btoa(`proxy:${secrets[2]}`)}`,
    });
  });
});

it.each([
  [openai, { code: "insufficient_quota" }, false],
  [openai, { code: "project_spend_limit_exceeded" }, false],
  [openai, { code: "organization_usage_limit_exceeded" }, false],
  [responses, { code: "credit_balance_exhausted" }, false],
  [responses, { code: "rate_limit_exceeded" }, true],
  [anthropic, { type: "rate_limit_error", details: { error_code: "enforced_spend_limit_reached" } }, false],
  [anthropic, { type: "rate_limit_error", details: { error_code: "ramp_limit_exceeded" } }, true],
])("tells used-up money from a rate limit, though both are status 429 (%#)", async (provider, fields, retryable) => {
  const { model } = await serve(provider, json(429, { error: { message: "Over the limit", ...fields } }));
  expect(await errorOf(model)).toMatchObject({ retryable, message: expect.stringContaining("Over the limit") });
});

it.each([
  ["server_error", true],
  ["failed_to_download_image", true],
  ["image_too_small", false],
  ["unsupported_image_media_type", false],
  ["data_residency_mismatch", false],
])("sorts a response that failed with %s as retryable: %s", async (code, retryable) => {
  const failed = { type: "response.failed", response: { status: "failed", error: { code, message: "No" } } };
  const { model } = await serve(responses, streamed(named(failed)));
  expect(await errorOf(model)).toMatchObject({ code: "MODEL_FAILED", retryable });
});

it.each([
  [400, "true", true],
  [503, "false", false],
])("status %i with x-should-retry: %s is retryable: %s", async (status, told, retryable) => {
  const { model } = await serve(
    anthropic,
    json(status, anthropic.wire.error(status, "No"), { "x-should-retry": told }),
  );
  expect(await errorOf(model)).toMatchObject({ code: "MODEL_FAILED", retryable });
});
