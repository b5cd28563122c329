import { setTimeout } from "node:timers/promises";
import { agent, assistantOf, callsThenReports, eventsOf, failing, fn, Model, refusal } from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const parameters = z.object({ amount: z.number().max(100) });
const refundOf = (execute, options = {}) => fn("refund", execute, { parameters, needsApproval: true, ...options });
const paying = () => vi.fn(({ amount }) => `paid ${amount}`);
const refunding = (...amounts) => new Model(callsThenReports(...amounts.map((amount) => ["refund", { amount }])));
const YES = { approved: true };

onEveryStore((newProcess) => {
  /** Answers from a process that has never seen the run. */
  const answer = (assistant, { assistantRequestId }, wait, value) =>
    assistant.withContainer(newProcess()).answer(assistantRequestId, wait.id, value).result();

  test("a mail beside a call that needs approval goes out once, though the process restarts", async () => {
    const [mail, pay] = [vi.fn(() => "sent"), paying()];
    const model = new Model(callsThenReports("mail", ["refund", { amount: 5 }]));
    const assistant = assistantOf(newProcess(), ...agent(model, fn("mail", mail), refundOf(pay)));
    const first = await assistant.run("Refund me");

    expect(first.waiting).toMatchObject([
      { kind: "approval", node: "act", data: { name: "refund", arguments: { amount: 5 } } },
    ]);
    expect(pay).not.toHaveBeenCalled();
    await assistant.container.shutdown();
    expect((await answer(assistant, first, first.waiting[0], YES)).text).toBe("sent | paid 5");
    expect([mail, pay].map(({ mock }) => mock.calls.length)).toEqual([1, 1]);
    expect(model.requests).toHaveLength(2);
  });

  test("three approvals, answered in reverse with restarts between, each reach their call", async () => {
    const pay = paying();
    const assistant = assistantOf(newProcess(), ...agent(refunding(1, 2, 3), refundOf(pay)));
    const first = await assistant.run("Refund me");
    const [one, two, three] = first.waiting;

    expect((await answer(assistant, first, three, YES)).waiting).toEqual([one, two]);
    expect((await answer(assistant, first, two, { approved: false, reason: "too old" })).waiting).toEqual([one]);
    const { text } = await answer(assistant, first, one, { approved: true, arguments: { amount: 9 } });
    expect(text).toBe("paid 9 | The call was declined: too old | paid 3");
    expect(pay.mock.calls.map(([{ amount }]) => amount)).toEqual([3, 9]);
    const invokes = await eventsOf(assistant, first.assistantRequestId, "NodeInvoke");
    expect(invokes.map(({ name }) => name)).toEqual(["think", "act", "think"]);
  });

  test("an answer that is no approval, or whose arguments are off the schema, is refused", async () => {
    const assistant = assistantOf(newProcess(), ...agent(refunding(1), refundOf(paying())));
    const first = await assistant.run("Refund me");

    for (const bad of [
      "yes",
      true,
      {},
      { approved: "no" },
      { approved: true, arguments: { amount: 101 } },
      { approved: true, args: {} },
    ]) {
      expect((await refusal(answer(assistant, first, first.waiting[0], bad))).code).toBe("INVALID_VALUE");
    }
    expect((await answer(assistant, first, first.waiting[0], { ...YES, reason: undefined })).text).toBe("paid 1");
  });

  test("an approval is accepted inside the stream loop while the store is slow", async () => {
    const container = newProcess({
      intercept: (real) => ({ commit: (commit) => setTimeout(30).then(() => real.commit(commit)) }),
    });
    const assistant = assistantOf(container, ...agent(refunding(1, 2), refundOf(paying())));
    const run = assistant.invoke("Refund me");
    const answers = [];
    for await (const update of run) {
      if (update.type === "waiting") answers.push(assistant.answer(run.assistantRequestId, update.wait.id, YES));
      await answers.at(-1)?.accepted();
    }

    expect(answers).toHaveLength(2);
    expect((await answers[1].result()).text).toBe("paid 1 | paid 2");
  });

  test("a declined call stays declined, and an open one stays open, under code that no longer asks", async () => {
    const pay = paying();
    const first = await assistantOf(newProcess(), ...agent(refunding(1, 2), refundOf(pay))).run("Refund me");
    const trusting = assistantOf(newProcess(), ...agent(refunding(1, 2), refundOf(pay, { needsApproval: false })));

    expect((await answer(trusting, first, first.waiting[0], { approved: false })).waiting).toEqual([first.waiting[1]]);
    expect(pay).not.toHaveBeenCalled();
    expect((await answer(trusting, first, first.waiting[1], YES)).text).toBe("The call was declined. | paid 2");
  });

  test("a predicate decides which calls ask, and one that throws lets none through", async () => {
    const pay = paying();
    const large = refundOf(pay, { needsApproval: async ({ amount }) => amount > 10 });
    const { waiting } = await assistantOf(newProcess(), ...agent(refunding(1, 50), large)).run("Refund me");
    const broken = assistantOf(newProcess(), ...agent(refunding(2), refundOf(pay, { needsApproval: failing() })));

    expect(waiting.map(({ data }) => data.arguments)).toEqual([{ amount: 50 }]);
    expect((await refusal(broken.run("Refund me"))).code).toBe("NODE_FAILED");
    expect(pay.mock.calls.map(([args]) => args)).toEqual([{ amount: 1 }]);
  });

  test("an approval that misses its deadline is declined, and a late answer is refused", async () => {
    const [clock, pay] = [new FakeClock(), paying()];
    const assistant = assistantOf(
      newProcess({ clock }),
      ...agent(refunding(1), refundOf(pay, { approvalDeadlineMs: 1000 })),
    );
    const { assistantRequestId: id, waiting } = await assistant.run("Refund me");
    await clock.advance(1000);

    expect((await refusal(assistant.answer(id, waiting[0].id, YES).result())).code).toBe("WAIT_CONFLICT");
    expect((await assistant.resume(id).result()).text).toMatch(/nobody approved it in time/);
    expect(pay).not.toHaveBeenCalled();
  });
});
