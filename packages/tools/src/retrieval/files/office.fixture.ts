import { Document, Packer, Paragraph } from "docx";
import PDFDocument from "pdfkit";

/** A PDF with these pages. Each is its text, or a function that draws it. */
export async function pdfOf(pages, options = {}) {
  const pdf = new PDFDocument({ autoFirstPage: false, ...options });
  for (const page of pages) {
    pdf.addPage();
    if (typeof page === "string") pdf.text(page);
    else page(pdf);
  }
  pdf.end();
  return Buffer.concat(await pdf.toArray());
}

/** A Word file with these paragraphs and tables. A string is a plain paragraph. */
export function wordOf(parts, options = {}) {
  const children = parts.map((part) => (typeof part === "string" ? new Paragraph(part) : part));
  return Packer.toBuffer(new Document({ sections: [{ children }], ...options }));
}
