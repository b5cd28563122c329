import { Container } from "@topica/core";
import { agent, assistantOf, fn, Model } from "@topica/fixtures/parts";
import { expect, test, vi } from "vitest";

test("a function does not run on an id that would be rounded, and the model is told how to send it", async () => {
  const refund = vi.fn(() => "refunded");
  const attempts = ['{"id":1234567890123456789}', '{"id":"1234567890123456789"}'];
  const model = new Model(() => {
    const next = attempts.shift();
    return next
      ? { role: "assistant", content: null, toolCalls: [{ id: "", name: "refund", arguments: next }] }
      : "Done";
  });
  await assistantOf(new Container(), ...agent(model, fn("refund", refund))).run("Refund it.");

  expect(model.prompts[1].at(-1)).toBe(
    "tool: The arguments are invalid: The number 1234567890123456789 would be rounded. Write it as a string.",
  );
  expect(refund.mock.calls.map(([args]) => args)).toEqual([{ id: "1234567890123456789" }]);
});
