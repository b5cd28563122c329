import { findHeader, rowLines } from "./table-rows.ts";

interface Cell {
  readonly blocks: string[];
  readonly isHeader: boolean;
  readonly columns: number;
  readonly rows: number;
}

const MAX_SPAN = 100;
/** A table with no marked header is assumed to have one from this size on. A smaller one is often a form. */
const MIN_GUESSED = { columns: 3, rows: 6 };

/** The cells of one `<table>`, collected while it is parsed. */
export class HtmlTable {
  /** The table holds headings or other tables, so it lays out a page and its rows are not records. */
  isLayout = false;
  readonly #caption: string[] = [];
  readonly #rows: Cell[][] = [];

  startRow(): void {
    this.#rows.push([]);
  }

  startCell(isHeader: boolean, { colspan, rowspan }: Record<string, string>): void {
    if (this.#rows.length === 0) this.startRow();
    const span = (value?: string) => Math.min(Math.max(1, Math.trunc(Number(value)) || 1), MAX_SPAN);
    this.#rows.at(-1)?.push({ blocks: [], isHeader, columns: span(colspan), rows: span(rowspan) });
  }

  add(block: string): void {
    (this.#rows.at(-1)?.at(-1)?.blocks ?? this.#caption).push(block);
  }

  blocks(): string[] {
    if (this.isLayout) return [...this.#caption, ...this.#rows.flat().flatMap(({ blocks }) => blocks)];
    const grid = this.grid();
    const isHeaderRow = (cells: Cell[] = []) =>
      cells.length > 1 && cells.every(({ isHeader, blocks }) => isHeader || blocks.length === 0);
    // Of several header rows, the last names the single columns.
    const marked = this.#rows.findIndex((cells, at) => isHeaderRow(cells) && !isHeaderRow(this.#rows[at + 1]));
    const isLarge = grid.length >= MIN_GUESSED.rows && grid.some(({ length }) => length >= MIN_GUESSED.columns);
    const isMarked = this.#rows[marked]?.some(({ isHeader }) => isHeader);
    const lines = rowLines(grid, isMarked ? marked : isLarge ? findHeader(grid) : -1);
    return [...this.#caption, lines.filter(Boolean).join("\n")].filter(Boolean);
  }

  /** Each cell's text in its own column. A cell that spans rows is repeated in each of them. */
  private grid(): string[][] {
    const grid: (string | undefined)[][] = this.#rows.map(() => []);
    for (const [at, cells] of this.#rows.entries()) {
      let column = 0;
      for (const { blocks, columns, rows } of cells) {
        while (grid[at]?.[column] !== undefined) column++;
        for (const row of grid.slice(at, at + rows)) {
          for (let offset = 0; offset < columns; offset++) row[column + offset] = offset === 0 ? blocks.join(" ") : "";
        }
      }
    }
    return grid.map((row) => Array.from(row, (text) => text ?? ""));
  }
}
