import type { AnyLLM, Assistant, Message } from "@topica/core";
import { Levenshtein } from "autoevals";
import { expectTypeOf } from "vitest";
import { backtest, evaluate, judge } from "../index.ts";

declare const chat: Assistant<Message[], Message[]>;
declare const counter: Assistant<{ text: string }, { words: number }>;
declare const model: AnyLLM;

const { cases } = await evaluate(chat, [{ input: "Hi", expected: "Hello" }], {
  scorers: [Levenshtein, judge({ model, criteria: "Polite." }), ({ input, output }) => output.includes(input)],
});
expectTypeOf(cases[0]?.output).toEqualTypeOf<string | undefined>();

await evaluate(counter, [{ input: { text: "a b" }, expected: 2 }], {
  scorers: [({ output, expected }) => ({ name: "close", score: 1 - Math.abs(output.words - expected) })],
});
// @ts-expect-error The counter takes no string.
await evaluate(counter, [{ input: "a b" }]);

const report = await backtest(chat, { scorers: [Levenshtein], standIns: { refund: ({ order }) => `Paid ${order}.` } });
expectTypeOf(report.cases[0]?.old.output).toEqualTypeOf<string | undefined>();
