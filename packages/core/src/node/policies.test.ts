import { Assistant, ErrorTopic, EventDrivenWorkflow, TopicaError } from "@topica/core";
import {
  agent,
  assistantOf,
  calls,
  callsThenReports,
  draft,
  each,
  eventsOf,
  failing,
  fn,
  functions,
  gate,
  input,
  Model,
  node,
  output,
  refusal,
  results,
  same,
  topic,
  turns,
  until,
  workflowOf,
} from "@topica/fixtures/parts";
import { FakeClock } from "topica/testing";
import { describe, expect, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

const [items, errors] = [topic("items"), new ErrorTopic({ name: "errors" })];
const working = (tool) => draft("work", input, tool, output);
const split = node("split", input, each, items);

describe("retry", () => {
  test("pauses double with jitter up to a bound, and the log counts the attempts", async () => {
    const clock = new FakeClock();
    const policy = { maxAttempts: 4, backoffMs: 1000, maxBackoffMs: 3000 };
    const assistant = assistantOf(inMemory({ clock }), working(failing()).retry(policy).build());
    const run = assistant.invoke(1);

    for (const longest of [1000, 2000, 3000])
      expect(await clock.next()).toSatisfy((ms) => ms >= longest / 2 && ms <= longest);
    await refusal(run.result());
    const invokes = await eventsOf(assistant, run.assistantRequestId, "NodeInvoke");
    expect(invokes.map(({ attempt }) => attempt)).toEqual([undefined, 2, 3, 4]);
  });

  test("attempts and the pause outlive a restart", async () => {
    const [clock, work] = [new FakeClock(), vi.fn(failing())];
    const assistant = assistantOf(inMemory({ clock }), working(work).retry({ maxAttempts: 2 }).build());
    const { assistantRequestId: id } = assistant.invoke(1);
    await until(() => expect(clock.pending).toBe(1));
    await assistant.container.shutdown();
    const run = assistant.resume(id);
    await clock.next();

    expect((await refusal(run.result())).code).toBe("NODE_FAILED");
    expect(work).toHaveBeenCalledTimes(2);
  });

  test("a predicate decides, an error that is not retryable is not retried, and Retry-After is honoured", async () => {
    const clock = new FakeClock();
    const start = (work, when?) =>
      assistantOf(inMemory({ clock }), working(work).retry({ maxAttempts: 3, when }).build()).run(1);
    const once = (options) => vi.fn(same).mockRejectedValueOnce(new TopicaError("TOOL_FAILED", "no", options));

    await refusal(start(once({}), (error) => error.message === "busy"));
    await refusal(start(once({ retryable: false })));
    const busy = start(once({ retryAfterMs: 90_000 }));
    expect(await clock.next()).toBe(90_000);
    expect((await busy).outputs).toEqual([1]);
  });

  test("ctx.step runs once through retries, and steps of one name each have their own key", async () => {
    const charge = vi.fn((ctx) => ctx.idempotencyKey);
    const work = async (_, { step, attempt }) => {
      const keys = [
        await step("charge", charge),
        await step("charge", charge),
        await step("nothing", () => void charge({})),
      ];
      return attempt < 3 ? failing()() : keys;
    };
    const { outputs } = await assistantOf(
      inMemory(),
      working(work).retry({ maxAttempts: 3, backoffMs: 0 }).build(),
    ).run(1);

    expect(charge).toHaveBeenCalledTimes(3);
    expect(outputs[0]).toEqual(charge.mock.results.map(({ value }) => value));
    expect(new Set(outputs[0]).size).toBe(3);
  });
});

describe("timeout", () => {
  test("aborts the attempt, whose late result counts for nothing, and is retried", async () => {
    const [clock, stuck] = [new FakeClock(), gate()];
    const work = vi.fn(() => turns().then(() => "second")).mockImplementationOnce(stuck.pass);
    const run = assistantOf(
      inMemory({ clock }),
      working(work).timeout(100).retry({ maxAttempts: 2, backoffMs: 0 }).build(),
    ).invoke("first");
    const { signal } = await stuck.reached;
    await clock.advance(100);
    stuck.open();

    expect(signal.reason).toMatchObject({ code: "NODE_TIMEOUT", message: expect.stringMatching(/"work".*100 ms/) });
    expect((await run.result()).outputs).toEqual(["second"]);
  });

  test("cancels a child run, and the retry begins a new one", async () => {
    const [clock, stuck] = [new FakeClock(), gate()];
    const child = workflowOf("child", working(vi.fn(same).mockImplementationOnce(stuck.pass)).build());
    const assistant = assistantOf(
      inMemory({ clock }),
      working(child).timeout(100).retry({ maxAttempts: 2, backoffMs: 0 }).build(),
    );
    const run = assistant.invoke(1);
    await stuck.reached;
    await clock.advance(100);

    expect((await run.result()).outputs).toEqual([1]);
    const { runs } = await assistant.container.eventStore.listRuns({ assistant: "child" });
    expect(runs.map(({ status }) => status)).toEqual(["completed", "cancelled"]);
  });

  test("does not count the wait for an approval, during which a limit's place is free", async () => {
    const [clock, live] = [new FakeClock(), gate()];
    const [think] = agent(new Model(callsThenReports("pay")), fn("pay", same));
    const act = draft("act", calls, functions(fn("pay", () => "paid", { needsApproval: true })), results);
    const other = draft("other", calls, live.pass).limit("bank", 1).build();
    const assistant = assistantOf(inMemory({ clock }), think, act.timeout(100).limit("bank", 1).build(), other);
    const run = assistant.invoke("Pay");
    const { wait } = (await run.next()).value;
    await live.reached;
    await clock.advance(1000);
    const answered = assistant.answer(run.assistantRequestId, wait.id, { approved: true });
    live.open();

    expect((await answered.result()).text).toBe("paid");
  });
});

describe("onError", () => {
  test("gives the last attempt's failure to a fallback", async () => {
    const work = working(failing()).retry({ maxAttempts: 2, backoffMs: 0 }).onError(errors);

    expect(
      (await assistantOf(inMemory(), work.build(), node("fallback", errors, same, output)).run(7)).outputs,
    ).toEqual([{ node: "work", error: { name: "Error", message: "down" }, input: 7, attempts: 2 }]);
  });

  test("a failure that the topic's condition turns down still fails the run", async () => {
    const timeouts = new ErrorTopic({ name: "timeouts", condition: ({ error }) => error.code === "NODE_TIMEOUT" });

    expect((await refusal(assistantOf(inMemory(), working(failing()).onError(timeouts).build()).run(1))).code).toBe(
      "NODE_FAILED",
    );
  });
});

describe("concurrency", () => {
  function meter() {
    const seen = { now: 0, most: 0 };
    const work = async (n) => {
      seen.most = Math.max(seen.most, ++seen.now);
      await turns(n === 0 ? 8 : 4);
      seen.now--;
      return n;
    };
    return { seen, work: draft("work", items, work, output) };
  }
  const numbers = (length) => Array.from({ length }, (_, at) => at);

  test("is 100 by default, and 1 keeps topic order", async () => {
    const [wide, narrow] = [meter(), meter()];
    await assistantOf(inMemory(), split, wide.work.build()).run(numbers(150));
    const { outputs } = await assistantOf(inMemory(), split, narrow.work.concurrency(1).build()).run(numbers(5));

    expect([wide.seen.most, narrow.seen.most]).toEqual([100, 1]);
    expect(outputs).toEqual(numbers(5));
  });

  test("a named limit is shared by nodes and runs, and a cancelled run gives its places back", async () => {
    const { seen, work } = meter();
    const limited = work.limit("model", 3);
    const assistant = assistantOf(inMemory(), split, limited.build(), limited.name("twin").build());
    const stuck = gate();
    const hog = assistantOf(assistant.container, split, limited.tool(stuck.pass).build()).invoke(numbers(5));
    await stuck.reached;
    const runs = [assistant.run(numbers(4)), assistant.run(numbers(4))];
    await assistant.cancel(hog.assistantRequestId);

    expect((await Promise.all(runs)).map(({ outputs }) => outputs.length)).toEqual([8, 8]);
    expect(seen.most).toBe(3);
  });
});

describe("middleware", () => {
  const wrapping = (tag) => ({ input: (text) => `${text}${tag}`, output: async (text) => `${text}${tag}` });
  const guarded = (work, ...middleware) => {
    const builder = middleware.reduce(
      (all, hooks) => all.use(hooks),
      EventDrivenWorkflow.builder().name("flow").node(work),
    );
    return Assistant.builder().name("app").workflow(builder.build()).container(inMemory()).build();
  };

  test("changes input and output, the workflow's around the node's and the first added outermost", async () => {
    const work = working((text) => `${text}|`)
      .use(wrapping("c"))
      .use({ input() {}, output() {} })
      .use(wrapping("d"));

    expect((await guarded(work.build(), wrapping("a"), wrapping("b")).run("")).text).toBe("abcd|dcba");
  });

  test("refuses an input before the tool runs, and an output before it is published", async () => {
    const work = vi.fn(same);
    const assistant = guarded(working(work).build(), { input: failing("blocked") });
    await expect(assistant.run(1)).rejects.toThrow("blocked");
    await refusal(guarded(working(work).use({ input: failing() }).build()).run(1));

    expect(work).not.toHaveBeenCalled();
    expect(await assistant.container.eventStore.getEvents()).toEqual([]);
    expect((await refusal(guarded(working(work).build(), { output: failing() }).run(1))).result.outputs).toEqual([]);
  });

  test("what a workflow's hook takes out of the input is never stored, and the id still finds its run", async () => {
    const assistant = guarded(working(same).build(), { input: (text) => text.replace("4111", "#") });
    const first = await assistant.run("card 4111", { assistantRequestId: "r1" });

    expect(JSON.stringify(await eventsOf(assistant, "r1"))).not.toContain("card 4111");
    expect(await assistant.run("card 4111", { assistantRequestId: "r1" })).toEqual(first);
  });

  test("observes each failed attempt of a node, and the failure of a run", async () => {
    const [ofNode, ofRun] = [vi.fn(failing("a hook's own")), vi.fn()];
    const work = working(failing()).retry({ maxAttempts: 2, backoffMs: 0 }).use({ error: ofNode });
    const { message } = await refusal(guarded(work.build(), { error: ofRun }).run(1, { userId: "u1" }));

    expect(ofNode).toHaveBeenCalledTimes(2);
    expect(ofRun.mock.calls).toMatchObject([[{ message }, { invokeContext: { userId: "u1" } }]]);
  });

  test("something that is no object of hooks is refused, since it would guard nothing", () => {
    for (const wrong of [(_, next) => next(), { before: same }, undefined]) {
      expect(() => working(same).use(wrong).build()).toThrow(/input, output, call or error/);
      expect(() => guarded(working(same).build(), wrong)).toThrow(/input, output, call or error/);
    }
  });
});
