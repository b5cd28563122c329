import { createRequire } from "node:module";
import { dirname } from "node:path";
import { importPeer, messageOf } from "@topica/core/internal";
import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { MAX_DOCUMENT_SIZE } from "../document.ts";
import { type Extracted, escapeMarkdown, oneLine } from "./extracted.ts";

/** Lines further apart than this many times their height are in different paragraphs. */
const PARAGRAPH_GAP = 1.7;
const MAX_PAGES_NAMED = 10;

/** A PDF's text, with a form feed after each page. */
export async function pdfText(bytes: Buffer): Promise<Extracted> {
  const task = await openPdf(bytes).catch((cause: unknown) => {
    const { code } = Object(cause);
    // Later versions need a newer Node.
    const fix = `Run: npm install pdfjs-dist${Number.parseInt(process.versions.node, 10) < 22 ? "@5.6" : ""}`;
    if (code === "MISSING_DEPENDENCY")
      throw new Error(`a PDF, which needs the package "pdfjs-dist". ${fix}`, { cause });
    throw new Error(
      `a PDF, and the installed "pdfjs-dist" does not work here (${messageOf(cause)}). ${fix} --include=optional`,
      {
        cause,
      },
    );
  });
  let pages: string[];
  try {
    pages = await readPages(await task.promise);
  } catch (cause) {
    if ((cause as Error).name === "PasswordException") throw new Error("a PDF that needs a password", { cause });
    throw new Error(`a damaged PDF (${messageOf(cause)})`, { cause });
  } finally {
    await task.destroy();
  }
  const empty = pages.flatMap((page, at) => (page === "" ? at + 1 : []));
  if (empty.length === pages.length) throw new Error("a PDF with no text, such as a scan. Run OCR on it first");
  return { text: pages.map((page) => `${page}\n\f`).join(""), omitted: empty.length > 0 ? noTextOn(empty) : undefined };
}

async function openPdf(bytes: Buffer) {
  const { getDocument } = await importPeer("pdfjs-dist", () => import("pdfjs-dist/legacy/build/pdf.mjs"));
  const home = dirname(createRequire(import.meta.url).resolve("pdfjs-dist/package.json"));
  return getDocument({
    data: new Uint8Array(bytes),
    // Chinese, Japanese and Korean fonts that are not embedded have no text without these maps.
    cMapUrl: `${home}/cmaps/`,
    standardFontDataUrl: `${home}/standard_fonts/`,
    isEvalSupported: false,
    verbosity: 0,
  });
}

function noTextOn(pages: readonly number[]): string {
  const more = pages.length > MAX_PAGES_NAMED ? ` and ${pages.length - MAX_PAGES_NAMED} more` : "";
  const named = `${pages.length === 1 ? "page" : "pages"} ${pages.slice(0, MAX_PAGES_NAMED).join(", ")}${more}`;
  return `only ${named}: blank, scanned or damaged. The other pages were read`;
}

async function readPages(pdf: PDFDocumentProxy): Promise<string[]> {
  const pages: string[] = [];
  // Past the limit the caller refuses the document, so there is no use in reading on.
  for (let size = 0; pages.length < pdf.numPages && size <= MAX_DOCUMENT_SIZE; ) {
    const text = await pdf
      .getPage(pages.length + 1)
      .then(readPage)
      .catch(() => "");
    pages.push(text);
    size += text.length;
  }
  return pages;
}

async function readPage(page: PDFPageProxy): Promise<string> {
  let text = "";
  let previousY: number | undefined;
  for (const item of (await page.getTextContent()).items) {
    if (!("str" in item)) continue;
    if (item.str.trim() !== "") {
      const y = Number(item.transform[5]);
      const gap = Math.abs((previousY ?? y) - y);
      if (gap > item.height * PARAGRAPH_GAP) text += "\n\n";
      previousY = y;
    }
    text += item.str.replace(/\p{Cc}/gu, " ") + (item.hasEOL ? "\n" : "");
  }
  const lines = [...text.split("\n"), "", ...(await typedText(page))];
  page.cleanup();
  const joined = lines.map(oneLine).map(escapeMarkdown).join("\n");
  return joined.replace(/\n{3,}/g, "\n\n").trim();
}

/** What someone typed into a form or a comment, which is not part of the page's own text. */
async function typedText(page: PDFPageProxy): Promise<string[]> {
  type Annotation = {
    fieldName?: string;
    fieldValue?: unknown;
    password?: boolean;
    subtype?: string;
    contentsObj?: { str: string };
  };
  const annotations: Annotation[] = await page.getAnnotations();
  const lines = annotations.map(({ fieldName, fieldValue, password, subtype, contentsObj }) => {
    if (!fieldName) return subtype === "Link" ? "" : (contentsObj?.str ?? "");
    const value = [fieldValue ?? []].flat().join(", ");
    return value === "" || value === "Off" || password ? "" : `${fieldName}: ${value}`;
  });
  return [...new Set(lines)];
}
