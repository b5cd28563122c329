import { Assistant, anyOf, textOf, Worker } from "@topica/core";
import {
  agent,
  all,
  assistantOf,
  calling,
  calls,
  draft,
  eventsOf,
  fn,
  functions,
  gate,
  Model,
  node,
  question,
  refusal,
  reply,
  results,
  statusOf,
  until,
  workflowOf,
} from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { abandonWork } from "../access/containers.ts";
import { inMemory, onEveryStore } from "../assistant/processes.fixture.ts";
import { replay } from "../assistant/replay.ts";
import { chatOn, echo, lastText, newChat, said, shown } from "../conversation/chat.fixture.ts";

/** A model that streams "Once upon" for the message "slow", and then waits at a gate. */
function slowModel() {
  const held = gate();
  const answer = async (request) => {
    if (lastText(request) !== "slow") return echo(request);
    request.emit("Once upon");
    return held.pass("Once upon a time");
  };
  return { held, answer };
}

/** A model that calls a function for the message "work", which waits at a gate. */
function workingModel() {
  const held = gate();
  const answer = (request) => (lastText(request) === "work" ? calling("work") : echo(request));
  return {
    held,
    open: (container) =>
      chatOn(
        container,
        answer,
        {},
        fn("work", () => held.pass("worked")),
      ),
  };
}

const isQueued = (app, run) => until(async () => expect(await statusOf(app, run.assistantRequestId)).toBe("queued"));

