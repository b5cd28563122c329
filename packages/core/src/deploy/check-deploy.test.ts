import { desk } from "@topica/fixtures/desk";
import { Container, checkDeploy, FunctionCallTool, InputTopic, llmFunction, OutputTopic, Topic } from "topica";
import { expect, test, vi } from "vitest";
import { z } from "zod";

const reasons = ({ blocked }) => blocked.map(({ run, reason }) => `${run.assistant}: ${reason}`);

test("lists just the unfinished runs that a resume would refuse", async () => {
  const container = new Container();
  const { support, words, order, assistant, node, input, output } = desk(container);
  await words.run("done");
  await words.run("never", { assistantRequestId: "failed" }).catch(() => {});
  await support.run("refund 1");
  await order.run({ item: "cups" });
  expect(await checkDeploy(container.eventStore, [support, words, order])).toEqual({ checked: 3, blocked: [] });

  const rewritten = assistant("words", node("split", input, String, output));
  const lacks = 'words: The new code lacks node "shout", node "join", topic "word", topic "loud".';
  expect(reasons(await checkDeploy(container.eventStore, [support, rewritten]))).toEqual([
    'order: No assistant is named "order".',
    lacks,
  ]);
  expect(reasons(await checkDeploy(container.eventStore, [rewritten], { ignoreOthers: true }))).toEqual([lacks]);
  await expect(rewritten.resume("failed").result()).rejects.toMatchObject({ code: "RUN_INCOMPATIBLE" });
});

test("finds a waiting child run whose workflow has changed below an unchanged parent", async () => {
  const container = new Container();
  const { front, assistant, node } = desk(container);
  await front.run("refund 1");
  expect((await checkDeploy(container.eventStore, [front])).blocked).toEqual([]);
  const [question, reply] = ["question", "reply"].map((name) => front.workflow.topics.get(name));
  const child = assistant(
    "support",
    node("think", question, (said) => said, reply),
  );
  const found = await checkDeploy(container.eventStore, [assistant("front", node("delegate", question, child, reply))]);
  expect(reasons(found)).toEqual([expect.stringMatching(/^support: The new code lacks node "act"/)]);
});

test("finds a call that waits for a function which is gone, or whose parameters have changed", async () => {
  const container = new Container();
  const { assistant, node } = desk(container);
  const [calls, results] = [new InputTopic({ name: "calls" }), new OutputTopic({ name: "results" })];
  const agent = (name, order) => {
    const refund = llmFunction({
      name,
      description: "",
      parameters: z.object({ order }),
      needsApproval: true,
      execute() {},
    });
    return assistant("shop", node("act", calls, FunctionCallTool.builder().function(refund).build(), results));
  };
  await agent("refund", z.string()).run([
    { role: "assistant", content: null, toolCalls: [{ id: "1", name: "refund", arguments: '{"order":"7"}' }] },
  ]);
  const check = async (...settings) => reasons(await checkDeploy(container.eventStore, [agent(...settings)]));
  expect(await check("refund", z.string().min(1))).toEqual([]);
  expect(await check("pay_back", z.string())).toEqual([
    'shop: A call of "refund" waits, and node "act" no longer has that function.',
  ]);
  expect(await check("refund", z.number())).toEqual([expect.stringContaining("its arguments no longer fit")]);
});

test("deep: open runs of every status pass under the same code, and under another prompt, with no call or effect", async () => {
  const container = new Container();
  const { front, words, order, stuck } = desk(container);
  await front.run("hello", { conversationId: "c" });
  await front.run("refund 1", { conversationId: "c" });
  await order.run({ item: "cups" });
  await words.start("queued");
  await Promise.allSettled([words.run("a never"), stuck.run("x")]);
  const next = desk(new Container(), { systemMessage: "Be brief." });
  const found = await checkDeploy(container.eventStore, [next.front, next.words, next.order, next.stuck], {
    deep: true,
  });
  expect([found, next.model.requests, next.refunds]).toEqual([{ checked: 6, blocked: [] }, [], []]);
});

test("deep: finds a stored value that a changed schema refuses, and a step that now does something else", async () => {
  const container = new Container();
  const { assistant, node, output } = desk(container);
  const fail = () => Promise.reject(new Error("down"));
  const app = (schema, price) => {
    // Its own schema would refuse the number that this topic stores.
    const input = new InputTopic({ name: "text", schema: z.string().transform((text) => text.length) });
    const prices = new Topic({ name: "prices", schema });
    return assistant("app", node("price", input, price, prices), node("send", prices, fail, output));
  };
  await app(z.number(), (count) => count)
    .run("abc")
    .catch(() => {});
  const check = async (next, options = {}) =>
    reasons(await checkDeploy(container.eventStore, [next], { deep: true, ...options }));

  const reshaped = app(z.object({ cents: z.number() }), (cents) => ({ cents }));
  expect(await check(reshaped, { deep: false })).toEqual([]);
  expect(await check(reshaped)).toEqual([expect.stringMatching(/value on topic "prices" no longer fits/)]);

  const doubled = vi.fn((count) => count * 2);
  expect(await check(app(z.number(), doubled), { recorded: ["price"] })).toEqual([]);
  expect(doubled).not.toHaveBeenCalled();
  expect(await check(app(z.number(), doubled))).toEqual([
    expect.stringMatching(/replay differs. Node "price" gives another value/),
  ]);
  await expect(check(reshaped, { recorded: ["prize"] })).rejects.toThrow('no node "prize"');
});
