// How each program of frozen/docs.md is run, and what it must do. ../docs.test.mjs describes the members.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { container, exportRun, llmFunction } from "topica";
import { ReActAgent } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { MockLLM } from "topica/testing";
import { z } from "zod";

const { REDIS_URL, SHARDS } = process.env;
const declare = (values) => void Object.assign(globalThis, values);

/** The assistant that the pages ask their reader to bring. */
function supportAgent() {
  const findOrder = llmFunction({
    name: "find_order",
    description: "Look up an order.",
    parameters: z.object({ number: z.string() }),
    execute: ({ number }) => `${number} is shipped`,
  });
  const model = MockLLM.builder()
    .call(/order (\d+)/, ([, number]) => ({ name: "find_order", arguments: { number } }))
    .reply(/(\d+) is shipped/, ([, number]) => `${number} is on its way.`)
    .build();
  return ReActAgent.builder().name("support").llm(model).function(findOrder).build();
}

async function recordOrder(assistantRequestId = "order-1042", options = {}) {
  const support = supportAgent();
  await support.run("Where is order 1042?", { assistantRequestId, ...options });
  return support;
}

/** Returns the origin of a server that has the support agent, and closes it in `after`. */
async function serveSupport(support = supportAgent()) {
  const { startServer } = await import("topica/server");
  const { url, close } = await startServer({ assistants: [support], port: 0 });
  declare({ closeServer: close });
  return new URL(url).origin;
}

async function handbook() {
  const { DocumentIndex } = await import("topica/retrieval");
  const index = new DocumentIndex({ path: "handbook.db" });
  await index.upsert([{ id: "returns", text: "A refund takes five days." }]);
  return index;
}

const askedLast = (text) => ({ predicate: ({ messages }) => messages.at(-1).content?.includes(text) });
const callOf = (name, args = {}) => ({ toolCalls: [{ name, arguments: JSON.stringify(args) }] });
const clock = {
  model: [
    [askedLast("What day"), callOf("now")],
    [askedLast("GMT"), { content: "Monday." }],
  ],
  prints: "Monday.",
};

