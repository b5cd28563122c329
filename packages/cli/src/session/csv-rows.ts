import { quote } from "@topica/core/internal";
import { type Info, type Options, parse } from "csv-parse/sync";

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down a header is looked for, below titles and notes. */
const HEADER_LINES = 20;

/** One case as its file has it, with where it stands, such as "Line 7". */
export interface CaseRecord {
  readonly place: string;
  readonly fields: unknown;
}

const namesIn = (cells: readonly string[]) => cells.map((cell) => cell.trim().toLowerCase());

/** The rows below the header that has the column `input`, by column name. Empty cells and rows are left out. */
export function csvRows(text: string): CaseRecord[] {
  const { delimiter, lineAt, names } = findHeader(text.split("\n", HEADER_LINES));
  const repeated = names.find((name, at) => name !== "" && names.indexOf(name) < at);
  if (repeated) throw new Error(`Two columns are named ${quote(repeated)}.`);

  // The lines above are blanked, since a title need not be valid CSV.
  const body = text
    .split("\n")
    .fill("", 0, lineAt + 1)
    .join("\n");
  const rows = parse(body, { ...optionsFor(delimiter), info: true }) as unknown as { record: string[]; info: Info }[];
  return rows.flatMap(({ record, info }) => {
    const place = `Line ${info.lines - record.join("").split("\n").length + 1}`;
    const filled = record.flatMap((cell, at) => (cell.trim() === "" ? [] : [[names[at], cell] as const]));
    // Files that were joined repeat their header.
    if (filled.length === 0 || namesIn(record).join() === names.join()) return [];
    if (filled.some(([name]) => name === undefined))
      throw new Error(
        `${place} has more cells than the header. Put text that has ${quote(delimiter)} in double quotes.`,
      );
    return { place, fields: Object.fromEntries(filled) };
  });
}

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  // A space may come before a quoted cell. Trimming would also take a tab that delimits.
  ltrim: delimiter !== "\t",
});

function findHeader(lines: readonly string[]): { delimiter: string; lineAt: number; names: string[] } {
  for (const [lineAt, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const names = namesIn(parse(line, { ...optionsFor(delimiter), skip_records_with_error: true })[0] ?? []);
      if (names.includes("input")) return { delimiter, lineAt, names };
    }
  }
  throw new Error('It has no column named "input". Its header names the columns input, and perhaps expected and name.');
}
