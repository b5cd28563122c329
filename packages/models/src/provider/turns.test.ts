import fc from "fast-check";
import { expect, it } from "vitest";
import { chatRequest } from "../openai/chat-request.ts";
import { wellFormed } from "./json.ts";
import { requestBytes } from "./request-bytes.ts";
import { toTurns } from "./turns.ts";

const text = fc.oneof(fc.string(), fc.constantFrom("half \ud83d", "\\ud83d", "😀"));
const call = (id) => ({ id, name: "look", arguments: "{}" });
/** A message, or a model's calls with their results. Ids repeat, and some do not suit the server. */
const group = fc.oneof(
  fc.record({ role: fc.constantFrom("system", "user", "assistant"), content: text }).map((message) => [message]),
  fc
    .tuple(fc.array(fc.constantFrom("a", "b", "not fit"), { minLength: 1 }), text)
    .map(([ids, content]) => [
      { role: "assistant", content: null, toolCalls: ids.map(call) },
      ...ids.map((toolCallId) => ({ role: "tool", toolCallId, content })),
    ]),
);

const requestText = (body) => String(requestBytes(body));
const DIALECTS = [/^\w+$/, /^\w{9}$/].map((callIds) => ({ key: "test", callIds, accepts: () => true }));
const requestOf = (messages, dialect) =>
  chatRequest({ turns: toTurns(messages, dialect), functions: [], workarounds: new Set() }, { model: "m" }, {});

it("a message that was sent before, in any prompt and to any model, is sent as a new copy of it would be", () => {
  const prompts = fc.array(fc.tuple(fc.array(fc.nat(5)), fc.constantFrom(...DIALECTS)));
  const same = (groups, prompts) => {
    for (const [chosen, dialect] of prompts) {
      const messages = chosen.flatMap((at) => groups[at]);
      const copies = messages.map((message) => structuredClone(message));
      expect(requestText(requestOf(messages, dialect))).toBe(JSON.stringify(wellFormed(requestOf(copies, dialect))));
    }
  };
  fc.assert(fc.property(fc.array(group, { minLength: 6, maxLength: 6 }), prompts, same), { seed: 1, numRuns: 100 });
});

it("a message whose text a subclass has changed since is sent with its new text", () => {
  const message = { role: "system", content: "It is Monday." };
  requestText(requestOf([message], DIALECTS[0]));
  message.content = "It is Tuesday.";
  expect(requestText(requestOf([message], DIALECTS[0]))).toContain("Tuesday");
});
