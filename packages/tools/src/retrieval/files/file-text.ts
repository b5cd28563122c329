import { open, readFile } from "node:fs/promises";
import { basename, extname } from "node:path";
import { MAX_DOCUMENT_SIZE } from "../document.ts";
import { csvText } from "./csv-text.ts";
import { decodeText } from "./decode-text.ts";
import { jsonText, withoutEntities } from "./escaped-text.ts";
import type { Extracted } from "./extracted.ts";
import { htmlText } from "./html-text.ts";
import { mailText } from "./mail-text.ts";
import { pdfText } from "./pdf-text.ts";
import { wordText } from "./word-text.ts";

/** Most of a large PDF or Word file is images, so these may be larger than the text that an index takes. */
const MAX_PACKED_MIB = 256;
const HEAD_BYTES = 1024;
const WORD = /^\.do[ct][xm]?$/;
const MAIL = /^\.(eml|mht|mhtml)$/;
/** An index sends its text to an embedder and a model, where a key must never go. */
const PRIVATE_KEY = /^\s*-----BEGIN [A-Z ]*PRIVATE KEY/;

/** Formats that are not read, with the way to get their text. */
const UNSUPPORTED: readonly [RegExp, string][] = [
  [/^\.do[ct]$/, "a Word 97-2003 file. Save it as .docx"],
  [/^\.(odt|pages|wpd)$/, "a word processor's own format. Save it as .docx or PDF"],
  [/^\.(xls[xmb]?|ods|numbers)$/, "a spreadsheet. Save it as CSV"],
  [/^\.(pp[ts][xm]?|odp)$/, "a presentation. Save it as PDF"],
  [/^\.(zip|7z|rar|tar|t?gz)$/, "an archive. Unpack it"],
];

/** Reads a file's text, whatever its format. If it cannot, the error's message is the reason. */
export async function fileText(file: string, name: string, size: number): Promise<Extracted> {
  const extension = extname(name).toLowerCase();
  if (basename(name).startsWith("~$")) throw new Error("a lock file of Microsoft Office");
  const format = binaryFormat(await headOf(file), extension);
  const maxSize = format ? MAX_PACKED_MIB * 2 ** 20 : MAX_DOCUMENT_SIZE;
  if (size > maxSize) throw new Error(`larger than ${maxSize / 2 ** 20} MiB`);

  const bytes = await readFile(file);
  let extracted: Extracted;
  if (format === "pdf") extracted = await pdfText(bytes);
  else if (format === "word") extracted = { text: await wordText(bytes) };
  else if (format === "mail") extracted = await mailText(bytes);
  else extracted = textFile(bytes, extension);
  if (format === "word" && extracted.text === "") throw new Error("a Word file with no text");
  if (extracted.text.length > MAX_DOCUMENT_SIZE) throw new Error("more than 16 MiB of text");
  return { ...extracted, text: extracted.text.normalize("NFC") };
}

async function headOf(file: string): Promise<string> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.toString("latin1", 0, bytesRead);
  } finally {
    await handle.close();
  }
}

/** The first bytes decide, because downloads and exports often have the wrong extension or none. */
function binaryFormat(head: string, extension: string): "pdf" | "word" | "mail" | undefined {
  if (head.startsWith("%PDF-") || (extension === ".pdf" && head.includes("%PDF-"))) return "pdf";
  if (head.startsWith("PK\x03\x04") && WORD.test(extension)) return "word";
  // Wikis export a web archive under the name of a Word file.
  if (MAIL.test(extension) || (extension === ".doc" && /^MIME-Version:/im.test(head))) return "mail";
  if (PRIVATE_KEY.test(head)) throw new Error("a private key");
  if (extension === ".svg") throw new Error("an image");
  if (head.startsWith("{\\rtf")) throw new Error("an RTF file. Save it as .docx");
  // Word puts an encrypted .docx into the container of its older format.
  if (head.startsWith("\xd0\xcf\x11\xe0") && /^\.do[ct][xm]$/.test(extension)) {
    throw new Error("a Word file that needs a password, or a renamed .doc file. Save it as .docx without one");
  }
  return undefined;
}

function textFile(bytes: Buffer, extension: string): Extracted {
  const decoded = decodeText(bytes);
  if (!decoded) throw new Error(UNSUPPORTED.find(([pattern]) => pattern.test(extension))?.[1] ?? "not text");
  if (/^\.(pdf|docx)$/.test(extension) && decoded.text === "") throw new Error("an empty file");
  const text = converterFor(extension, decoded.text)(decoded.text);
  if (text === "" && decoded.text.trim() !== "") throw new Error("a page with no text outside its scripts and markup");
  return { ...decoded, text };
}

function converterFor(extension: string, text: string): (text: string) => string {
  if (/^\.([sx]?html?|xht)$/.test(extension)) return htmlText;
  if (/^\.(json[lc5]?|ndjson|geojson|ipynb)$/.test(extension)) return jsonText;
  if (/^\.[ct]sv$/.test(extension)) return csvText;
  if (/^\.(xml|md|markdown)$/.test(extension)) return withoutEntities;
  // Wikis and reporting tools export HTML under the name of an Office file.
  const mayBeHtml = /^(\.doc|\.xls|\.pdf|)$/.test(extension);
  return mayBeHtml && /^\s*<(!doctype html|html|table)/i.test(text) ? htmlText : (plain) => plain;
}
