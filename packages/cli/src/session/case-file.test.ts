import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "@topica/fixtures/stores";
import { expect, test } from "vitest";
import { readCases } from "./case-file.ts";

function read(name, content, schemas = {}) {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return readCases(path, schemas);
}

const CASES = [
  { input: "Müller, 007", expected: 'say "hi"\nand go' },
  { input: "5; 6", expected: undefined },
];
const json = CASES.map((each) => JSON.stringify(each));

test.each([
  ["a.jsonl", `\ufeff${json.join("\r\n\r\n")}\r\n`],
  ["a.json", JSON.stringify(CASES, null, 2)],
  ["a.json", JSON.stringify({ cases: CASES })],
  ["a.json", json.join("\n")],
  ["a.csv", 'input,expected\n"Müller, 007","say ""hi""\nand go"\n5; 6,\n'],
  ["a.csv", 'sep=;\r\nOur "cases\r\n\r\n;Expected ;Input\r\n;"say ""hi""\r\nand go";Müller, 007\r\n;;\r\n;;"5; 6"'],
  [
    "a.txt",
    Buffer.from('\ufeffinput\texpected\rMüller, 007\t"say ""hi""\rand go"\rinput\texpected\r5; 6\r', "utf16le"),
  ],
])("the cases of %s are read from %j", async (name, content) => {
  expect(await read(name, content)).toMatchObject(CASES);
});

test("a cell is JSON where the assistant takes or returns no text, and a case is named by its line", async () => {
  const schemas = { input: { type: "object" }, output: { type: "number" } };
  const cases = await read("a.csv", 'input,expected,name\n"{""a"":\n1}",2,\n{},3,empty', schemas);
  expect(cases).toMatchObject([
    { name: "line 2", input: { a: 1 }, expected: 2 },
    { name: "empty", input: {}, expected: 3 },
  ]);
});

test.each([
  ["a.csv", "question,answer\na,b", 'no column named "input"'],
  ["a.csv", "input,expected\nWell, hello,Hi", "Line 2 has more cells than the header"],
  ["a.csv", "input,expected\na,b\n,c", 'Line 3: It has no "input"'],
  ["a.csv", "input,Input\na,b", 'Two columns are named "input"'],
  ["a.csv", 'input\n"a\nb\n', "Quote Not Closed"],
  ["a.csv", Buffer.from("input\nM\xfcller", "latin1"), "Line 2 is neither UTF-8 nor UTF-16"],
  ["a.csv", "input,expected\n", "It has no case"],
  ["a.xlsx", "PK\x03\x04", "Save it as CSV"],
  ["a.jsonl", '{"input":"a"}\n{"input":', "Line 2: "],
  ["a.jsonl", "", "It has no case"],
  ["a.json", '[{"input":"a"},"b"]', 'Case 2: It has no "input"'],
  ["a.json", '[{"input":12345678901234567891}]', "would be rounded"],
])("%s with %j is refused", async (name, content, text) => {
  await expect(read(name, content)).rejects.toThrow(text);
});
