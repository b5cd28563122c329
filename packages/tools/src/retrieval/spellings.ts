// Which differences in spelling a search ignores. A change here needs a new version of the index file, whose
// migration indexes the stored passages again.

/** Letters that readers treat as the same, and that Unicode does not decompose into one another. */
const SAME_LETTERS = new Map(
  [
    "ß:ss æ:ae œ:oe ø:o ł:l đ:d ð:d þ:th ħ:h ı:i", // Latin
    "ς:σ ё:е ѐ:е ѝ:и ґ:г", // Greek and Cyrillic
    "أ:ا إ:ا آ:ا ٱ:ا ى:ي ی:ي ئ:ي ؤ:و ک:ك ة:ه ۀ:ه", // Arabic and Persian
    "\u0901:\u0902", // Devanagari's two signs for a nasal vowel
  ].flatMap((pairs) => pairs.split(" ").map((pair) => pair.split(":") as [string, string])),
);
const SAME_LETTER = new RegExp(`[${[...SAME_LETTERS.keys()].join("")}]`, "gu");
/** In these scripts marks are optional. In others, such as Devanagari and Thai, they are vowels and make another word. */
const OPTIONAL_MARKS = /([\p{sc=Latin}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Syriac}\d])\p{M}+/gu;
/** Cyrillic stress marks, Arabic vowel marks and the stroke that stretches a word, and the Devanagari nukta. */
const DROPPED = /\u0300|\u0301|[\u064b-\u065f]|\u0670|\u0640|\u093c|\p{Default_Ignorable_Code_Point}/gu;
const WITHOUT_UMLAUT: Readonly<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };
const KATAKANA_TO_HIRAGANA = 0x60;

/** The one form that lower-case text is indexed and searched in. */
export function fold(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text;
  // Composing again keeps letters of their own, such as й and が, apart from и and か.
  const bare = text.normalize("NFD").replace(OPTIONAL_MARKS, "$1").normalize("NFC");
  return bare
    .replace(DROPPED, "")
    .replace(SAME_LETTER, (letter) => SAME_LETTERS.get(letter) ?? letter)
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA))
    .replace(/[^\P{Nd}0-9]/gu, asciiDigit);
}

/** Unicode has each script's digits in a row from zero to nine, and some rows follow one another. */
function asciiDigit(digit: string): string {
  const point = digit.codePointAt(0) ?? 0;
  let start = point;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return String((point - start) % 10);
}

/** Other ways to write a lower-case word. They are indexed and searched beside it. */
export function spellingsOf(word: string): string[] {
  const spellings = [
    // Müller is typed as Mueller as often as it is as Muller.
    word.replace(/[äöüøå]/g, (letter) => WITHOUT_UMLAUT[letter] ?? letter),
    // Persian writers type a half-space, a space or nothing.
    word.replaceAll("\u200c", " "),
  ].filter((spelling) => spelling !== word);
  if (!/^[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(word)) return spellings;
  // Arabic and Hebrew attach the article, "and" and some prepositions to the word.
  const bare = fold(word);
  const prefixes = [/^[وف]?(?:[بك]?ال|لل)(.{2,})/u, /^[והבלמשכ](.{3,})/u, /^[ושמ][הבל](.{3,})/u];
  return [...spellings, ...prefixes.flatMap((prefix) => prefix.exec(bare)?.[1] ?? [])];
}
