import { llmFunction } from "@topica/core";
import { crashTest, MockLLM } from "topica/testing";
import { expect, test } from "vitest";
import { isolated } from "../patterns.fixture.ts";
import { agentOn, expectReplay, promptOf, screenOf, updatesOf } from "./agents.fixture.ts";

function desk({ history = true, adapt = (builder) => builder } = {}) {
  const container = isolated();
  const offers = (request, name) => request.functions.some((each) => each.name === name);
  const frontModel = MockLLM.builder()
    .history(history)
    .call(/^(invoice|refund)/, { name: "transfer_to_billing" })
    .reply(/./, (_, request) => `front${offers(request, "transfer_to_billing") ? "" : " again"}`)
    .build();
  const billingModel = MockLLM.builder()
    .history(history)
    .call(/weather/, { name: "transfer_to_front" })
    .call(/^refund$/, { name: "refund" })
    .call(/dispute/, { name: "transfer_to_legal" })
    .reply(/./, "billing here")
    .build();
  const legalModel = MockLLM.builder()
    .call(/weather/, { name: "transfer_to_billing" })
    .reply(/./, "legal")
    .build();
  const refund = llmFunction({ name: "refund", description: "", needsApproval: true, execute: () => "refunded" });
  const legal = agentOn(legalModel, container, "legal").build();
  const billing = adapt(
    agentOn(billingModel, container, "billing").systemMessage("Bill.").function(refund).handoff(legal),
  ).build();
  const front = agentOn(frontModel, container, "front").handoff(billing).build();
  const say = async (text, options = {}) => front.run(text, { conversationId: "c", ...options });
  const talk = async (...texts) => {
    const answers = [];
    for (const text of texts) answers.push((await say(text)).text);
    return answers;
  };
  return { front, billing, frontModel, billingModel, say, talk };
}

test("a specialist answers the user, keeps later turns, and hands back", async () => {
  const { front, frontModel, billingModel, talk } = desk();
  await talk("hello");
  expect(screenOf(await updatesOf(front.invoke("invoice 7", { conversationId: "c" })))).toBe("billing here");
  expect(promptOf(billingModel)).toEqual(["Bill.", "hello", "front", "invoice 7"]);
  expect(await talk("and 8?")).toEqual(["billing here"]);
  expect(frontModel.requests).toHaveLength(2);
  expect(await talk("the weather?", "thanks")).toEqual(["front again", "front"]);
  expect(promptOf(frontModel).filter((text) => !/transfer|handed/.test(text))).toEqual([
    ...["hello", "front", "invoice 7", "billing here", "and 8?", "billing here"],
    ...["the weather?", "front again", "thanks"],
  ]);
  expect((await front.run("and 8?", { conversationId: "other" })).text).toBe("front");
});

test("a message that is handed back at once is not handed over again", async () => {
  const { frontModel, talk } = desk();
  expect(await talk("invoice for the weather", "thanks")).toEqual(["front again", "front"]);
  expect(promptOf(frontModel, 1).filter((text) => text === "invoice for the weather")).toHaveLength(1);
});

test.each([true, false, { turns: 1 }])("handoffs nest, and hold with history(%j)", async (history) => {
  const { talk } = desk({ history });
  expect(await talk("invoice", "dispute", "more", "more", "weather", "more")).toEqual([
    "billing here",
    "legal",
    "legal",
    "legal",
    "front again",
    "front",
  ]);
});

test("who holds the conversation follows edits, and outlasts deletions and waits", async () => {
  const { front, say, talk } = desk();
  const handed = await say("invoice");
  expect((await say("hello", { replaces: handed.assistantRequestId })).text).toBe("front");
  expect(await talk("more")).toEqual(["front"]);
  const waits = await say("refund");
  expect(await talk("more")).toEqual(["billing here"]);
  expect((await front.answer(waits.assistantRequestId, waits.waiting[0].id, { approved: true }).result()).text).toBe(
    "billing here",
  );
  await front.container.eventStore.deleteRun(waits.assistantRequestId);
  expect(await talk("more")).toEqual(["billing here"]);
});

test("a specialist keeps its own guards, and alone has nobody to hand back to", async () => {
  const adapt = (builder) => builder.use({ output: () => [{ role: "assistant", content: "checked" }] });
  const { billing, billingModel, talk } = desk({ adapt });
  expect(await talk("invoice")).toEqual(["checked"]);
  await billing.run("hello");
  expect(billingModel.requests.at(-1).functions.map(({ name }) => name)).toEqual(["refund", "transfer_to_legal"]);
});

test("handing over and back survives any crash, and replays", async () => {
  const { front, say } = desk();
  for (const text of ["invoice", "more", "weather"]) await expectReplay(front, await say(text));
  expect(await crashTest(front, "refund", { answer: () => ({ approved: true }) })).toMatchObject({
    passed: true,
    result: { text: "billing here" },
  });
  expect(await crashTest(front, "weather", { turnsBefore: ["invoice"] })).toMatchObject({
    passed: true,
    result: { text: "front again" },
  });
});

test("a message that a specialist's guard refused reaches no later prompt", async () => {
  const input = (messages) => {
    if (/evil/.test(messages[0].content)) throw new Error("No.");
  };
  const { billingModel, say } = desk({ adapt: (builder) => builder.use({ input }) });
  for (const text of ["invoice evil", "evil"]) await expect(say(text)).rejects.toMatchObject({ reason: "refused" });
  await say("go on");
  expect(promptOf(billingModel).join()).not.toContain("evil");
});
