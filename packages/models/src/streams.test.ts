import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ChatReply } from "./openai/chat-reply.ts";
import { callsIn } from "./provider/answer.ts";
import { AI_SDK } from "./servers/ai-sdk-models.fixture.ts";
import { seeded, streamed } from "./servers/model-server.fixture.ts";
import { bedrock, PROTOCOLS, replyOf, serve } from "./servers/providers.fixture.ts";

const text = fc.string({
  maxLength: 12,
  unit: fc.constantFrom("a", " ", "{", "}", '"', "\\", "\n", "\r", "é", "🚚", "\u2028", "data: ", "[DONE]"),
});
const args = fc.dictionary(
  fc.constantFrom("a", "b"),
  fc.oneof(text, fc.nat(9), fc.record({ inner: fc.record({ text }) })),
);
const call = fc.record({
  name: fc.constantFrom("find", "find_order"),
  arguments: args.map((each) => JSON.stringify(each)),
});
const plain = (calls = []) => calls.map(({ name, arguments: given }) => ({ name, arguments: given }));
const anyReply = fc.record({
  text,
  reasoning: text,
  calls: fc.array(call, { maxLength: 3 }).map((calls) => calls.map((each, at) => ({ ...each, id: `call_${at}` }))),
});

const reply = anyReply.filter(({ text, calls }) => text.trim() !== "" || calls.length > 0);

describe.each([...PROTOCOLS, bedrock, ...AI_SDK])("$name", (provider) => {
  const matches = (expected, { message, heard }) => {
    expect(heard).toEqual({ text: expected.text, reasoning: expected.reasoning });
    expect([message.content ?? "", message.reasoning ?? "", plain(message.toolCalls)]).toEqual([
      expected.text,
      expected.reasoning,
      plain(expected.calls),
    ]);
  };

  it("gives back any answer, wherever its bytes are cut", async () => {
    const { model, script } = await serve(provider);
    const property = fc.asyncProperty(reply, fc.nat(1000), async (expected, seed) => {
      script.push(streamed(provider.wire.frames(expected), seeded(seed)));
      matches(expected, await replyOf(model));
    });
    await fc.assert(property, { seed: 5, numRuns: 25 });
  });

  it("gives the whole answer or a retryable failure, wherever the stream ends", async () => {
    const { model, script } = await serve(provider);
    let failures = 0;
    const property = fc.asyncProperty(reply, fc.nat(100), async (expected, percent) => {
      const bytes = Buffer.concat(provider.wire.frames(expected).map((frame) => Buffer.from(frame)));
      script.push(streamed([bytes.subarray(0, Math.floor((bytes.length * percent) / 100))]));
      const outcome = await replyOf(model).catch((error) => error);
      if (!(outcome instanceof Error)) return matches(expected, outcome);
      failures++;
      expect({ retryable: outcome.retryable }, outcome.message).toEqual({ retryable: true });
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
    expect(failures).toBeGreaterThan(20);
  });
});

/** The ways in which servers number and label the fragments of calls. */
const habits = fc.record({
  index: fc.constantFrom("own", "zero", "none"),
  id: fc.constantFrom("own", "empty", "none"),
  later: fc.constantFrom("absent", "empty", "null", "repeated"),
  size: fc.integer({ min: 1, max: 40 }),
  interleaved: fc.boolean(),
});

function fragmentsOf(calls, habit) {
  const perCall = calls.map(({ name, arguments: given }, at) => {
    const index = { own: at, zero: 0 }[habit.index];
    const id = { own: `call_${at}`, empty: "" }[habit.id];
    const [laterId, laterName] = { absent: [], empty: ["", ""], null: [null, null], repeated: [id, name] }[habit.later];
    const pieces = given.match(new RegExp(`.{1,${habit.size}}`, "gs"));
    return pieces.map((piece, n) => ({
      index,
      id: n ? laterId : id,
      function: { name: n ? laterName : name, arguments: piece },
    }));
  });
  // Only a server that labels every fragment can send calls in turns.
  const labelled = habit.index === "own" || (habit.id === "own" && habit.later === "repeated");
  if (!habit.interleaved || !labelled) return perCall.flat();
  return perCall
    .flatMap((fragments) => [...fragments.entries()])
    .sort(([a], [b]) => a - b)
    .map(([, fragment]) => fragment);
}

it("puts calls together whatever habits a server combines", () => {
  const property = fc.property(fc.array(call, { minLength: 1, maxLength: 4 }), habits, (calls, habit) => {
    const assembler = new ChatReply(() => {});
    for (const fragment of fragmentsOf(calls, habit))
      assembler.add({ choices: [{ delta: { tool_calls: [fragment] } }] });
    assembler.add({ choices: [{ finish_reason: "stop" }] });
    expect(plain(callsIn(assembler.end().pieces))).toEqual(plain(calls));
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
});
