const MAX_DEPTH = 200;
/** A string with its closing quote, if it has one, or a word or number, or one other character. */
const TOKEN = /\s*(?:"((?:[^"\\]+|\\u[\da-fA-F]{4}|\\[^u])*)(")?|([\w.+-]+)|(\S))/y;

/** The value that a JSON text has so far. A string may be cut short. An unfinished key, number or word is left out. */
export function parsePartialJson(text: string): unknown {
  const closers: string[] = [];
  // The longest beginning that is valid once it is closed.
  let best = "";
  let bestEnd = 0;
  let isKey = false;
  const start = text.search(/[{["]/);
  TOKEN.lastIndex = Math.max(0, start);
  for (let match = start < 0 ? null : TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, string, quote, word, mark] = match;
    const end = TOKEN.lastIndex;
    if (mark === "{" || mark === "[") closers.unshift(mark === "{" ? "}" : "]");
    if (mark === "}" || mark === "]") closers.shift();
    if (mark) isKey = mark === "{" || (mark === "," && closers[0] === "}");
    const isValue = mark ? "{[]}".includes(mark) : !isKey && !(word && end === text.length);
    const isOpen = string !== undefined && !quote;
    if (closers.length > MAX_DEPTH) break;
    if (isValue) [bestEnd, best] = [end, (isOpen ? '"' : "") + closers.join("")];
    if (isOpen || closers.length === 0) break;
  }
  try {
    return JSON.parse(text.slice(start, bestEnd) + best);
  } catch {
    return undefined;
  }
}
