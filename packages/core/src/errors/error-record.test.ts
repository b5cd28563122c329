import { expect, test } from "vitest";
import { fromErrorRecord, messageOf, toErrorRecord } from "./error-record.ts";
import { rememberSecret } from "./secrets.ts";
import { TopicaError } from "./topica-error.ts";

test("an error keeps its name, code and cause through the log", () => {
  const cause = Object.assign(new RangeError("too far"), { code: "E_FAR" });
  const error = fromErrorRecord(toErrorRecord(new TopicaError("NODE_FAILED", "It failed.", { cause })));
  expect(error).toBeInstanceOf(TopicaError);
  expect(error).toMatchObject({ code: "NODE_FAILED", message: "It failed." });
  expect(error.cause).toMatchObject({ name: "RangeError", code: "E_FAR", message: "too far", stack: cause.stack });
});

test("a TopicaError keeps its reason through the log", () => {
  const error = new TopicaError("MODEL_FAILED", "Too long.", { reason: "context_overflow" });
  expect(fromErrorRecord(toErrorRecord(error))).toMatchObject({ code: "MODEL_FAILED", reason: "context_overflow" });
});

test.each([
  ["text", "text"],
  [undefined, "undefined"],
  [{ status: 500 }, "{ status: 500 }"],
  [new TypeError(""), "TypeError"],
  [new AggregateError([new Error("refused")]), "refused"],
])("whatever is thrown has a message: %#", (thrown, message) => {
  expect(messageOf(thrown)).toBe(message);
});

test("an error that is its own cause, or huge, gives a small record", () => {
  const error = new Error("x".repeat(1_000_000));
  error.cause = error;
  expect(JSON.stringify(toErrorRecord(error)).length).toBeLessThan(200_000);
});

test("no part of a secret is kept, also where a long message is cut", () => {
  rememberSecret("made-up-key-that-is-long");
  const record = toErrorRecord(
    new Error(`${"x".repeat(16_370)}made-up-key-that-is-long`, { cause: "made-up-key-that-is-long" }),
  );
  expect(JSON.stringify(record)).not.toContain("made-up");
});