onEveryStore((newProcess) => {
  test("messages that one process sends at once are queued in the order of the calls", async () => {
    const [{ app, store }, chat] = [chatOn(newProcess()), newChat({ whenBusy: "queue" })];
    const texts = Array.from({ length: 12 }, (_, at) => `m${at}`);
    await Promise.all(
      texts.map((text) => app.run(text, { ...chat, assistantRequestId: `${chat.conversationId}-${text}` })),
    );
    expect((await said(store, chat)).filter((text) => text.startsWith("m"))).toEqual(texts);
  });

  test.each([
    ["steer", "cancel"],
    ["steer", "deleteRun"],
    ["queue", "cancel"],
  ])("a message sent with %s reaches no model after %s", async (whenBusy, withdraw) => {
    const { held, open } = workingModel();
    const [here, there, chat] = [open(newProcess()), open(newProcess()), newChat()];
    const first = here.app.run("work", chat);
    await held.reached;
    const second = there.app.invoke("do not send", { ...chat, whenBusy });
    await isQueued(there.app, second);
    await (withdraw === "cancel" ? there.app : there.store)[withdraw](second.assistantRequestId);
    held.open();
    expect((await first).text).toBe("re: worked");
    await here.app.run("next", chat);
    expect(shown(here.model)).toEqual(["work", "", "worked", "re: worked", "next"]);
  });

  test("a rejected message resumes a turn that has lost its process, so the conversation does not stay busy", async () => {
    const { held, open } = workingModel();
    const [here, there, chat] = [
      open(newProcess({ leaseMs: 100 })),
      open(newProcess()),
      newChat({ whenBusy: "reject" }),
    ];
    here.app.run("work", chat).catch(() => {});
    await held.reached;
    abandonWork(here.app.container);
    held.open();
    await until(() => there.app.run("next", chat));
    expect(shown(there.model)).toEqual(["work", "", "worked", "re: worked", "next"]);
  });

  test("queued messages from two processes run one at a time, and each sees those before it", async () => {
    let [running, most] = [0, 0];
    const answer = async ({ messages }) => {
      most = Math.max(most, ++running);
      await new Promise((resolve) => setTimeout(resolve, 5));
      running--;
      return `saw ${messages.length}`;
    };
    const [chats, chat] = [
      [chatOn(newProcess(), answer), chatOn(newProcess(), answer)],
      newChat({ whenBusy: "queue" }),
    ];
    await Promise.all([0, 1, 2, 3, 4, 5].map((at) => chats[at % 2].app.run(`m${at}`, chat)));
    const answers = (await said(chats[0].store, chat)).filter((text) => text.startsWith("saw"));
    expect([most, answers]).toEqual([1, [1, 3, 5, 7, 9, 11].map((count) => `saw ${count}`)]);
  });

  test("of messages that are sent at once with reject, one runs and the others leave nothing", async () => {
    const { held, answer } = slowModel();
    const [chats, chat] = [
      [chatOn(newProcess(), answer), chatOn(newProcess(), answer)],
      newChat({ whenBusy: "reject" }),
    ];
    const runs = [0, 1, 0, 1].map((at) => chats[at].app.invoke("slow", chat));
    const outcomes = await Promise.all(
      runs.map((run) =>
        run.accepted().then(
          () => "accepted",
          ({ code }) => code,
        ),
      ),
    );
    expect(outcomes.sort()).toEqual(["CONVERSATION_BUSY", "CONVERSATION_BUSY", "CONVERSATION_BUSY", "accepted"]);
    held.open();
    await Promise.allSettled(runs.map((run) => run.result()));
    await chats[1].app.run("next", chat);
    expect(await said(chats[0].store, chat)).toEqual(["slow", "Once upon a time", "next", "re: next"]);
  });

  test("an interrupt from another process stops the running turn, and sees what that had said", async () => {
    const { held, answer } = slowModel();
    const [here, there, chat] = [chatOn(newProcess(), answer), chatOn(newProcess(), answer), newChat()];
    const first = here.app.invoke("slow", chat);
    await held.reached;
    await there.app.run("never mind", { ...chat, whenBusy: "interrupt" });
    expect(shown(there.model)).toEqual(["slow", "Once upon", "never mind"]);
    expect(await refusal(first.result())).toMatchObject({ code: "RUN_CANCELLED", result: { text: "Once upon" } });
    const { messages } = await there.store.getMessages(chat.conversationId);
    expect(messages[1]).toMatchObject({ role: "assistant", content: "Once upon", stopped: true, status: "cancelled" });
  });

  test("a stop keeps the text of a specialist that runs as a child", async () => {
    const { held, answer } = slowModel();
    const specialist = workflowOf(
      "specialist",
      ...agent(
        new Model(answer),
        fn("unused", () => ""),
      ),
    );
    const [app, chat] = [assistantOf(newProcess(), node("route", question, specialist, reply)), newChat()];
    const run = app.invoke("slow", chat);
    await held.reached;
    await app.withContainer(newProcess()).cancel(run.assistantRequestId);
    expect(await said(app.container.eventStore, chat)).toEqual(["slow", "Once upon"]);
  });

  test("a steering message from another process joins the next model call, and its caller follows that run", async () => {
    const { held, open } = workingModel();
    const [here, there, chat] = [open(newProcess()), open(newProcess()), newChat()];
    const first = here.app.invoke("work", chat);
    await held.reached;
    const second = there.app.invoke("in French", { ...chat, whenBusy: "steer" });
    await isQueued(there.app, second);
    await until(() => expect(here.app.container.live.get(first.assistantRequestId).committed.steering.size).toBe(1));
    held.open();
    const updates = await all(second);
    expect(updates.map(({ type }) => type)).toEqual(["output", "end"]);
    expect(updates[1].result).toEqual(await first.result());
    expect([there.model.requests, shown(here.model)]).toEqual([[], ["work", "", "worked", "in French"]]);
    await there.app.run("next", chat);
    expect(shown(there.model)).toEqual(["work", "", "worked", "in French", "re: in French", "next"]);
    expect(await said(here.store, chat)).toEqual([...shown(there.model), "re: next"]);
    expect(await replay(here.app, await eventsOf(here.app, first.assistantRequestId))).toEqual({ matches: true });
    await here.store.deleteRun(first.assistantRequestId);
    expect(JSON.stringify(await here.store.getConversationEvents(chat.conversationId))).not.toContain("French");
  });

  test("a steering message that comes during the last model call is queued", async () => {
    const { held, answer } = slowModel();
    const [{ app, store }, chat] = [chatOn(newProcess(), answer), newChat()];
    app.invoke("slow", chat);
    await held.reached;
    const second = app.invoke("also", { ...chat, whenBusy: "steer" });
    await isQueued(app, second);
    held.open();
    expect((await second.result()).assistantRequestId).toBe(second.assistantRequestId);
    expect(await said(store, chat)).toEqual(["slow", "Once upon a time", "also", "re: also"]);
  });

  test("a turn that waits for an approval is not busy, and never takes a message that lapsed", async () => {
    const held = gate();
    const answer = (request) => (lastText(request) === "pay" ? held.pass(calling("pay")) : echo(request));
    const { app, store } = chatOn(
      newProcess(),
      answer,
      {},
      fn("pay", () => "paid", { needsApproval: true }),
    );
    const chat = newChat();
    const first = app.invoke("pay", chat);
    await held.reached;
    const second = app.invoke("hurry", { ...chat, whenBusy: "steer" });
    await isQueued(app, second);
    held.open();
    expect((await second.result()).text).toBe("re: hurry");
    await app.answer(first.assistantRequestId, (await first.result()).waiting[0].id, { approved: true }).result();
    expect(await said(store, chat)).toEqual(["pay", "", "paid", "re: paid", "hurry", "re: hurry"]);
  });

  test("a queued message takes over the turn before it when that one's process has died", async () => {
    const [dying, chat] = [slowModel(), newChat({ whenBusy: "queue" })];
    const intercept = () => ({ claim: async () => false, release: async () => {} });
    const [here, there] = [chatOn(newProcess({ intercept }), dying.answer), chatOn(newProcess())];
    here.app.invoke("slow", chat).return();
    await dying.held.reached;
    const second = there.app.invoke("next", chat);
    await isQueued(there.app, second);
    abandonWork(here.app.container);
    await second.result();
    expect(shown(there.model)).toEqual(["slow", "re: slow", "next"]);
  });

  test("workers take started turns in order, and add no events while one waits its turn", async () => {
    const { held, answer } = slowModel();
    const [{ app, store }, chat] = [chatOn(newProcess(), answer), newChat({ whenBusy: "queue" })];
    const ids = [];
    for (const text of ["slow", "b", "c"]) ids.push(await app.start(text, chat));
    await new Worker({ assistants: [app] }).start();
    await held.reached;
    held.open();
    await app.attach(ids[2]).result();
    expect(await said(store, chat)).toEqual(["slow", "Once upon a time", "b", "re: b", "c", "re: c"]);
    expect(await eventsOf(app, ids[2], "RunResumed")).toHaveLength(1);
  });
});

