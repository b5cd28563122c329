import { gzipSync } from "node:zlib";
import { until } from "@topica/fixtures/parts";
import { MockAgent, setGlobalDispatcher } from "undici";
import { describe, expect, it, vi } from "vitest";
import { data, json } from "../servers/model-server.fixture.ts";
import { chunk } from "../servers/openai-wires.fixture.ts";
import { openai, replyOf, responses, serve } from "../servers/providers.fixture.ts";

const HELLO = chunk({ content: "Hello." }) + data("[DONE]");
const EVENTS = { "content-type": "text/event-stream" };
const wentThroughFetch = ({ headers }) => "sec-fetch-mode" in headers;

function replaceFetch() {
  const replacement = vi.fn(fetch);
  vi.stubGlobal("fetch", replacement);
  return replacement;
}

it.each([openai, responses])("$name streams without fetch, unless the app has replaced it", async (provider) => {
  const { model, requests } = await serve(provider, { text: "One." }, { text: "Two." });
  expect((await replyOf(model)).message.content).toBe("One.");
  const replacement = replaceFetch();
  expect((await replyOf(model)).message.content).toBe("Two.");
  expect(requests.map(wentThroughFetch)).toEqual([false, true]);
  expect(replacement.mock.calls[0][1].body).toBe(JSON.stringify(requests[0].body));
});

it("an app's global dispatcher gets the request", async () => {
  const { model, url, requests } = await serve(openai);
  const mock = new MockAgent();
  mock.get(url).intercept({ method: "POST", path: "/chat/completions" }).reply(200, HELLO, { headers: EVENTS });
  setGlobalDispatcher(mock);
  expect([(await replyOf(model)).message.content, requests]).toEqual(["Hello.", []]);
});

it("follows redirects, and repeats only the first request that met one", async () => {
  const redirect = (response, { url }) => response.writeHead(307, { location: `${url}?moved` }).end();
  const { model, requests } = await serve(openai, redirect, redirect, { text: "One." }, redirect, { text: "Two." });
  const built = model.build();
  for (const answer of ["One.", "Two."]) expect((await replyOf({ build: () => built })).message.content).toBe(answer);
  expect(requests.map(({ url }) => url.endsWith("?moved"))).toEqual([false, false, true, false, true]);
});

it("reads a server that compresses although it was asked not to", async () => {
  const zipped = (response) => response.writeHead(200, { ...EVENTS, "content-encoding": "gzip" }).end(gzipSync(HELLO));
  const { model, requests } = await serve(openai, zipped, zipped);
  expect((await replyOf(model)).message.content).toBe("Hello.");
  expect(requests[0].headers["accept-encoding"]).toBe("identity");
});

describe.each([
  ["directly", () => {}],
  ["through fetch", replaceFetch],
])("a request that is sent %s", (_, prepare) => {
  it.each([undefined, 200, 400])("is closed by an abort, when its status is %s", async (status) => {
    prepare();
    const endless = (response) => status && response.writeHead(status, EVENTS).write(chunk({ content: "Hel" }));
    const { model, requests } = await serve(openai, endless);
    const [controller, emit] = [new AbortController(), vi.fn()];
    const messages = [{ role: "user", content: "Hello" }];
    const reply = model.build().send({ messages, functions: [], signal: controller.signal, emit });
    await until(() => expect(status === 200 ? emit.mock.calls : requests).not.toEqual([]));
    controller.abort(new Error("stopped"));
    await expect(reply).rejects.toThrow("stopped");
    await until(() => expect(requests[0].closed).toBe(true));
  });

  it("fails with the server's words and its advice on waiting", async () => {
    prepare();
    const { model } = await serve(openai, json(429, { error: { message: "Slow down." } }, { "retry-after": "7" }));
    await expect(replyOf(model)).rejects.toMatchObject({
      message: expect.stringContaining("Slow down"),
      retryable: true,
      retryAfterMs: 7000,
    });
  });

  it.each([
    ["before the response", (response) => response.destroy(), "MODEL_UNREACHABLE"],
    [
      "in the response",
      (response) => response.writeHead(200, EVENTS).write("data", () => response.destroy()),
      "MODEL_FAILED",
    ],
  ])("may be retried if the connection breaks %s", async (_, step, code) => {
    prepare();
    await expect(replyOf((await serve(openai, step)).model)).rejects.toMatchObject({ code, retryable: true });
  });
});
