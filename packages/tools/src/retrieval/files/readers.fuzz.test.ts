import fc from "fast-check";
import { expect, test } from "vitest";
import { readFolder } from "../../retrieval.ts";
import { folderWith } from "../../tools.fixture.ts";
import { csvText } from "./csv-text.ts";
import { decodeText } from "./decode-text.ts";
import { jsonText, withoutEntities } from "./escaped-text.ts";
import { htmlText } from "./html-text.ts";
import { mailText } from "./mail-text.ts";
import { pdfOf, wordOf } from "./office.fixture.ts";

const seed = 23;
const textOf = (characters: Iterable<string>, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength });
const word = textOf("abzäßжλ語😀", 1);
const words = fc.array(word, { minLength: 1, maxLength: 8 });
const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();

test("text is the same in every Unicode encoding and with every line end", () => {
  const save = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    (text) => Buffer.from(text, "utf16le"),
    (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer),
  );
  const property = fc.property(words, fc.constantFrom("\n", "\r\n", "\r"), save, (all, lineEnd, bytesOf) => {
    // UTF-16 without a byte-order mark is recognized only where Latin letters prevail.
    const lines = all.map((each) => `${"Latin letters ".repeat(6)}${each}`);
    expect(decodeText(bytesOf(lines.join(lineEnd)))).toEqual({ text: lines.join("\n"), guessed: false });
  });
  fc.assert(property, { seed, numRuns: 300 });
});

test("each cell of a CSV file gets its column's name, and each row stays on its line", () => {
  const cell = textOf('abé ,;|"\n');
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 5 });
  const property = fc.property(rows, fc.constantFrom(",", ";", "\t", "|"), (body, delimiter) => {
    const header = ["Name", "City", "Note"];
    const quoted = (text) =>
      /["\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
    const written = [header, ...body].map((row) => row.map(quoted).join(delimiter));
    const expected = body.map((row) => {
      const labelled = row.flatMap((text, at) => (oneLine(text) ? `${header[at]}: ${oneLine(text)}` : []));
      return labelled.join(" | ") + row.join("").replace(/[^\n]/g, "");
    });
    expect(csvText(`${written.join("\n")}\n`)).toBe([header.join(" | "), ...expected].join("\n"));
  });
  fc.assert(property, { seed, numRuns: 400 });
});

test("the commas in a quoted cell of many lines do not outvote the file's semicolons", () => {
  expect(csvText('Name;Note\nAnn;"Tea, green\nMilk, cold\nBread, fresh"\n')).toBe(
    "Name | Note\nName: Ann | Note: Tea, green Milk, cold Bread, fresh\n\n",
  );
});

test("JSON with its escapes written out is the same JSON, with spaces for control characters", () => {
  const text = textOf([...'aun0"\\/\n\t\0é語😀', "u00e9"]);
  const property = fc.property(fc.array(text), fc.boolean(), (texts, escapesAll) => {
    const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const written = texts.map((each) => (escapesAll ? `"${each.replace(/./gs, escaped)}"` : JSON.stringify(each)));
    const read = jsonText(`[${written.join()}]`);
    expect(JSON.parse(read)).toEqual(texts.map((each) => each.replace(/\p{Cc}/gu, " ")));
    expect(read.includes("語")).toBe(texts.join().includes("語"));
  });
  fc.assert(property, { seed, numRuns: 400 });
});

test("references to letters are written out, and those that are syntax stay", () => {
  const letter = fc
    .constantFrom(..."aäßж語")
    .chain((each) =>
      fc
        .constantFrom(each, `&#${each.codePointAt(0)};`, `&#x${each.codePointAt(0).toString(16)};`)
        .map((written) => [written, each]),
    );
  const kept = fc.constantFrom("&lt;", "&amp;", "&#60;", "&nosuch;", "& ", "<", " ").map((each) => [each, each]);
  const property = fc.property(fc.array(fc.oneof(letter, kept)), (pieces) => {
    const joined = (side: number) => pieces.map((piece) => piece[side]).join("");
    expect(withoutEntities(joined(0))).toBe(joined(1));
  });
  fc.assert(property, { seed, numRuns: 300 });
});

