import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeUnicode, linesOf } from "./decode-file.ts";

const SAVE = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
};

test("a file has the same text and numbered lines in every encoding and with every line end", () => {
  const line = fc.string({
    unit: fc.oneof(fc.constantFrom(" ", "\t"), fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 })),
  });
  const property = fc.property(
    fc.array(line),
    fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"),
    fc.constantFrom(...Object.keys(SAVE)),
    fc.constantFrom("", "\ufeff"),
    (rest, end, encoding, mark) => {
      const lines = ["{", ...rest];
      const bytes = SAVE[encoding](mark + lines.join(end));
      expect(decodeUnicode(bytes)).toBe(lines.join(end));
      const expected = lines.map((text, at) => ({ number: at + 1, text: text.trim() })).filter(({ text }) => text);
      expect([...linesOf(bytes)]).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 23, numRuns: 300 });
});

test("a byte that is not UTF-8 is reported with its line", () => {
  const property = fc.property(
    fc.array(fc.string()),
    fc.string(),
    fc.integer({ min: 0x80, max: 0xff }),
    (before, after, byte) => {
      const bytes = Buffer.concat([Buffer.from(["{", ...before, ""].join("\n")), Buffer.of(byte), Buffer.from(after)]);
      expect(() => decodeUnicode(bytes)).toThrow(`Line ${before.length + 2} is neither UTF-8 nor UTF-16`);
    },
  );
  fc.assert(property, { seed: 23, numRuns: 200 });
});
