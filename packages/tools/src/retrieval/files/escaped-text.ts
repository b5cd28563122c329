import { Parser } from "htmlparser2";

/**
 * JSON or JSON Lines with the escapes in its strings written out. The text is not parsed, so its line numbers and
 * long integers stay as they are, and comments or a cut-off end do no harm. Valid JSON stays valid.
 */
export function jsonText(source: string): string {
  const withoutColours = source.replace(/(?<!\\)\\u001b\[[\d;]{0,30}m/gi, "");
  return withoutColours.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (sequence, hex?: string, letter = "") => {
    if (hex === undefined) return /[bfnrt]/.test(letter) ? " " : letter === "/" ? letter : sequence;
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return /["\\]/.test(character) ? `\\${character}` : character.replace(/\p{Cc}/u, " ");
  });
}

/** XML, or Markdown, with references to letters such as `&#252;` written out. `&lt;` and its like are syntax, and stay. */
export function withoutEntities(source: string): string {
  return source.replace(/&#?\w{2,30};/g, (reference) => {
    let decoded = "";
    new Parser({ ontext: (text) => (decoded += text) }).end(reference);
    return /^[\p{L}\p{M}]+$/u.test(decoded) ? decoded : reference;
  });
}
