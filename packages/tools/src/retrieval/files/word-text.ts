import { importPeer, messageOf } from "@topica/core/internal";
import { htmlText } from "./html-text.ts";

/** The parser holds a tree many times the size of the XML. This is several thousand pages. */
const MAX_XML_MIB = 32;
const STYLES = ["p[style-name='Title'] => h1:fresh", "comment-reference => sup"];

/** A `.docx` file's text as Markdown, with its tables, footnotes and comments, and with tracked changes accepted. */
export async function wordText(bytes: Buffer): Promise<string> {
  const { default: mammoth } = await importPeer("mammoth", () => import("mammoth"));
  if (unpackedXmlSize(bytes) > MAX_XML_MIB * 2 ** 20) {
    throw new Error(`a Word file with more than ${MAX_XML_MIB} MiB of XML. Split it`);
  }
  // Images are never opened. Their descriptions are kept.
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  try {
    const { value } = await mammoth.convertToHtml({ buffer: bytes }, { convertImage, styleMap: STYLES });
    return htmlText(value);
  } catch (cause) {
    throw new Error(`a damaged Word file (${messageOf(cause)})`, { cause });
  }
}

/** Adds up the sizes in the ZIP file's directory, whose entries have the size at byte 24 and the name from byte 46. */
function unpackedXmlSize(zip: Buffer): number {
  const ENTRY = "PK\x01\x02";
  let size = 0;
  for (let at = zip.indexOf(ENTRY); at >= 0 && at + 46 <= zip.length; at = zip.indexOf(ENTRY, at + 4)) {
    const name = zip.toString("latin1", at + 46, at + 46 + zip.readUInt16LE(at + 28));
    if (/^word\/[\w/]+\.xml$/.test(name)) size += zip.readUInt32LE(at + 24);
  }
  return size;
}
