import { stripVTControlCharacters } from "node:util";
import { toPlainJson } from "@topica/core/internal";
import { oneLine, safe } from "./text.ts";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
type Colour = keyof typeof CODES;

const STATUS_COLOURS: Record<string, Colour> = {
  completed: "green",
  done: "green",
  failed: "red",
  stalled: "red",
  waiting: "yellow",
  running: "cyan",
  queued: "cyan",
};

/** Where text is written, such as `process.stderr`. */
export interface OutputStream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly rows?: number;
}

/** A terminal or a pipe. Stored text must pass through `safe` before it is written here. */
export class Screen<Stream extends OutputStream = OutputStream> {
  constructor(readonly stream: Stream) {}

  /** Whether a person is watching, on a terminal that can move its cursor. */
  get isLive(): boolean {
    return this.stream.isTTY === true && process.env.TERM !== "dumb";
  }

  paint(colour: Colour, text: string): string {
    const { NO_COLOR, FORCE_COLOR } = process.env;
    const wanted = !NO_COLOR && (FORCE_COLOR === undefined ? this.isLive : !/^(0|false)$/.test(FORCE_COLOR));
    return wanted && text ? `\u001b[${CODES[colour]}m${text}\u001b[0m` : text;
  }

  status(status: string): string {
    return this.paint(STATUS_COLOURS[status] ?? "dim", oneLine(status));
  }

  line(text = ""): void {
    this.stream.write(`${text}\n`);
  }

  json(value: unknown): void {
    this.line(safe(toPlainJson(value, 2)));
  }

  table(header: readonly string[], rows: readonly (readonly string[])[]): void {
    const width = (cell = "") => [...stripVTControlCharacters(cell)].length;
    const widths = header.map((title, at) => rows.reduce((most, row) => Math.max(most, width(row[at])), title.length));
    const join = (row: readonly string[]) =>
      row
        .map((cell, at) => cell + " ".repeat((widths[at] ?? 0) - width(cell)))
        .join("  ")
        .trimEnd();
    this.line([this.paint("dim", join(header)), ...rows.map(join)].join("\n"));
  }
}

/** What was asked for. */
export const out = new Screen(process.stdout);
/** Progress, questions, hints and errors. */
export const aside = new Screen(process.stderr);