test("no word of a page is lost and no script is shown, however its tags are nested or left open", () => {
  const name = fc.constantFrom(..."p div b li ul h1 pre table tr td th caption br sup".split(" "));
  const markup = fc.oneof(
    name.map((tag) => `<${tag}>`),
    name.map((tag) => `</${tag}>`),
    fc.constantFrom("<td colspan=2>", "<td rowspan=3>", "<th rowspan=x>", "<script>hidden</script>", "<!-- hidden -->"),
  );
  const property = fc.property(fc.array(fc.array(markup, { maxLength: 4 }), { maxLength: 12 }), (gaps) => {
    const text = htmlText(gaps.map((tags, at) => `${tags.join("")} w${at}w `).join(""));
    expect(new Set(text.match(/w\d+w|hidden/g))).toEqual(new Set(gaps.map((_, at) => `w${at}w`)));
  });
  fc.assert(property, { seed, numRuns: 1000 });
});

test("a mail has the same subject and body in every transfer encoding", async () => {
  const ENCODE = {
    "8bit": (text) => text,
    base64: (text) => Buffer.from(text).toString("base64").replace(/.{76}/g, "$&\r\n"),
    "quoted-printable": (text) =>
      Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "=$&").replace(/.{75}/g, "$&=\r\n"),
  };
  const choices = [fc.constantFrom(...Object.keys(ENCODE)), fc.constantFrom("plain", "html")];
  const property = fc.asyncProperty(word, words, ...choices, async (subject, all, encoding, type) => {
    const mail = [
      `Subject: =?utf-8?B?${Buffer.from(subject).toString("base64")}?=`,
      `Content-Type: text/${type}; charset=utf-8`,
      `Content-Transfer-Encoding: ${encoding}`,
      "",
      ENCODE[encoding](all.join(" ")),
    ];
    expect((await mailText(Buffer.from(mail.join("\r\n")))).text).toBe(`# ${subject}\n\n${all.join(" ")}`);
  });
  await fc.assert(property, { seed, numRuns: 100 });
});

test.each([
  ["pdf", () => pdfOf(["Terms of sale", "Refunds"], { compress: false, info: { CreationDate: new Date(0) } })],
  ["docx", () => wordOf(["Terms of sale", "Refunds"])],
  [
    "eml",
    () =>
      'Subject: Terms\nFrom: A <a@b.test>\nTo: team: c@b.test;\nContent-Type: multipart/mixed; boundary="x"\n\n--x\n\nRefunds\n--x--\n',
  ],
  ["csv", () => 'sep=;\nName;Note\nTerms;"of ""sale"""\n'],
  ["html", () => '<meta charset="latin1"><table><tr><th>A<th>B<tr><td rowspan=2>Terms<td>&euro;</table>'],
])(
  "each damaged %s file is read or skipped with a reason, and the rest of its folder is read",
  async (extension, make) => {
    const bytes = Buffer.from(await make());
    const damage = fc.tuple(
      fc.nat(bytes.length),
      fc.oneof(fc.nat(8), fc.nat(bytes.length)),
      fc.uint8Array({ maxLength: 4 }),
    );
    const files = fc
      .sample(damage, { seed, numRuns: 40 })
      .map(([at, cut, put], number) => [
        `${number}.${extension}`,
        Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]),
      ]);
    const { documents, skipped } = await readFolder(
      folderWith({ ...Object.fromEntries(files), [`whole.${extension}`]: bytes }),
    );
    expect(documents.find(({ id }) => id === `whole.${extension}`).text).toContain("Terms");
    expect(new Set([...documents.map(({ id }) => id), ...skipped.map(({ path }) => path)]).size).toBe(41);
    // A library's own words may follow in brackets.
    for (const { reason } of skipped) expect(reason).toMatch(/^(an? |not text|only )/);
  },
);
