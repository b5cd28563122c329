import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@topica/fixtures/stores";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readCases } from "./case-file.ts";

const COLUMNS = ["name", "input", "expected"];
const cell = fc
  .string({ unit: fc.constantFrom(..."ab1 ,;\t|\"'\n\\{[#=é€😀"), minLength: 1 })
  .filter((text) => text.trim() !== "");
const cases = fc.array(fc.record({ name: cell, input: cell, expected: cell }), { minLength: 1, maxLength: 4 });

function csv(delimiter: string, quotesAll: boolean) {
  const quoted = (text) =>
    quotesAll || /^\s|["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  return (all) =>
    [COLUMNS, ...all.map((each) => COLUMNS.map((name) => each[name]))]
      .map((row) => row.map(quoted).join(delimiter))
      .join("\n");
}
const writer = fc.oneof(
  fc.tuple(fc.constantFrom(",", ";", "\t", "|"), fc.boolean()).map((dialect) => ["cases.csv", csv(...dialect)]),
  fc.constantFrom(
    ["cases.jsonl", (all) => all.map((each) => JSON.stringify(each)).join("\n")],
    ["cases.json", (all) => JSON.stringify(all, null, 2)],
    ["cases.json", (all) => JSON.stringify({ cases: all })],
  ),
);
const saved = fc
  .tuple(
    cases,
    writer,
    fc.constantFrom("\n", "\r\n"),
    fc.constantFrom("", "\n"),
    fc.constantFrom("", "\ufeff"),
    fc.constantFrom("utf8", "utf16le"),
  )
  .map(([all, [name, write], lineEnd, last, mark, encoding]) => {
    const text = mark + (write(all) + last).replaceAll("\n", lineEnd);
    return { all, name, bytes: Buffer.from(text, encoding) };
  });

function readFrom(folder: string, name: string, bytes: Buffer) {
  writeFileSync(join(folder, name), bytes);
  return readCases(join(folder, name), { input: undefined, output: undefined });
}

test("cases come back as they were written, in every format, dialect and encoding", async () => {
  const folder = tempFolder();
  const property = fc.asyncProperty(saved, async ({ all, name, bytes }) => {
    expect(await readFrom(folder, name, bytes)).toEqual(all);
  });
  await fc.assert(property, { seed: 23, numRuns: 150 });
});

test("a damaged file gives cases that have an input, or an error that names the file and a cause", async () => {
  const folder = tempFolder();
  const seen = { read: 0, refused: 0 };
  const property = fc.asyncProperty(
    saved,
    fc.nat(),
    fc.nat(4),
    fc.uint8Array({ maxLength: 2 }),
    async ({ name, bytes }, place, cut, put) => {
      const at = place % bytes.length;
      const damaged = Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]);
      const read = await readFrom(folder, name, damaged).catch(({ message }) => {
        expect(message).toMatch(/^Cannot read the cases in ".*cases\.\w+"\. \S/);
        expect(message).not.toMatch(/Cannot read prop|is not a function|not iterable/);
      });
      seen[read ? "read" : "refused"]++;
      for (const each of read ?? []) expect(each).toMatchObject({ name: expect.any(String), input: expect.anything() });
    },
  );
  await fc.assert(property, { seed: 23, numRuns: 150 });
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(15);
});