export const PROGRAMS = {
  "readme-1": clock,
  "budgets-1": { prints: "1\nIn the archive. 2" },
  "building-an-assistant-1": {
    model: [
      [askedLast("order 1042"), callOf("find_order", { number: "1042" })],
      [askedLast("shipped on Monday"), { content: "It has shipped." }],
      [{ predicate: ({ messages }) => messages.length === 6 }, { content: "On Monday." }],
    ],
    prints: "It has shipped.\nOn Monday.",
  },
  "caching-1": { prints: "Rate 1 for EUR\n{ hits: 1, misses: 1, entries: 1 }\nRate 2 for EUR" },
  "cancelling-1": { prints: "RUN_CANCELLED cancelled" },
  "cancelling-2": {
    // If the handler does not end the process, this timer does, with a failure.
    after() {
      setTimeout(() => process.exit(1), 30_000);
      process.kill(process.pid, "SIGTERM");
    },
  },
  "child-runs-1": { prints: "[ 36 ]\n[ 'times-6', 'times-2' ]" },
  "command-1": {
    model: [[askedLast("Hello"), { content: "Welcome." }]],
    after: async (program) => assert.equal((await program.default.run("Hello")).text, "Welcome."),
  },
  "concepts-1": { prints: "completed [ 5 ]" },
  "deployment-1": { prints: "HELLO" },
  "deployment-2": {
    servers: ({ postgres, redis }) => ({ DATABASE_URL: postgres[0], REDIS_URL: redis }),
    async after() {
      const { Worker } = await import("topica");
      const support = supportAgent();
      await new Worker({ assistants: [support] }).start();
      console.log((await support.attach(await support.start("Where is order 7?")).result()).text);
      await container.shutdown();
    },
    prints: "7 is on its way.",
  },
  "deployment-3": { after: () => recordOrder() },
  "deployment-4": {
    servers: ({ redis }) => ({ REDIS_URL: redis }),
    before: () => ({ "redis://localhost:6379": REDIS_URL }),
    after: () => container.shutdown(),
    prints: "[ 1.08, undefined ]",
  },
  "deployment-5": {
    servers: ({ postgres }) => ({ SHARDS: postgres.join(" ") }),
    async after({ sharded }) {
      const shardOf = sharded(supportAgent(), SHARDS.split(" "));
      console.log((await shardOf("c1").run("Where is order 7?", { conversationId: "c1" })).text);
      await shardOf("c1").container.shutdown();
    },
    prints: "7 is on its way.",
  },
  "errors-1": {
    before() {
      const support = supportAgent();
      const run = (input) => support.run(input, { assistantRequestId: "tight", budget: { tokens: 1 } });
      declare({ assistant: { run, resume: support.resume.bind(support) } });
    },
    async after() {
      const types = (await container.eventStore.getAgentEvents("tight")).map(({ eventType }) => eventType);
      assert.deepEqual([types.includes("AssistantFailed"), types.at(-1)], [true, "AssistantRespond"]);
    },
  },
  "event-store-1": {
    async after() {
      await recordOrder();
      assert.ok(existsSync("data/topica.db"));
    },
  },
  "event-store-2": {
    async before() {
      container.registerEventStore(new SqliteEventStore({ path: "data/topica.db" }));
      await assert.rejects(supportAgent().run("Nothing is scripted for this."));
    },
    prints: /^\S+ think .*Nothing is scripted for this/s,
  },
  "event-store-3": { prints: "1.08 { hits: 1, misses: 0, entries: 1 }" },
  "event-store-4": {
    async before() {
      const { OwnDriver } = await import("./own-driver.js");
      declare({ openEmptyDatabase: async () => new OwnDriver() });
    },
    prints: /\bpass [1-9]\d+\n. fail 0\n/,
  },
  "extending-1": { prints: "HELLO" },
  "extending-2": { prints: "Welcome, world!" },
  "extending-3": { prints: "[ 'ToolInvoke', 'ToolRespond' ]" },
  "http-api-1": {
    before() {
      declare({ support: supportAgent() });
      return { "port: 8080": "port: 0" };
    },
    reads: ["url", "close", "app"],
    async after({ url, close, app }) {
      await recordOrder();
      for (const response of [await fetch(new URL("/api/runs", url)), await app.request("/assistant/api/runs")]) {
        assert.equal((await response.json()).runs[0].assistantRequestId, "order-1042");
      }
      await close();
    },
  },
  "http-api-2": {
    async before() {
      declare({ EventSource: (await import("eventsource")).EventSource });
      return { '"/api/': `"${await serveSupport(await recordOrder())}/api/` };
    },
    reads: ["source", "texts"],
    async after({ source, texts }) {
      while (source.readyState !== source.CLOSED) await once(source, "message");
      console.log([...texts.values()].join("|"));
      await globalThis.closeServer();
    },
    prints: "1042 is on its way.",
  },
  "http-api-3": {
    before: async () => ({ "http://localhost:4747": await serveSupport() }),
    reads: ["agent"],
    async after({ agent }) {
      console.log(agent.messages.at(-1).content);
      await globalThis.closeServer();
    },
    prints: "1042 is on its way.",
  },
  "http-api-4": {
    before() {
      const userOf = async ({ headers }) => (headers.has("user") ? { id: headers.get("user") } : undefined);
      declare({ support: supportAgent(), userOf });
    },
    reads: ["app"],
    async after({ app }) {
      await recordOrder("anns", { userId: "ann" });
      for (const headers of [{}, { user: "ann" }, { user: "bob" }]) {
        console.log((await app.request("/api/runs/anns", { headers })).status);
      }
    },
    prints: "401\n200\n404",
  },
  "inspecting-1": {
    async before() {
      container.registerEventStore(new SqliteEventStore({ path: "support.db" }));
      await recordOrder();
    },
    prints: /^0 think done\n1 act done\n2 think done\n.*Where is order 1042\?/s,
  },
  "inspecting-2": {
    async before() {
      const support = await recordOrder();
      const fork = { from: "think.1", input: "Where is order 1043?", assistantRequestId: "order-1042-fork" };
      await support.fork("order-1042", fork).result();
    },
    reads: ["same", "outputs"],
    after({ same, outputs }) {
      assert.equal(same, false);
      assert.match(JSON.stringify(outputs), /1042 is on its way.*1043 is on its way/);
    },
  },
  "inspecting-3": { before: async () => void (await recordOrder()), prints: /\b1\n.*think/s },
  "inspecting-4": {
    async before() {
      await assert.rejects(recordOrder("tight", { budget: { modelCalls: 1 } }));
      declare({ support: supportAgent() });
    },
    reads: ["blocked"],
    after: ({ blocked }) => assert.deepEqual(blocked, []),
  },
  "inspecting-5": {
    before: async () => void (await recordOrder()),
    reads: ["imported"],
    after: ({ imported }) => console.log(imported),
    prints: "[ 'order-1042' ]",
  },
  "joins-1": { prints: "tea €3, coffee €6" },
  "limits-1": {},
  "mcp-1": {
    // The server is the one that is installed, so that npx downloads nothing.
    before() {
      mkdirSync("notes");
      const server = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-filesystem/dist/index.js");
      return {
        '"npx"': JSON.stringify(process.execPath),
        '"-y", "@modelcontextprotocol/server-filesystem"': JSON.stringify(server),
      };
    },
  },
  "mcp-2": { compileOnly: "It connects to two placeholder hosts." },
  "models-1": {},
  "models-2": {},
  "models-3": { before: () => writeFileSync("invoice.pdf", "%PDF-1.7") },
  "models-4": {},
  "models-5": { compileOnly: "It makes clients of Bedrock and Vertex, which look for this machine's cloud account." },
  "models-6": {
    before: () => declare({ generate: (prompt) => ["You said: ", prompt] }),
    reads: ["model"],
    after: async ({ model }) => console.log((await ReActAgent.builder().name("own").llm(model).build().run("Hi")).text),
    prints: "You said: Hi",
  },
  "node-policies-1": { prints: "The station in Oslo is down. Tried 3 times." },
  "pipeline-1": {
    before: () =>
      declare({
        fetchReviews: async () => [{ stars: 5 }, { stars: 1 }],
        fetchOffer: async () => ({ price: { amount: 20 } }),
      }),
    prints: /^\[ \[ 'reviews', 'offer' \], \[ 'liked' \], \[ 'card' \] \]\nkettle: 20\.00, liked by 1\n.*success/s,
  },
  "pipeline-2": { prints: "Sum up tides from these notes:\nHigh at noon.\nfalse" },
  "react-agent-1": clock,
  "react-agent-2": {
    before: () => declare({ payBack: async (order) => `Paid back ${order}` }),
    model: [
      [askedLast("Bestellung 1042"), callOf("refund", { order: "1042" })],
      [askedLast("Paid back 1042"), { content: '{"reply":"Erstattet.","refunded":true}' }],
    ],
    prints: "true",
  },
  "recovery-1": { killsItself: true, prints: /^Charging, with the key \S+\nSent the lamp, with receipt 1$/ },
  "replay-1": {
    async before() {
      declare({ support: await recordOrder() });
      writeFileSync("refund.jsonl", await exportRun(container.eventStore, "order-1042"));
    },
  },
  "replay-2": {
    before: async () => declare({ support: await recordOrder("run-1042") }),
    prints: /^\S+ 1043 is on its way\.$/,
  },
  "retrieval-1": {
    before() {
      mkdirSync("handbook");
      writeFileSync("handbook/returns.md", "A refund takes five days.");
    },
    prints: "returns.md:1\nA refund takes five days.",
  },
  "retrieval-2": {
    before: () =>
      declare({ embedLocally: async (texts) => texts.map((text) => (/tea|drink/.test(text) ? [1, 0] : [0, 1])) }),
    reads: ["index"],
    async after({ index }) {
      await index.upsert(["lamp", "tea"].map((text) => ({ id: text, text })));
      console.log((await index.search("drink"))[0].documentId);
    },
    prints: "tea",
  },
  "retrieval-3": { before: async () => declare({ index: await handbook() }) },
  "retrieval-4": {
    before: async () => declare({ index: await handbook() }),
    model: [[askedLast("A refund takes five days."), { content: "Five days [1]." }]],
    reads: ["text", "cited"],
    after: ({ text, cited }) => console.log(text, cited.length),
    prints: "Five days [1]. 1",
  },
  "router-1": {
    model: [
      [{ predicate: ({ messages }) => messages[0].content === "Help with invoices." }, { content: "For the lamp." }],
      [askedLast("charged"), { content: '{"reasoning":"A charge.","route":"billing"}' }],
    ],
    prints: "For the lamp.",
  },
  "router-2": {
    async before() {
      const { Router } = await import("topica/patterns");
      const router = Router.builder()
        .name("desk")
        .route("help", { when: () => true }, () => "Ask.")
        .default("other", () => "What?")
        .build();
      await router.run("/help", { assistantRequestId: "request-1" });
    },
    prints: "help rule []",
  },
  "search-1": {},
  "search-2": {},
  "state-machine-1": {
    before: () => declare({ charge: async () => true }),
    prints: "{ charge: [ 'charge', 'settle' ], settle: [] }\nA1",
  },
  "state-machine-2": {
    reads: ["order"],
    after: async ({ order }) => console.log((await order.resume("order-7").result()).outputs[0].total),
    prints: "5020",
  },
  "testing-1": {},
  "testing-2": {},
  "testing-3": {},
  "testing-4": {},
  "testing-5": {
    prints: `With a crash just before commit 2 (the result of node "mail"), the side effect 'sales' happens twice instead of once.`,
  },
  "timers-1": { prints: "Ready after 3 tries\nwaiting timer" },
  "timers-2": { after: async ({ serveTimers }) => (await serveTimers(supportAgent())).stop() },
  "tracing-1": {
    async before() {
      const collector = createServer(async (request, response) => {
        console.log(Buffer.concat(await request.toArray()).includes("find_order") ? "A span of find_order" : "");
        response.setHeader("connection", "close").end("{}");
      });
      await once(collector.listen(0, "127.0.0.1").unref(), "listening");
      return { "localhost:4318": `127.0.0.1:${collector.address().port}` };
    },
    async after() {
      await recordOrder();
      await container.shutdown();
    },
    prints: "A span of find_order",
  },
  "tracing-2": {},
  "waiting-1": { prints: "Which day?\nA table for 4 on Friday" },
  "waiting-2": { prints: "{ name: 'refund', arguments: { euros: 80 } }\nPaid €60." },
  "waiting-3": { prints: "waiting\nlamp: shipped" },
};
