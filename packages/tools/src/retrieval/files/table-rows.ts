import { escapeMarkdown, oneLine } from "./extracted.ts";

export type Row = readonly string[];

/** A column's name is repeated in every row, so a whole sentence as a name is cut. */
const MAX_LABEL = 100;
const MAX_TITLE_ROWS = 20;

/**
 * One line for each row. Below the header each cell has its column's name, as in "Name: Müller | City: Köln", so a
 * passage from the middle of a long table makes sense alone. `headerAt` is -1 for a table without a header.
 */
export function rowLines(rows: readonly Row[], headerAt: number): string[] {
  const labels = rows[headerAt]?.map((cell) => oneLine(cell).slice(0, MAX_LABEL)) ?? [];
  return rows.map((row, at) => {
    const cells = row.map(oneLine).map((cell, column) => {
      const label = at > headerAt && labels[column];
      return cell && label ? `${label}: ${cell}` : cell;
    });
    return escapeMarkdown(cells.filter(Boolean).join(" | "));
  });
}

/** Finds the header: the first row that is not a title, unless it holds data. Returns -1 if there is none. */
export function findHeader(rows: readonly Row[]): number {
  const filled = rows.slice(0, MAX_TITLE_ROWS).map((row) => row.filter((cell) => cell.trim() !== "").length);
  const widest = Math.max(...filled);
  // A title fills a cell or two. A header fills all, except perhaps the one above a column of row names.
  const at = filled.findIndex((count) => count >= Math.max(2, Math.ceil(widest * 0.6)));
  return rows[at]?.some(isData) ? -1 : at;
}

/** An amount or an email address does not name a column. A year or a date can. */
function isData(cell: string): boolean {
  const text = cell.trim();
  const isAmount = /^[-+(]?\p{Sc}?\s?\d[\d.,'\s]*[\p{Sc}%)]?$/u.test(text);
  const isYearOrDate = /^(\d\d?\.\d\d?\.)?(19|20)\d\d$/.test(text);
  return (isAmount && !isYearOrDate) || /^[^\s@]+@[^\s@.]+\.\S+$/.test(text);
}
