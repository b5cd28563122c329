import { setTimeout as sleep } from "node:timers/promises";
import { textOf } from "@topica/core";
import { calling, fn, gate, refusal, statusOf, until } from "@topica/fixtures/parts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { abandonWork } from "../access/containers.ts";
import { onEveryStore } from "../assistant/processes.fixture.ts";
import { chatOn, lastText, recordedPrompts } from "./chat.fixture.ts";

const WINDOW = 3;

/** The simple model: a list of turns in the order of their creation, each with its parent and its texts. */
class Expected {
  readonly turns = [];

  get live() {
    return this.turns.filter(({ deleted, joined }) => !deleted && !joined);
  }

  path(from) {
    return from ? [...this.path(from.parent), ...(from.deleted ? [] : [from])] : [];
  }

  add(id: string, parent = this.live.at(-1) ?? null) {
    const turn = { id, parent, said: [], unanswered: undefined, prompts: [] };
    this.turns.push(turn);
    return turn;
  }

  /** Fixes the earlier turns that a turn sees, as they stand now. */
  start(turn) {
    const earlier = this.path(turn.parent).filter(({ said }) => said.length > 0);
    turn.sees = earlier.slice(-WINDOW).map((each) => [each, [...each.said, ...(each.unanswered ?? [])]]);
  }

  ask(turn, ...texts) {
    turn.said.push(...texts);
    turn.prompts.push([...turn.said]);
  }

  answer(turn, text: string) {
    this.start(turn);
    this.ask(turn, text);
    turn.said.push(`re: ${text}`);
  }

  promptsOf({ sees, prompts }, withDeleted: boolean) {
    return prompts.map((own) => [
      ...sees.flatMap(([turn, texts]) => (turn.deleted && !withDeleted ? [] : texts)),
      ...own,
    ]);
  }

  messages() {
    const parentOf = (turn) => this.path(turn.parent).at(-1);
    return this.path(this.live.at(-1)).flatMap((turn) => {
      const siblings = this.live.filter((other) => parentOf(other) === parentOf(turn)).map(({ id }) => id);
      return turn.said.map((text) => ({ text, id: turn.id, siblings }));
    });
  }
}

const where = fc.nat(1);
const pick = fc.nat(20);
const policy = fc.constantFrom("overlap", "queue", "reject", "interrupt", "steer");
const operation = fc.oneof(
  { weight: 2, arbitrary: fc.record({ kind: fc.constant("send"), where, policy }) },
  fc.record({ kind: fc.constantFrom("replaces", "follows"), where, policy, pick }),
  fc.record({ kind: fc.constantFrom("delete", "delete", "prune"), where, pick }),
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant("two"),
      where,
      other: where,
      policy,
      fate: fc.constantFrom("ends", "stop", "crash"),
    }),
  },
);

