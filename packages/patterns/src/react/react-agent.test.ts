import { createRequire } from "node:module";
import { llmFunction, textOf } from "@topica/core";
import { McpTool } from "topica/mcp";
import { crashTest, MockLLM } from "topica/testing";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { ReActAgent } from "../index.ts";
import { deltasOf, isolated } from "../patterns.fixture.ts";

const agentOn = (model, name = "agent") => ReActAgent.builder().name(name).container(isolated()).llm(model);
const functionOf = (name, execute, more = {}) => llmFunction({ name, description: name, execute, ...more });

test("it calls a function, streams its answer and remembers the conversation", async () => {
  const model = MockLLM.builder()
    .systemMessage("Own.")
    .call("Where", { name: "find" })
    .reply("Oslo", "It is in Oslo.")
    .reply("Thanks", "Welcome.")
    .build();
  const agent = agentOn(model)
    .systemMessage("Help.")
    .function(functionOf("find", () => "Oslo"))
    .build();
  const deltas = await deltasOf(agent.invoke("Where is it?", { conversationId: "c" }));
  expect(deltas.map(({ text }) => text).join("")).toBe("It is in Oslo.");
  await agent.run("Thanks", { conversationId: "c" });
  expect(model.requests.at(-1).messages.map(textOf)).toEqual([
    "Help.",
    "Where is it?",
    "",
    "Oslo",
    "It is in Oslo.",
    "Thanks",
  ]);
});

test("a typed input leads, after calls, to a structured output that is parsed once", async () => {
  const model = MockLLM.builder()
    .prompt(({ zip }) => `Zip ${zip}`)
    .call("Zip 150", { name: "find" })
    .reply("Oslo", { city: "Oslo" })
    .build();
  const agent = agentOn(model)
    .input(z.object({ zip: z.number() }))
    .output(z.object({ city: z.string().transform((city) => [city]) }))
    .function(functionOf("find", () => "Oslo"))
    .build();
  expect((await agent.run({ zip: 150 })).outputs).toEqual([{ city: ["Oslo"] }]);
});

test("a model's own output schema counts, and one with no functions is told when it makes one up", async () => {
  const model = MockLLM.builder()
    .output(z.object({ ok: z.boolean() }))
    .call("Go", { name: "ghost" })
    .reply('no function named "ghost"', { ok: false });
  expect((await agentOn(model.build()).build().run("Go")).outputs).toEqual([{ ok: false }]);
});

test("it uses the tools of an MCP server", async () => {
  const server = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-everything/dist/index.js");
  const tools = await McpTool.connect({ command: process.execPath, args: [server] });
  onTestFinished(() => tools.close());
  const model = MockLLM.builder()
    .call("Say", { name: "echo", arguments: { message: "hello" } })
    .reply(/.+/, ([result]) => result);
  expect((await agentOn(model.build()).function(tools).build().run("Say it")).text).toBe("Echo: hello");
});

test("it stops at maxTurns, and goes on under a higher limit", async () => {
  let count = 0;
  const model = MockLLM.builder().reply("4", "Done.").call("", { name: "count" }).build();
  const agent = agentOn(model).function(functionOf("count", () => ++count));
  await expect(agent.maxTurns(3).build().run("Go", { assistantRequestId: "r" })).rejects.toMatchObject({
    code: "MAX_VISITS",
  });
  expect(model.requests).toHaveLength(3);
  expect((await agent.maxTurns(5).build().resume("r").result()).text).toBe("Done.");
  expect(count).toBe(4);
});

test("hooks see its input", async () => {
  const agent = agentOn(MockLLM.builder().reply("masked", "Fine.").build()).use({
    input: () => [{ role: "user", content: "masked" }],
  });
  expect((await agent.build().run("secret")).text).toBe("Fine.");
});

test("build lists every mistake at once", () => {
  expect(() => ReActAgent.builder().maxTurns(0.5).output({}).build()).toThrow(
    /no name.*no model.*output must come from.*maxTurns must be/s,
  );
  expect(() => agentOn(MockLLM.builder()).build()).toThrow("Its model must be a built model");
});

test("with an approval and another agent as a function, it survives a crash at every commit", async () => {
  const sent = new Set();
  const mail = functionOf("mail", (_, ctx) => sent.add(ctx.idempotencyKey) && "Sent.", { needsApproval: true });
  const helper = agentOn(MockLLM.builder().reply("Hallo", "Hello").build(), "translate").build();
  const model = MockLLM.builder()
    .call("Go", { name: "mail" }, { name: "translate", arguments: { input: "Hallo" } })
    .reply("Sent.\nHello", "Both done.");
  const report = await crashTest(agentOn(model.build()).function(mail, helper).build(), "Go", {
    answer: () => ({ approved: true }),
    effects: () => [...sent].map(() => "mail"),
  });
  expect(report).toMatchObject({ problems: [], result: { text: "Both done." } });
});
