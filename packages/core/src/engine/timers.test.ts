import { allOf, anyOf, collect, InWorkflowInputTopic, InWorkflowOutputTopic } from "@topica/core";
import { assistantOf, each, gate, input, node, output, refusal, same, topic, workflowOf } from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { expect, test } from "vitest";
import { z } from "zod";
import { onEveryStore } from "../assistant/processes.fixture.ts";

const DAY = 86_400_000;
const [later, items] = [topic("later"), topic("items")];
const remind = [
  node("plan", input, (value) => later.of(value, { delayMs: 40 * DAY }), later),
  node("send", later, same, output),
];

function asking(deadline) {
  const answerOn = new InWorkflowInputTopic({ name: "answers", schema: z.string() });
  const asks = new InWorkflowOutputTopic({ name: "asks", schema: z.string(), answerOn, deadline });
  return [node("ask", input, same, asks), node("use", answerOn, same, output)];
}

onEveryStore((newProcess) => {
  function timed(...nodes) {
    const clock = new FakeClock("2030-01-01T00:00:00Z");
    const restart = () => assistantOf(newProcess({ clock }), ...nodes);
    return { clock, restart, assistant: restart() };
  }

  test("invoke sleeps through a timer", async () => {
    const { clock, assistant } = timed(...remind);
    const run = assistant.invoke("ping");

    expect((await run.next()).value.wait).toMatchObject({
      kind: "timer",
      node: "plan",
      dueAt: "2030-02-10T00:00:00.000Z",
    });
    await clock.advance(40 * DAY);
    expect(await run.result()).toMatchObject({ status: "completed", outputs: ["ping"] });
    expect(clock.pending).toBe(0);
  });

  test("a timer survives a restart, fires no earlier than its time, and takes no answer", async () => {
    const { clock, assistant, restart } = timed(...remind);
    const first = await assistant.run("ping", { timers: "return" });
    const id = first.assistantRequestId;
    expect(clock.pending).toBe(0);
    await clock.advance(40 * DAY - 1);

    expect(await restart().resume(id, { timers: "return" }).result()).toEqual(first);
    expect((await refusal(assistant.answer(id, first.waiting[0].id, 1).result())).code).toBe("WAIT_CONFLICT");
    await clock.advance(1);
    const both = await Promise.all([restart(), restart()].map((each) => each.resume(id).result()));
    expect(both.map(({ outputs }) => outputs)).toEqual([["ping"], ["ping"]]);
  });

  test("a timer fires while another step is still running", async () => {
    const slow = gate();
    const { clock, assistant } = timed(...remind, node("slow", input, slow.pass));
    const run = assistant.invoke("ping");
    await run.next();
    await clock.advance(40 * DAY);

    expect((await run.next()).value).toMatchObject({ type: "output", data: "ping" });
    slow.open();
    await run.result();
  });

  test("a key is published once in a run, also after its timer has fired and the process has restarted", async () => {
    const plan = (value) => each([1, 2].map((n) => later.of(`${value}${n}`, { delayMs: n, key: "once\0" })));
    const { clock, assistant, restart } = timed(
      node("plan", anyOf(input, later), plan, later),
      node("send", later, same, output),
    );
    const { assistantRequestId: id, waiting } = await assistant.run("ping", { timers: "return" });
    await clock.advance(10);

    expect(waiting).toHaveLength(1);
    expect(await restart().resume(id).result()).toMatchObject({ status: "completed", outputs: ["ping1"] });
  });

  test("overdue timers fire by their times, and collect waits for them and keeps branch order", async () => {
    const { clock, assistant } = timed(
      node("split", input, each, items),
      node("plan", items, (ms) => later.of(ms, { delayMs: ms }), later),
      node("send", later, same, output),
      node("gather", collect(later, { per: "split" }), same, output),
    );
    const { assistantRequestId: id } = await assistant.run([30, 10, 20], { timers: "return" });
    await clock.advance(100);

    expect((await assistant.resume(id).result()).outputs).toEqual([10, 20, 30, [30, 10, 20]]);
  });

  test("a child's timer is its parent's wait", async () => {
    const { clock, assistant, restart } = timed(node("parent", input, workflowOf("child", ...remind), output));
    const { assistantRequestId: id, waiting } = await assistant.run("ping", { timers: "return" });
    const run = restart().resume(id);

    expect(waiting).toMatchObject([{ kind: "timer", node: "plan" }]);
    expect(await clock.next()).toBe(40 * DAY);
    expect((await run.result()).outputs).toEqual(["ping"]);
  });

  test.each([
    ["its stand-in answer", { afterMs: DAY, answer: "nobody" }, ["nobody"]],
    ["nothing", { afterMs: DAY }, []],
  ])("a question past its deadline goes on with %s, also in a child run", async (_, deadline, outputs) => {
    for (const nodes of [asking(deadline), [node("parent", input, workflowOf("child", ...asking(deadline)), output)]]) {
      const { clock, assistant, restart } = timed(...nodes);
      const { assistantRequestId: id, waiting } = await assistant.run("Well?");
      await clock.advance(DAY);

      expect((await refusal(assistant.answer(id, waiting[0].id, "late").result())).message).toMatch(/deadline/);
      expect(await restart().resume(id).result()).toMatchObject({ status: "completed", outputs });
    }
  });

  test("an answer in time wins over the deadline", async () => {
    const { clock, assistant } = timed(...asking({ afterMs: DAY, answer: "nobody" }));
    const { assistantRequestId: id, waiting } = await assistant.run("Well?");
    await clock.advance(DAY - 1);

    expect((await assistant.answer(id, waiting[0].id, "me").result()).outputs).toEqual(["me"]);
    expect(clock.pending).toBe(0);
  });

  test.each(["resume", "a late signal"])(
    "a wait for a signal ends at its deadline, which %s finds out",
    async (how) => {
      const paid = new InWorkflowInputTopic({
        name: "paid",
        schema: z.boolean(),
        deadline: { afterMs: DAY, answer: false },
      });
      const { clock, assistant } = timed(node("ship", allOf(input, paid), same, output));
      const { assistantRequestId: id } = await assistant.run("order");
      await clock.advance(DAY);
      const run = how === "resume" ? assistant.resume(id) : assistant.signal(id, paid, true);

      expect(await run.result()).toMatchObject({ status: "completed", outputs: [["order", false]] });
    },
  );
});