onEveryStore((newProcess) => {
  let conversations = 0;

  class Scenario {
    readonly expected = new Expected();
    readonly conversationId = `check-${++conversations}`;
    readonly asked = [];
    readonly processes = [this.open(), this.open()];
    held = gate();
    count = 0;

    open() {
      const life = { dead: false };
      const unlessDead =
        (real, name) =>
        (...args) =>
          life.dead ? Promise.reject(new Error("Dead.")) : real[name](...args);
      const intercept = (real) =>
        Object.fromEntries(
          ["commit", "claim", "release", "post", "getRun"].map((name) => [name, unlessDead(real, name)]),
        );
      const answer = (request) => {
        this.asked.push(request.messages.map(textOf));
        return lastText(request).startsWith("work ") ? calling("work") : `re: ${lastText(request)}`;
      };
      const work = fn("work", () => this.held.pass("worked"));
      return { life, ...chatOn(newProcess({ intercept }), answer, { history: { turns: WINDOW } }, work) };
    }

    message(text: string, more = {}) {
      const id = `${this.conversationId}-${++this.count}`;
      return {
        id,
        text: `${text} ${this.count}`,
        options: { conversationId: this.conversationId, assistantRequestId: id, ...more },
      };
    }

    async apply({ kind, where, policy, pick, ...rest }) {
      const { expected } = this;
      const { app, store } = this.processes[where];
      const target = expected.live[pick % expected.live.length];
      if (kind === "two") return this.twoAtOnce({ where, policy, ...rest });
      if (kind !== "send" && !target) return;
      if (kind === "delete") {
        await store.deleteRun(target.id);
        target.deleted = true;
      } else if (kind === "prune") {
        await store.prune({ olderThan: new Date(target.operationAt) });
        for (const turn of expected.turns) if (turn.operationAt < target.operationAt) turn.deleted = true;
      } else {
        const { id, text, options } = this.message("say", { whenBusy: policy, ...(target && { [kind]: target.id }) });
        await app.run(text, options);
        expected.answer(
          expected.add(id, kind === "send" ? undefined : kind === "follows" ? target : target.parent),
          text,
        );
      }
    }

    /** A turn is held inside a function, a second message comes, and then the first turn ends, is stopped or crashes. */
    async twoAtOnce({ where, other, policy, fate }) {
      const { expected, processes } = this;
      const [one, two] = [this.message("work"), this.message("also", { whenBusy: policy })];
      this.held = gate();
      const firstRun = processes[where].app.invoke(one.text, one.options);
      await this.held.reached;
      const first = expected.add(one.id);
      expected.start(first);
      expected.ask(first, one.text);
      first.said.push("");
      first.unanswered = ["This call has no result."];

      const secondRun = processes[other].app.invoke(two.text, two.options);
      const second = policy === "reject" ? undefined : expected.add(two.id);
      const isStopped = policy === "interrupt" || fate === "stop";
      const stopped = ["This call was stopped before it had a result."];
      if (policy === "reject") expect((await refusal(secondRun.result())).code).toBe("CONVERSATION_BUSY");
      else if (policy === "queue" || policy === "steer") {
        await until(async () => expect(await statusOf(processes[other].app, two.id)).toBe("queued"));
        const live = () => processes[where].app.container.live.get(one.id);
        if (policy === "steer") await until(() => expect(live().committed.steering.size).toBe(1));
      } else {
        await secondRun.result();
        if (policy === "interrupt") first.unanswered = stopped;
        expected.answer(second, two.text);
      }

      if (fate === "stop") await processes[1 - where].app.cancel(one.id);
      if (fate === "crash") {
        processes[where].life.dead = true;
        abandonWork(processes[where].app.container);
        processes[where] = this.open();
      }
      this.held.open();
      // A client whose connection broke sends its message again, under the same id.
      const again = fate === "crash" ? [one, ...(second ? [two] : [])] : [];
      await Promise.allSettled([
        firstRun.result(),
        secondRun.result(),
        ...again.map(({ text, options }) => processes[where].app.run(text, options)),
      ]);

      const joins = policy === "steer" && !isStopped;
      first.unanswered = isStopped ? stopped : undefined;
      if (!isStopped) {
        expected.ask(first, "worked", ...(joins ? [two.text] : []));
        first.said.push(`re: ${first.said.at(-1)}`);
      }
      if (joins) second.joined = true;
      else if (policy === "queue" || policy === "steer") expected.answer(second, two.text);
    }

    async check() {
      const { expected, conversationId } = this;
      const { messages } = await this.processes[this.count % 2].store.getMessages(conversationId, { limit: 1000 });
      const read = messages.map((message) => ({
        text: textOf(message),
        id: message.assistantRequestId,
        siblings: message.siblings,
      }));
      expect(read).toEqual(expected.messages());
    }

    async checkPrompts() {
      const { expected } = this;
      const sorted = (prompts) => prompts.map((prompt) => JSON.stringify(prompt)).sort();
      expect(sorted(this.asked)).toEqual(sorted(expected.turns.flatMap((turn) => expected.promptsOf(turn, true))));
      const { eventStore } = newProcess();
      for (const turn of expected.live)
        expect(await recordedPrompts(eventStore, turn.id)).toEqual(expected.promptsOf(turn, false));
    }
  }

  test("messages and prompts are those of a simple model, whatever two processes do", {
    timeout: 240_000,
  }, async () => {
    const property = fc.asyncProperty(fc.array(operation, { minLength: 6, maxLength: 14 }), async (operations) => {
      const scenario = new Scenario();
      for (const each of operations) {
        // Pruning goes by the clock, so each operation gets milliseconds of its own.
        await sleep(2);
        const operationAt = Date.now();
        await scenario.apply(each);
        for (const turn of scenario.expected.turns) turn.operationAt ??= operationAt;
        await scenario.check();
      }
      await scenario.checkPrompts();
      await Promise.all(scenario.processes.map(({ app }) => app.container.shutdown({ timeoutMs: 0 })));
    });
    await fc.assert(property, {
      seed: 16,
      numRuns: 15,
      endOnFailure: true,
    });
  });
});
