import { desk } from "@topica/fixtures/desk";
import {
  anyOf,
  Container,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  OutputTopic,
  Topic,
} from "topica";
import { startServer } from "topica/server";
import { onTestFinished } from "vitest";

/** A promise that a test resolves when it is ready. */
export function gate() {
  let open: (value?: unknown) => void;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open: () => open() });
}

/** An assistant whose model, given as a builder, calls these functions in a loop. */
export function agentOf({ assistant, node }, name, model, ...functions) {
  const [question, results] = [new InputTopic({ name: "question" }), new Topic({ name: "results" })];
  const calls = new Topic({ name: "calls", condition: hasToolCalls });
  const reply = new OutputTopic({ name: "reply", condition: hasNoToolCalls });
  return assistant(
    name,
    node("think", anyOf(question, results), model.build(), calls, reply),
    node(
      "act",
      calls,
      FunctionCallTool.builder()
        .function(...functions)
        .build(),
      results,
    ),
  );
}

/** A real server on loopback, for the length of one test. `extra` adds assistants to those of the desk. */
export async function serve({ container = new Container(), extra = () => [], ...options } = {}) {
  const made = desk(container);
  const { support, front, words, stuck, order } = made;
  const errors = [];
  container.observe({ onError: (error) => errors.push(error) });
  const server = await startServer({
    assistants: [support, front, words, stuck, order, ...extra(made)],
    container,
    port: 0,
    mcp: true,
    ...options,
  });
  onTestFinished(async () => {
    await server.close();
    await container.shutdown({ timeoutMs: 0 });
  });
  return { ...made, ...server, ...client(server.url), container, errors };
}

export function client(url, defaults = {}) {
  const send = (path, body = undefined, headers = {}) =>
    fetch(`${url}/api${path}`, {
      headers: { "content-type": "application/json", ...defaults, ...headers },
      ...(body !== undefined && {
        method: "POST",
        body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
      }),
    });
  const call = async (...args) => {
    const response = await send(...args);
    return { status: response.status, body: await response.json() };
  };
  const refusal = async (...args) => {
    const { status, body } = await call(...args);
    return `${status} ${body.code}`;
  };
  return { send, call, refusal, json: async (...args) => (await call(...args)).body };
}

/** The events of a response. Leaving the loop hangs up. */
export async function* eventsOf(response) {
  let rest = "";
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    rest += chunk;
    if (!chunk.includes("\n")) continue;
    const blocks = rest.split("\n\n");
    rest = blocks.pop();
    for (const block of blocks) {
      const data = /^data: (.*)$/ms.exec(block)?.[1];
      if (data) yield { id: /^id: (.*)$/m.exec(block)?.[1], ...JSON.parse(data) };
    }
  }
}

/** What a client shows, over any number of connections. */
export class Listener {
  events = [];
  texts = new Map();
  lastId = undefined;

  get text() {
    return [...this.texts.values()].join("");
  }

  of(type) {
    return this.events.filter((event) => event.type === type);
  }

  get headers() {
    return this.lastId === undefined ? {} : { "last-event-id": this.lastId };
  }

  /** Reads until the stream ends, or hangs up once `enough` says so. */
  async read(response, enough = (_event) => false) {
    for await (const event of eventsOf(await response)) {
      this.events.push(event);
      this.lastId = event.id ?? this.lastId;
      if (event.type === "reset") this.texts.delete(event.invocationId);
      if (event.type === "delta")
        this.texts.set(event.invocationId, (this.texts.get(event.invocationId) ?? "") + event.text);
      if (enough(event)) break;
    }
    return this;
  }
}
