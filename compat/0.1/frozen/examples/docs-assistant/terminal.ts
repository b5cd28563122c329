/** Files and models can hold escape sequences, which a terminal would obey. */
const asText = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, (control) => (control === "\r" ? "" : "\ufffd"));

// A reader such as `head` may leave before the end.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

export function print(text: string): void {
  process.stdout.write(asText(text));
}

export function note(line: string): void {
  process.stderr.write(`${asText(line)}\n`);
}

export function shellWord(word: string): string {
  if (/^[\w./:-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
