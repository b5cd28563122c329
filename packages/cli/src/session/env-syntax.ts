// Node's own parser is not used: it skips in silence what it cannot read, and its rules change between releases.
// No message repeats a value or a whole line, since these files hold secrets.
import { decodeUnicode } from "@topica/core/internal";

export interface EnvFile {
  readonly variables: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=\s*(.*)$/s;
const BLANK_OR_COMMENT = /^\s*(#|$)/;
const QUOTE = /^["'`]/;

/** Reads `NAME=value` lines. It throws where the rest of the file cannot be trusted, as after an unclosed quote. */
export function parseEnvFile(bytes: Buffer): EnvFile {
  // DOS's `copy` ends a file with Ctrl-Z.
  const lines = decodeMixed(bytes)
    .replaceAll("\u001a", "")
    .split(/\r{0,2}\n|\r/);
  const damaged = lines.findIndex((line) => line.includes("\0"));
  if (damaged >= 0) throw new Error(`Line ${damaged + 1} is in another encoding. Save the whole file as UTF-8.`);

  const variables = new Map<string, string>();
  const warnings: string[] = [];
  let readUpTo = 0;
  for (const [at, line] of lines.entries()) {
    if (at < readUpTo || BLANK_OR_COMMENT.test(line)) continue;
    const [, name, text] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined || text === undefined) {
      warnings.push(`Line ${at + 1} is not of the form NAME=value, and was skipped.`);
    } else if (QUOTE.test(text)) {
      const quoted = readQuoted(text, lines.slice(at + 1));
      if (!quoted) throw new Error(`Line ${at + 1} opens a quote that is not closed at the end of ${name}'s value.`);
      variables.set(name, quoted.value);
      readUpTo = at + quoted.lineCount;
    } else {
      variables.set(name, text.replace(/#.*/s, "").trim());
      const doubt = doubtAbout(text);
      if (doubt) warnings.push(`Line ${at + 1} gives ${name} a value that ${doubt}`);
    }
  }
  return { variables, warnings };
}

/** What makes a value without quotes look like a mistake, if anything does. */
function doubtAbout(text: string): string | undefined {
  if (/^[^#]*[^\s#]#/.test(text)) return "ends at its #. Put it in quotes to keep the rest.";
  return /^[“”„‘’«]/.test(text) ? "starts with a typographic quote, which is kept. Use straight quotes." : undefined;
}

/**
 * Reads a value that starts with a quote and may go on over the following lines. It ends at a quote that only a comment
 * follows. Any other quote on a later line opens another variable's value, which shows that this one was never closed.
 */
function readQuoted(first: string, following: readonly string[]): { value: string; lineCount: number } | undefined {
  const mark = first.charAt(0);
  const bareMark = new RegExp(`(?<!\\\\)${mark}`);
  const unescaped = (value: string) => (mark === '"' ? value.replaceAll("\\n", "\n").replaceAll('\\"', '"') : value);

  // A value on one line may hold further quotes, as JSON does, or end in a backslash, as a Windows path does.
  const single = beforeClosingQuote(first.slice(1), mark);
  if (single !== undefined) return { value: unescaped(single), lineCount: 1 };
  if (bareMark.test(first.slice(1))) return undefined;

  const last = following.findIndex((line) => bareMark.test(line));
  const end = beforeClosingQuote(following[last] ?? "", mark);
  if (end === undefined || bareMark.test(end)) return undefined;
  return { value: unescaped([first.slice(1), ...following.slice(0, last), end].join("\n")), lineCount: last + 2 };
}

/** The text before the first quote that ends the line, or that a comment follows. `"#fff"` is not a comment. */
function beforeClosingQuote(line: string, mark: string): string | undefined {
  const at = line.search(new RegExp(`${mark}(?:\\s*$|\\s+#|#[^${mark}]*$)`));
  return at < 0 ? undefined : line.slice(0, at);
}

/** A line of UTF-16, in a text that has one character for each byte. */
const UTF16_LINE = /(?:\xff\xfe)?(?:\n\0|[^\0]\0(?:..)*?(?:\n\0|$))/gs;

/** The `>>` of Windows PowerShell appends UTF-16, also to a file that is UTF-8. */
function decodeMixed(bytes: Buffer): string {
  const raw = bytes.toString("latin1");
  const isAllUtf16 = /^(\xff\xfe|\xfe\xff|.?\0)/s.test(raw);
  if (isAllUtf16) return decodeUnicode(bytes);
  const asUtf8 = raw.replace(UTF16_LINE, (line, at: number) => {
    const text = Buffer.from(line, "latin1").toString("utf16le");
    // The text before it may lack its last line end.
    const startsLine = /[\n\0]/.test(raw.charAt(at - 1)) || /^\r?\n/.test(text);
    return Buffer.from(startsLine ? text : `\n${text}`).toString("latin1");
  });
  return decodeUnicode(Buffer.from(asUtf8, "latin1"));
}
