export interface Chunk {
  readonly text: string;
  readonly heading: string;
  readonly startLine: number;
  readonly endLine: number;
  readonly page?: number;
}

/** A paragraph or a fenced block of code, as line numbers from 0 with an exclusive end. */
interface Block {
  readonly start: number;
  end: number;
  readonly heading: string;
  readonly isHeading: boolean;
}

const MAX_HEADING = 200;

export const PAGE_END = "\f";

/** Cuts text into chunks of at most `size` characters: at pages and headings, else between paragraphs, lines, sentences, words. */
export function chunksOf(text: string, size: number): Chunk[] {
  const pages = text.split(PAGE_END);
  const trail: string[] = [];
  let linesBefore = 0;
  return pages.flatMap((page, at) => {
    const lines = page.split(/\r\n?|\n/);
    const chunks = chunksOfPage(lines, trail, size).map((chunk) => ({
      ...chunk,
      startLine: chunk.startLine + linesBefore,
      endLine: chunk.endLine + linesBefore,
      ...(pages.length > 1 && { page: at + 1 }),
    }));
    linesBefore += lines.length - 1;
    return chunks;
  });
}

/** `trail` holds the headings that are open, by level. It is updated, and carries them to the next page. */
function chunksOfPage(lines: readonly string[], trail: string[], size: number): Chunk[] {
  const offsets = [0];
  for (const line of lines) offsets.push((offsets.at(-1) as number) + line.length + 1);
  const fits = (start: number, end: number) => (offsets[end] as number) - (offsets[start] as number) - 1 <= size;

  const groups: Block[] = [];
  let onlyHeadings = false;
  for (const block of blocksOf(lines, trail)) {
    const whole = fits(block.start, block.end);
    for (let start = block.start; start < block.end; start = whole ? block.end : start + 1) {
      const end = whole ? block.end : start + 1;
      const last = groups.at(-1);
      const joins: boolean = last !== undefined && (onlyHeadings || !block.isHeading) && fits(last.start, end);
      if (joins) groups.pop();
      groups.push({ ...block, start: joins && last ? last.start : start, end });
      onlyHeadings = block.isHeading;
    }
  }
  return groups.flatMap(({ start, end, heading }) =>
    piecesOf(lines.slice(start, end).join("\n"), size)
      .filter((piece) => piece.trim() !== "")
      .map((piece) => ({ text: piece, heading, startLine: start + 1, endLine: end })),
  );
}

function blocksOf(lines: readonly string[], trail: string[]): Block[] {
  const blocks: Block[] = [];
  let heading = trail.filter(Boolean).join(" > ");
  let open: Block | undefined;
  let fence: string | undefined;
  for (const [at, line] of lines.entries()) {
    const title = fence ? null : /^ {0,3}(#{1,6})\s(.*)/s.exec(line);
    if (title) {
      trail.length = (title[1] as string).length - 1;
      trail.push((title[2] as string).trim().slice(0, MAX_HEADING));
      heading = trail.filter(Boolean).join(" > ");
      blocks.push({ start: at, end: at + 1, heading, isHeading: true });
    }
    if (title || (!fence && line.trim() === "")) {
      open = undefined;
      continue;
    }
    if (!open) {
      open = { start: at, end: at, heading, isHeading: false };
      blocks.push(open);
    }
    open.end = at + 1;
    const marks = /^\s*(`{3,}(?!.*`)|~{3,})/.exec(line.slice(0, MAX_HEADING))?.[1];
    if (!fence) fence = marks;
    else if (marks?.startsWith(fence)) fence = undefined;
  }
  return blocks;
}

/** Cuts a line that is longer than a chunk: after a sentence, a word, or a comma as in minified JSON. */
export function piecesOf(line: string, size: number): string[] {
  const pieces: string[] = [];
  let at = 0;
  while (line.length - at > size) {
    const window = line.slice(at, at + size);
    const sentence = Math.max(...[". ", "? ", "! ", "。"].map((mark) => window.lastIndexOf(mark) + mark.length));
    const word = window.lastIndexOf(" ") + 1;
    const hard = /[\ud800-\udbff]$/.test(window) ? size - 1 : size;
    const length = [sentence, word, window.lastIndexOf(",") + 1].find((cut) => cut > size / 2) ?? hard;
    pieces.push(window.slice(0, length));
    at += length;
  }
  return [...pieces, line.slice(at)];
}
