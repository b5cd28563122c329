import { isUtf8 } from "node:buffer";

export interface DecodedText {
  readonly text: string;
  /** The file is not Unicode and does not say what it is, so Windows-1252 was assumed. */
  readonly guessed: boolean;
}

const SAMPLE = 4096;
// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they tell a binary file from text
const CONTROLS = /[\x00-\x08\x0e-\x19\x1c-\x1f]/g;
/** What editors, exports and terminals leave in text: byte-order marks, NULs, DOS's Ctrl-Z and colour codes. */
const NOISE = /[\ufeff\x00\x1a]|\x1b\[[\d;]{0,30}m/g;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above
const UTF8_SEQUENCE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;

/** A file's text with `\n` for line ends, however it was saved. Gives nothing for a binary file. */
export function decodeText(bytes: Buffer): DecodedText | undefined {
  const known = decodeUnicode(bytes) ?? decodeDeclared(bytes);
  const raw = known ?? decodeLegacy(bytes);
  const sample = raw.slice(0, SAMPLE);
  if ((sample.match(CONTROLS)?.length ?? 0) > 1 + sample.length / 50) return undefined;
  const text = raw.replace(NOISE, "").replace(/\r{1,2}\n|\r/g, "\n");
  return { text: text.normalize("NFC"), guessed: known === undefined };
}

function decodeUnicode(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return decodeUtf32(bytes, mark === "fffe0000");
  const order = mark.startsWith("fffe") ? "le" : mark.startsWith("feff") ? "be" : unmarkedUtf16(bytes);
  if (order) return new TextDecoder(`utf-16${order}`).decode(bytes);
  return isUtf8(bytes) ? bytes.toString("utf8") : undefined;
}

/** HTML and XML name their encoding. The name is believed only if the bytes are not Unicode: editors do not update it. */
function decodeDeclared(bytes: Buffer): string | undefined {
  const declaration = /^\s*<(?:\?xml[^>]*encoding|.*?meta\s[^>]{0,200}charset)\s*=\s*["']?([\w-]+)/is;
  const label = declaration.exec(bytes.toString("latin1", 0, SAMPLE))?.[1];
  if (!label || /^utf/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

/** In UTF-16, spaces, line ends and Latin letters put a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): "le" | "be" | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  const zerosAt = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 === 1 || Math.max(even, odd) <= Math.max(1, sample.length / 40, 8 * Math.min(even, odd)))
    return undefined;
  return odd > even ? "le" : "be";
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += point > 0x10ffff ? "\0" : String.fromCodePoint(point);
  }
  return text;
}

/** Windows-1252, except for what is valid UTF-8: a file edited on two systems holds both. */
function decodeLegacy(bytes: Buffer): string {
  // Without `stream`, some versions of Node take Windows-1252 for Latin-1, and lose € and curly quotes.
  const decoder = new TextDecoder("windows-1252");
  const parts = bytes.toString("latin1").split(UTF8_SEQUENCE);
  return parts
    .map((part) => Buffer.from(part, "latin1"))
    .map((part) => (isUtf8(part) ? part.toString("utf8") : decoder.decode(part, { stream: true })))
    .join("");
}
