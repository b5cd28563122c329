import { assistantOf, draft, input, node, output } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";

/** Answers each question with its own text, until the run has none. */
async function answerAll(app, afterEach = () => {}) {
  let result = await app.run(null);
  const asked = [];
  while (result.waiting.length > 0) {
    const [{ id, data }] = result.waiting;
    asked.push(data);
    afterEach();
    result = await app.answer(result.assistantRequestId, id, `yes to ${data}`).result();
  }
  return { asked, outputs: result.outputs };
}

test("a question inside a finished part does not lend its answer to the next", async () => {
  const both = async (_, ctx) => [await ctx.step("s", (part) => part.ask("delete")), await ctx.ask("pay")];
  const { outputs } = await answerAll(assistantOf(inMemory(), node("n", input, both, output)));
  expect(outputs).toEqual([["yes to delete", "yes to pay"]]);
});

test("questions get their own answers when they come in another order", async () => {
  const order = ["A", "B"];
  async function askBoth(_, ctx) {
    const answers = await Promise.all(order.map(async (name) => [name, await ctx.ask(name)]));
    return Object.fromEntries(answers);
  }
  const app = assistantOf(inMemory(), node("n", input, askBoth, output));
  const { outputs } = await answerAll(app, () => order.sort().reverse());
  expect(outputs).toEqual([{ A: "yes to A", B: "yes to B" }]);
});

test("a question that has changed is asked anew", async () => {
  let price = 10;
  const app = assistantOf(
    inMemory(),
    node("n", input, (_, ctx) => ctx.ask(`pay ${price}`), output),
  );
  expect(await answerAll(app, () => (price = 999))).toEqual({
    asked: ["pay 10", "pay 999"],
    outputs: ["yes to pay 999"],
  });
});

test("a stream that skips its published values asks each question once", async () => {
  async function* three(_, ctx) {
    for (let at = ctx.skipPublished(); at < 3; at++) yield `${at}: ${await ctx.ask("go on")}`;
  }
  const { asked, outputs } = await answerAll(
    assistantOf(inMemory(), draft("n", input, three, output).publishEach().build()),
  );
  expect(asked).toHaveLength(3);
  expect(outputs).toEqual(["0: yes to go on", "1: yes to go on", "2: yes to go on"]);
});
