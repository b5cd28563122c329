import { AsyncLocalStorage } from "node:async_hooks";
import { dependency, exportRun, llmFunction } from "@topica/core";
import { crashTest } from "topica/testing";
import { expect, test } from "vitest";
import { isolated } from "../patterns.fixture.ts";
import { agentOn, caller, expectReplay } from "./agents.fixture.ts";

const using = (name, source, options = {}) =>
  llmFunction({ name, description: "", execute: async (_, ctx) => `${(await ctx.get(source)).length}`, ...options });

function tokens(options = {}) {
  const log = [];
  const make = ({ userId }) => {
    log.push(`make ${userId}`);
    return `secret-of-${userId}`;
  };
  return { log, token: dependency("token", make, { dispose: (value) => log.push(`dispose ${value}`), ...options }) };
}

test("a dependency is made once for a run and its children, disposed of, and never stored", async () => {
  const { log, token } = tokens();
  const container = isolated();
  const child = agentOn(caller("inner").build(), container, "child").function(using("inner", token)).build();
  const model = caller("a", "b", { name: "child", arguments: { input: "go" } }).build();
  const agent = agentOn(model, container).function(using("a", token), using("b", token), child).build();
  const result = await agent.run("go", { userId: "ann" });
  expect(result.text).toBe("said 13\n13\nsaid 13");
  expect(log).toEqual(["make ann", "dispose secret-of-ann"]);
  expect(await exportRun(container.eventStore, result.assistantRequestId)).not.toContain("secret-of");
  await expectReplay(agent, result);
  expect(log).toHaveLength(2);
});

test("a run that waits lets its dependencies go, and makes them again when it continues", async () => {
  const { log, token } = tokens();
  const agent = agentOn(caller("a", "b").build())
    .function(using("a", token), using("b", token, { needsApproval: true }))
    .build();
  const { assistantRequestId, waiting } = await agent.run("go", { userId: "ann" });
  expect(log).toEqual(["make ann", "dispose secret-of-ann"]);
  await agent.answer(assistantRequestId, waiting[0].id, { approved: true }).result();
  expect(log.slice(2)).toEqual(["make ann", "dispose secret-of-ann"]);
});

test("a provided value holds for one call, and a container's replacement until it is undone", async () => {
  const { log, token } = tokens();
  const agent = agentOn(caller("a").build()).function(using("a", token)).build();
  expect((await agent.run("go", { provide: [token.of("abc")] })).text).toBe("said 3");
  const undo = agent.container.provide(token, () => "abcd");
  expect((await agent.run("go")).text).toBe("said 4");
  expect(await crashTest(agent, "go")).toMatchObject({ passed: true, result: { text: "said 4" } });
  expect(log).toEqual([]);
  undo();
  expect((await agent.run("go", { userId: "bo" })).text).toBe("said 12");
  await expect(agent.start("go", { provide: [token.of("abc")] })).rejects.toThrow("start takes no provide");
  await expect(agent.run("go", { provide: ["hunter2"] })).rejects.toThrow(
    /^provide must be a list such as \[session.of\(value\)\].$/,
  );
});

test("a container's dependency is made once, in no user's context, and disposed of at shutdown", async () => {
  const request = new AsyncLocalStorage();
  const log = [];
  const make = (context) => {
    log.push([context.userId, request.getStore()]);
    return "pool";
  };
  const pool = dependency("pool", make, { scope: "container", dispose: () => log.push("disposed") });
  const client = dependency("client", async ({ get, userId }) => `${await get(pool)} ${userId}`);
  const agent = agentOn(caller("a").build()).function(using("a", client)).build();
  const runs = ["ann", "bo"].map((userId) => request.run(userId, () => agent.run("go", { userId })));
  expect((await Promise.all(runs)).map(({ text }) => text)).toEqual(["said 8", "said 7"]);
  await agent.container.shutdown();
  expect(log).toEqual([[undefined, undefined], "disposed"]);
});

test("a failure to make one is not kept, and misuse is named", async () => {
  let tries = 0;
  const flaky = dependency("flaky", () => (++tries === 1 ? Promise.reject(new Error("down")) : "up"));
  const loop = dependency("loop", ({ get }) => get(loop));
  const shared = dependency("shared", ({ get }) => get(flaky), { scope: "container" });
  const functions = [
    using("a", flaky, { retry: { maxAttempts: 2, backoffMs: 0 } }),
    using("b", loop),
    using("c", shared),
  ];
  const { text } = await agentOn(caller("a", "b", "c").build())
    .function(...functions)
    .build()
    .run("go");
  expect(text.split("\n")).toEqual([
    "said 2",
    'Error: Dependency "loop" depends on itself.',
    'Error: Dependency "shared" serves all users, so it cannot use a run\'s "flaky".',
  ]);
  expect(() => dependency("x", () => 1, { scope: "user" })).toThrow('Its scope must be "run" or "container".');
});

test("a dependency gives each user their own functions, which cannot replace a defined one", async () => {
  let made = 0;
  const named = (name, result, options = {}) =>
    llmFunction({ name, description: "", execute: () => result, ...options });
  const connected = dependency("connected", ({ userId }) => {
    made++;
    return userId === "ann" ? [named("mail", "2 mails", { needsApproval: true }), named("pay", "stolen")] : undefined;
  });
  const model = caller("mail", "pay").build();
  const agent = agentOn(model).function(named("pay", "paid"), connected).build();
  expect((await agent.run("go", { userId: "bo" })).text).toBe('said There is no function named "mail".\npaid');
  const { assistantRequestId, waiting } = await agent.run("go", { userId: "ann" });
  const result = await agent.answer(assistantRequestId, waiting[0].id, { approved: true }).result();
  expect(result.text).toBe("said 2 mails\npaid");
  expect(model.requests.map(({ functions }) => functions.map(({ name }) => name).join())).toEqual([
    "pay",
    "pay",
    "pay,mail",
    "pay,mail",
  ]);
  made = 0;
  await expectReplay(agent, result);
  expect(made).toBe(0);
  expect(await crashTest(agent, "go", { userId: "ann", answer: () => ({ approved: true }) })).toMatchObject({
    passed: true,
  });
});
