import { fold, spellingsOf } from "./spellings.ts";

const MAX_TERMS = 200;
const MAX_QUERY_LENGTH = 20_000;
const UNSPACED_SCRIPTS = `Han Hiragana Katakana Bopomofo Hangul Yi Thai Lao Khmer Myanmar Tai_Le New_Tai_Lue Tai_Tham
  Tai_Viet Javanese Balinese`.split(/\s+/);
/** Scripts that put no spaces between words. Each character is indexed alone, and a word is searched as a phrase. */
const UNSPACED = new RegExp(`[${UNSPACED_SCRIPTS.map((script) => `\\p{sc=${script}}`).join("")}ー]`, "gu");
const WORD = /[\p{L}\p{N}\p{M}\p{Default_Ignorable_Code_Point}]+/gu;
/** A word that typesetting split at the end of a line. The hyphen may also be the word's own, so both forms count. */
const HYPHENATED = /(?<!\p{L})(\p{L}{2,40})[-‐\u00ad]\n(\p{Ll}{2,40})/gu;
/** In a few documents these are rare enough to outweigh the words that matter. */
const FILLERS = new Set(
  `a about an and are as at be by can could did do does for from had has have how i if in is it its me my of on or
  our s should that the their there this to was we were what when where which who why will with would you your`.split(
    /\s+/,
  ),
);

/** Text as the keyword index takes it: its folded words in order, and then their other spellings. */
export function searchable(text: string): string {
  const plain = normalized(text);
  const rejoined = Array.from(plain.matchAll(HYPHENATED), ([, start, end]) => `${start}${end}`);
  const foreign = (plain.match(WORD) ?? []).filter((word) => /\P{ASCII}/u.test(word));
  return tokensOf([plain, ...rejoined, ...foreign.flatMap(spellingsOf)].join(" "));
}

/** An FTS5 expression for any of the query's words. Every word is quoted, so nothing in a query is syntax. */
export function matchExpression(query: string): string | undefined {
  // In a long text the question is at the start or at the end, so it is the middle that is left out.
  const half = MAX_QUERY_LENGTH / 2;
  const text = query.length > MAX_QUERY_LENGTH ? `${query.slice(0, half)} ${query.slice(-half)}` : query;
  // The segmenter's dictionaries know words as they are written, so folding comes after it.
  const segments = new Intl.Segmenter("en", { granularity: "word" }).segment(normalized(text));
  const words = Array.from(segments, ({ segment }) => segment.replace(/'s$/, "")).filter(tokensOf);
  const telling = words.filter((word) => !FILLERS.has(word));
  const all = telling.length > 0 ? telling : words;
  const distinct = [...new Set(all)];
  const last = [...new Set(all.toReversed())].slice(0, MAX_TERMS / 2);
  const kept = distinct.length > MAX_TERMS ? [...distinct.slice(0, MAX_TERMS / 2), ...last] : distinct;
  const terms = new Set(kept.flatMap((word) => [word, ...spellingsOf(word), ...stemsOf(word)]).map(tokensOf));
  return Array.from(terms, (term) => `"${term}"`).join(" OR ") || undefined;
}

/** A query's word without what is attached to it. The index needs no such forms, because it splits at these places. */
function stemsOf(word: string): string[] {
  // Korean particles have one or two syllables: 서울에서 is "in Seoul".
  if (/^\p{sc=Hangul}{3,}$/u.test(word))
    return [word.slice(0, -1), word.slice(0, -2)].filter(({ length }) => length > 1);
  // French and Italian articles, and Turkish and Persian affixes: l'école, İstanbul'da.
  return /['\u200c]/.test(word) ? word.split(/['\u200c]/).filter(({ length }) => length > 4) : [];
}

/** Lower case, with one form of each character. Dropping punctuation would make C++, C# and C one word. */
function normalized(text: string): string {
  return text
    .replace(/[™®℠\u200b]/g, " ")
    .replace(/[’ʼʻ´]/g, "'")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\b([a-z])\+\+/g, "$1plusplus ")
    .replace(/\b([a-z])#(?!\w)/g, "$1sharp");
}

/** Words are split here and not by SQLite, whose tokenizer breaks a word of an Indic script at each vowel sign. */
function tokensOf(text: string): string {
  return (fold(text).replace(UNSPACED, " $& ").match(WORD) ?? []).join(" ");
}
