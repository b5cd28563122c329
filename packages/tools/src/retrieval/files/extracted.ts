/** The text of a file, ready to be indexed. */
export interface Extracted {
  readonly text: string;
  /** The file's encoding was a guess. */
  readonly guessed?: boolean;
  /** Says which part of the file has no text to read, if any. */
  readonly omitted?: string | undefined;
}

/** Escapes a line such as "# of items", which the index would take for a Markdown heading or a code fence. */
export const escapeMarkdown = (line: string): string => line.replace(/^\s*(#{1,6}\s|```|~~~)/, "\\$1");

export const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
