import {
  DeletedTextRun,
  FootnoteReferenceRun,
  InsertedTextRun,
  Paragraph,
  Table,
  TableCell,
  TableRow,
  TextRun,
} from "docx";
import { expect, onTestFinished, test } from "vitest";
import { DocumentIndex, readFolder } from "../../retrieval.ts";
import { folderWith } from "../../tools.fixture.ts";
import { pdfOf, wordOf } from "./office.fixture.ts";

const read = (files) => readFolder(folderWith(files));
const drawing = (pdf) => pdf.rect(10, 10, 100, 100).fill();

test("a PDF's passages know their page, and a page without text is listed", async () => {
  const pages = ["Terms of sale\n\n# of copies", drawing, "Herr Müller gets a reim-\nbursement."];
  const { documents, skipped } = await read({ "terms.pdf": await pdfOf(pages) });
  expect(skipped).toEqual([{ path: "terms.pdf", reason: expect.stringContaining("only page 2:") }]);
  const index = new DocumentIndex({ path: ":memory:" });
  onTestFinished(() => index.close());
  await index.upsert(documents);
  expect(await index.search("reimbursement")).toMatchObject([{ page: 3, heading: "", text: pages[2] }]);
  expect(await index.search("sale")).toMatchObject([{ page: 1, startLine: 1, endLine: 3 }]);
});

test("what was typed into a PDF's form or comments is read", async () => {
  const form = (pdf) => {
    pdf.font("Helvetica").initForm().text("Claim");
    pdf.formText("Name", 10, 200, 100, 20, { value: "Okafor" }).note(10, 300, 20, 20, "Check the date");
  };
  const { documents } = await read({ "claim.pdf": await pdfOf([form]) });
  expect(documents[0].text).toBe("Claim\n\nCheck the date\nName: Okafor\n\f");
});

test("a Japanese PDF whose font is not embedded is read", async () => {
  const japanese = (pdf) => {
    const font = { Type: "Font", BaseFont: "HeiseiMin-W3" };
    const CIDSystemInfo = { Registry: new String("Adobe"), Ordering: new String("Japan1"), Supplement: 2 };
    const FontDescriptor = { Type: "FontDescriptor", FontName: font.BaseFont, Flags: 6 };
    const DescendantFonts = [{ ...font, Subtype: "CIDFontType0", CIDSystemInfo, FontDescriptor }];
    pdf.page.fonts.J = { ...font, Subtype: "Type0", Encoding: "90ms-RKSJ-H", DescendantFonts };
    pdf.addContent("BT /J 12 Tf 50 50 Td <938c8b9e> Tj ET");
  };
  expect((await read({ "a.pdf": await pdfOf([japanese]) })).documents[0].text).toBe("東京\n\f");
});

test.each([
  ["no extension", "download", () => pdfOf(["Hello"])],
  ["a password only against editing", "a.PDF", () => pdfOf(["Hello"], { ownerPassword: "made-up" })],
  ["bytes before its header", "a.pdf", async () => Buffer.concat([Buffer.from("\r\n"), await pdfOf(["Hello"])])],
  [
    "over 16 MiB",
    "a.pdf",
    () => pdfOf([(pdf) => pdf.text("Hello").file(Buffer.alloc(17 * 2 ** 20), { name: "x" })], { compress: false }),
  ],
])("a PDF with %s is read", async (_kind, name, make) => {
  expect((await read({ [name]: await make() })).documents).toEqual([{ id: name, text: "Hello\n\f" }]);
});

test("a Word file keeps its headings, tables and footnotes, with tracked changes accepted", async () => {
  const change = { id: 1, author: "A", date: "2024-01-01T00:00:00Z" };
  const row = (cells, tableHeader) =>
    new TableRow({ tableHeader, children: cells.map((text) => new TableCell({ children: [new Paragraph(text)] })) });
  const runs = [
    new TextRun("Mül"),
    new TextRun({ text: "ler has ", bold: true }),
    new DeletedTextRun({ text: "20", ...change }),
    new InsertedTextRun({ text: "30", ...change }),
    new TextRun(" days <b>"),
    new FootnoteReferenceRun(1),
  ];
  const parts = [
    new Paragraph({ text: "Leave", heading: "Heading1" }),
    new Paragraph({ children: runs }),
    new Table({ rows: [row(["Team", "Days"], true), row(["Sales", "28"])] }),
  ];
  const file = await wordOf(parts, { footnotes: { 1: { children: [new Paragraph("Per year.")] } } });
  const { documents } = await read({ "leave.docx": file });
  expect(documents[0].text).toBe(
    "# Leave\n\nMüller has 30 days <b>[1]\n\nTeam | Days\nTeam: Sales | Days: 28\n\n- Per year. ↑",
  );
});

const OLD_OFFICE = Buffer.from("d0cf11e0a1b11ae10000000000000000", "hex");

test.each([
  ["locked.pdf", () => pdfOf(["Hello"], { userPassword: "made-up" }), "needs a password"],
  ["scan.pdf", () => pdfOf([drawing]), "Run OCR"],
  ["cut.pdf", async () => (await pdfOf(["Hello"])).subarray(0, 200), "a damaged PDF"],
  ["empty.pdf", () => "", "an empty file"],
  ["cut.docx", async () => (await wordOf(["Hello"])).subarray(0, 2000), "a damaged Word file"],
  ["blank.docx", () => wordOf([]), "no text"],
  ["huge.docx", () => wordOf(["x".repeat(33 * 2 ** 20)]), "more than 32 MiB of XML"],
  ["locked.docx", () => OLD_OFFICE, "needs a password"],
  ["old.doc", () => OLD_OFFICE, "Save it as .docx"],
  ["letter.doc", () => "{\\rtf1 M\\'fcller}", "an RTF file"],
  ["budget.xls", () => OLD_OFFICE, "Save it as CSV"],
  ["~$leave.docx", () => "\x05Smith", "a lock file"],
  ["app.html", () => "<script>start()</script>", "no text"],
])("%s is skipped with its reason, and the rest is read", async (path, make, reason) => {
  expect(await read({ [path]: await make(), "z.txt": "text" })).toMatchObject({
    documents: [{ id: "z.txt" }],
    skipped: [{ path, reason: expect.stringContaining(reason) }],
  });
});
