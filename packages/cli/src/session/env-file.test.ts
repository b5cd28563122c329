import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadEnvFile } from "./env-file.ts";

function load(content) {
  const folder = mkdtempSync(join(tmpdir(), "topica-env-"));
  writeFileSync(join(folder, ".env"), content);
  const env = { SET: "old" };
  vi.stubGlobal("process", { env });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  try {
    return { env, warnings: loadEnvFile(join(folder, ".env")) };
  } finally {
    vi.unstubAllGlobals();
  }
}

const utf16 = (text) => Buffer.from(text, "utf16le");
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test.each([
  ["a line of spaces", "A=1\n  \t\nB=2", { A: "1", B: "2" }],
  ["indents and comments", "  # it's C=3\n\tA = 1 # one\nexport B='#2' # two\n# C=3", { A: "1", B: "#2" }],
  ["an empty value", 'A=\r\nB= \r\nC=3\nD=""\nE= # none', { A: "", B: "", C: "3", D: "", E: "" }],
  ["a value of several lines", 'A="one\n  \n  C=3"\nB="x\\ny"', { A: "one\n  \n  C=3", B: "x\ny" }],
  ["JSON of several lines", "A='{\n  \"a\": 1\n}' # it's JSON\nB=a=b", { A: '{\n  "a": 1\n}', B: "a=b" }],
  ["quotes in a value", 'A="{"a":"#f"}"\nB="say \\"hi\\""\nC=it\'s', { A: '{"a":"#f"}', B: 'say "hi"', C: "it's" }],
  ["quotes in a comment", 'A="1" # or "2"\nB="3"#three', { A: "1", B: "3" }],
  ["a Windows path", 'A="C:\\data\\"\nB="2"', { A: "C:\\data\\", B: "2" }],
  ["a variable twice", "A=1\nA=2", { A: "2" }],
  ["a variable that is set already", "SET=new", {}],
  ["lines that PowerShell appended", joined("A=é\n", utf16("B=東京\r\n\r\nC=3\r\n")), { A: "é", B: "東京", C: "3" }],
  ["such a line after one with no end", joined("A=1", utf16("B=2\r\n")), { A: "1", B: "2" }],
  ["such a line between others", joined("A=1\n", utf16("\ufeffB=2\r\n"), "C=3\n"), { A: "1", B: "2", C: "3" }],
  ["a Ctrl-Z at its end", "A=1\r\nB=2\u001a", { A: "1", B: "2" }],
])("a file with %s is read as it was meant", (_, content, expected) => {
  expect(load(content)).toEqual({ env: { SET: "old", ...expected }, warnings: [] });
});

test.each([
  ["is never closed", 'A=1\nB="secret\nC=3'],
  ["would end at another variable's", 'A=1\nB="secret\nC=3\nD="four"'],
  ["would end at an empty value", 'A=1\nB="secret\nC=""'],
  ["would end at a colour", 'A=1\nB="secret\nC="#fff"'],
  ["would end in a comment", "A=1\nB='secret\n# it's C\nC=3"],
  ["has text after its end", 'A=1\nB="secret"ly\nC=3"'],
  ["ends with the other kind", "A=1\nB=\"secret'\nC=3"],
])("a quote that %s is refused with its line, and without the value", (_, content) => {
  expect(() => load(content)).toThrow(/Line 2 opens a quote that is not closed at the end of B's value\.$/);
});

test("a line of UTF-16 that is cut short is named", () => {
  expect(() => load(joined("A=1\n", utf16("B=2").subarray(0, 5)))).toThrow(/Line 2 is in another encoding/);
});

test.each([
  ["a stray word", "A=1\nsecret\nC=3", {}],
  ["a section", "A=1\n[secret]\nC=3", {}],
  ["another shell's syntax", 'A=1\n$env:B="secret"\nC=3', {}],
  ["a colon for the equals sign", "A=1\nB: secret\nC=3", {}],
  ["a # in a password", "A=1\nB=my#secret\nC=3", { B: "my" }],
  ["typographic quotes", "A=1\nB=“secret”\nC=3", { B: "“secret”" }],
  ["UTF-8 appended to UTF-16", joined(utf16("\ufeffA=1\r\n"), "B=secret\r\n", utf16("\r\nC=3")), {}],
])("a line with %s is named, and the others are read", (_, content, expected) => {
  const { env, warnings } = load(content);
  expect(env).toEqual({ SET: "old", A: "1", C: "3", ...expected });
  expect(warnings).toEqual([expect.stringContaining("Line 2 ")]);
  expect(warnings[0]).not.toContain("secret");
});
