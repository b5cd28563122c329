import fc from "fast-check";
import { expect, test } from "vitest";
import { Payload } from "./payload.ts";
import { PayloadReader, PayloadWriter } from "./payload-columns.ts";

function write(payloads, writer = new PayloadWriter()) {
  return payloads.map((payload, index) => {
    const columns = { payload: undefined, ref: undefined };
    writer.write(payload, index + 1, columns);
    return JSON.parse(JSON.stringify(columns));
  });
}

function read(rows, history = []) {
  const reader = new PayloadReader(() => Payload.history(() => history));
  return rows.map((row, index) => reader.read(index + 1, row));
}

test("a value is written once, and read as one object", () => {
  const value = Payload.of({ at: new Date(1) });
  const rows = write([value, value]);
  expect(rows).toEqual([{ payload: value.text }, { ref: 1 }]);
  const [first, second] = read(rows);
  expect(second).toBe(first);
  expect(second.copy()).toEqual({ at: new Date(1) });
});

test("a prompt is a reference to the one before and what is new", () => {
  const first = Payload.concat([Payload.history(() => ["old"]), Payload.of(["question"])]);
  const rows = write([first, Payload.concat([first, Payload.of(["answer"])])]);
  expect(rows[1]).toEqual({ payload: '[["answer"]]', ref: ["concat", 1, ["item", 2, 0]] });
  expect(read(rows, ["old"])[1].copy()).toEqual(["old", "question", "answer"]);
});

test("after undo a value is written in full again", () => {
  const writer = new PayloadWriter();
  const item = Payload.of("text");
  write([Payload.list([item])], writer);
  writer.undo();
  expect(write([item])).toEqual([{ payload: '"text"' }]);
});

test("a reference to nothing is reported as damage", () => {
  expect(() => read([{ ref: 7 }])).toThrow(/log is damaged.*event 7/);
});

test("payloads built from one another in any way read back equal, with each text stored once", () => {
  const steps = fc.array(fc.tuple(fc.nat(4), fc.array(fc.nat(), { maxLength: 3 }), fc.boolean()), { maxLength: 14 });
  const property = fc.property(steps, (plan) => {
    const made = [[Payload.history(() => ["old"]), ["old"]]];
    const logged = [];
    for (const [index, [kind, picks, log]] of plan.entries()) {
      const parts = picks.map((pick) => made[pick % made.length]);
      const [payloads, values] = [parts.map(([payload]) => payload), parts.map(([, value]) => value)];
      const fresh = [`<${index}>`, new Date(index)];
      if (kind === 1) made.push([Payload.list(payloads), values]);
      else if (kind === 2) made.push([Payload.concat(payloads), values.flat()]);
      else if (kind === 3 && parts[0]) made.push([payloads[0].slice(1, null), values[0].slice(1)]);
      else if (kind === 4 && parts[0]) made.push([Payload.list([payloads[0].pick(0)]), [values[0][0]]]);
      else made.push([Payload.of(fresh), fresh]);
      if (log) logged.push(made.at(-1), ...parts.slice(0, 1));
    }
    const rows = write(logged.map(([payload]) => payload));
    expect(read(rows, ["old"]).map((payload) => payload.copy())).toEqual(logged.map(([, value]) => value));
    const texts = JSON.stringify(rows).match(/<\d+>/g) ?? [];
    expect(new Set(texts).size).toBe(texts.length);
  });
  fc.assert(property, { seed: 20_302, numRuns: 1000 });
});
