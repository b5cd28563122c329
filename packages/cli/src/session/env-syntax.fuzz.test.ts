import fc from "fast-check";
import { expect, test } from "vitest";
import { parseEnvFile } from "./env-syntax.ts";

const textOf = (characters: string) => fc.string({ unit: fc.constantFrom(...characters) });
/** A value, and how it is written. */
const value = fc.oneof(
  textOf("ab1=$/:\\é€😀").map((text) => [text, text]),
  textOf('ab =#$"\né😀').map((text) => [text, `'${text}'`]),
  textOf("ab =#$'\né😀").map((text) => [text, `"${text.replaceAll("\n", "\\n")}"`]),
  textOf('ab ={}:"').map((text) => [text, `"${text.replaceAll('"', '\\"')}"`]),
);
const assignment = fc.record({
  before: fc.constantFrom("", "\n", "# it's a comment\n", "  ", "export "),
  name: fc.stringMatching(/^[A-Z_]{1,3}$/),
  equals: fc.constantFrom("=", " = "),
  value,
  after: fc.constantFrom("", "  ", " # why"),
});

test("variables come back as they were written, in every style, encoding and line end", () => {
  const property = fc.property(
    fc.array(assignment, { minLength: 1, maxLength: 5 }),
    fc.constantFrom("\n", "\r\n"),
    fc.constantFrom("", "\ufeff"),
    fc.constantFrom("utf8", "utf16le"),
    (all, lineEnd, mark, encoding) => {
      const lines = all.map(({ before, name, equals, value, after }) => before + name + equals + value[1] + after);
      const bytes = Buffer.from(mark + lines.join("\n").replaceAll("\n", lineEnd), encoding);
      const variables = new Map(all.map(({ name, value }) => [name, value[0]]));
      expect(parseEnvFile(bytes)).toEqual({ variables, warnings: [] });
    },
  );
  fc.assert(property, { seed: 23, numRuns: 1000 });
});

test("whatever a file holds, an error or a warning names a line and never repeats a value", () => {
  const piece = fc.constantFrom(
    "KEY=secret",
    "KEY=",
    "=",
    " secret ",
    '"',
    "'",
    "`",
    "\\",
    "#",
    "\n",
    "\r",
    "\0",
    "\xff",
    "“",
  );
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
    let messages: readonly string[];
    try {
      messages = parseEnvFile(Buffer.from(`A=${pieces.join("")}`.replaceAll("secret", "s3cret!"), "latin1")).warnings;
    } catch (error) {
      messages = [error.message];
    }
    for (const message of messages) expect(message).toMatch(/^Line \d+ (?!.*s3cret)/s);
  });
  fc.assert(property, { seed: 23, numRuns: 1000 });
});
