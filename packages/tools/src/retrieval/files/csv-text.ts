import { type Options, parse } from "csv-parse/sync";
import { MAX_DOCUMENT_SIZE } from "../document.ts";
import { findHeader, type Row, rowLines } from "./table-rows.ts";

/** On a tie the earlier one wins: commas also occur in decimals and in prose. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 100;

/** A CSV or TSV file with the column's name before each value. Every row stays on the line that it has in the file. */
export function csvText(source: string): string {
  // Excel's own way to name the delimiter.
  const hint = /^"?sep=(.)"?$/im.exec(source.slice(0, source.indexOf("\n")));
  const table = hint ? source.slice(hint[0].length) : source;
  const rows = parseRows(table, { delimiter: hint?.[1] ?? guessDelimiter(table) });
  const headerAt = findHeader(rows);
  if (headerAt < 0) return table;

  const withLineBreaks = (lines: string[]) => lines.map((line, at) => line + breaksIn(rows[at] ?? [])).join("\n");
  const labelled = withLineBreaks(rowLines(rows, headerAt));
  if (labelled.length <= MAX_DOCUMENT_SIZE) return labelled;
  // Too long with a name on every value. As a heading, the header still reaches every passage.
  const plain = rows.map((row, at) => `${at === headerAt ? "# " : ""}${row.join("|").replaceAll("\n", " ")}`);
  return withLineBreaks(plain);
}

/** The line breaks inside a row's quoted cells. */
const breaksIn = (row: Row): string => row.join("").replace(/[^\n]+/g, "");

function parseRows(table: string, options: Options): Row[] {
  const lenient = { record_delimiter: "\n", relax_column_count: true, relax_quotes: true, ...options };
  // The first allows a space before a quoted cell. The last reads a file with a quote that is never closed.
  for (const quoting of [{ ltrim: options.delimiter !== "\t" }, {}]) {
    try {
      return parse(table, { ...lenient, ...quoting });
    } catch {}
  }
  return parse(table, { ...lenient, quote: false });
}

/**
 * The delimiter that splits the most of the file into rows with the same number of cells. Lines are counted and not
 * rows, since a wrong delimiter makes a row of each line of a quoted cell.
 */
function guessDelimiter(table: string): string {
  let best = { delimiter: ",", lines: 0 };
  for (const delimiter of DELIMITERS) {
    const linesByWidth = new Map<number, number>();
    for (const row of parseRows(table, { delimiter, to: SAMPLE_ROWS })) {
      if (row.length > 1) linesByWidth.set(row.length, (linesByWidth.get(row.length) ?? 0) + 1 + breaksIn(row).length);
    }
    const lines = Math.max(0, ...linesByWidth.values());
    if (lines > best.lines) best = { delimiter, lines };
  }
  return best.delimiter;
}