test("another user's message does not join a turn that runs with the first user's authority", async () => {
  const { held, open } = workingModel();
  const [{ app, store }, chat] = [open(inMemory()), newChat()];
  app.invoke("work", { ...chat, userId: "ann" });
  await held.reached;
  const second = app.invoke("mine", { ...chat, userId: "bob", whenBusy: "steer" });
  await isQueued(app, second);
  held.open();
  await second.result();
  expect(await said(store, chat)).toEqual(["work", "", "worked", "re: worked", "mine", "re: mine"]);
});

test("a message does not get past a node's hook by steering", async () => {
  const held = gate();
  const model = new Model((request) => (lastText(request) === "work" ? calling("work") : "ok"));
  const guard = (messages) => (textOf(messages).includes("bomb") ? Promise.reject(new Error("No.")) : undefined);
  const think = draft("think", anyOf(question, results), model, calls, reply).use({ input: guard }).build();
  const app = assistantOf(inMemory(), think, node("act", calls, functions(fn("work", () => held.pass("x"))), results));
  const chat = newChat();
  app.invoke("work", chat);
  await held.reached;
  const second = app.invoke("a bomb", { ...chat, whenBusy: "steer" });
  await isQueued(app, second);
  held.open();
  await refusal(second.result());
  expect(model.prompts.join()).not.toContain("bomb");
});

test("a stop does not store text that an output hook has not passed", async () => {
  const { held, answer } = slowModel();
  const app = assistantOf(
    inMemory(),
    draft("think", question, new Model(answer), reply)
      .use({ output: () => {} })
      .build(),
  );
  const chat = newChat();
  const { assistantRequestId } = app.invoke("slow", chat);
  await held.reached;
  await app.cancel(assistantRequestId);
  expect(await said(app.container.eventStore, chat)).toEqual(["slow"]);
});

test("an assistant's own whenBusy applies unless the caller gives one", async () => {
  const { held, answer } = slowModel();
  const { app: plain } = chatOn(inMemory(), answer);
  const app = Assistant.builder()
    .name("app")
    .workflow(plain.workflow)
    .container(plain.container)
    .whenBusy("reject")
    .build();
  const chat = newChat();
  app.invoke("slow", chat);
  await held.reached;
  expect((await refusal(app.run("b", chat))).code).toBe("CONVERSATION_BUSY");
  expect((await app.run("c", { ...chat, whenBusy: "overlap" })).text).toBe("re: c");
  expect((await refusal(app.run("d", { ...chat, whenBusy: "later" }))).message).toContain("whenBusy must be");
});
