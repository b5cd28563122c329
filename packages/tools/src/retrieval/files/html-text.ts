import { type Handler, Parser } from "htmlparser2";
import { escapeMarkdown, oneLine } from "./extracted.ts";
import { HtmlTable } from "./html-table.ts";

const tags = (names: string) => new Set(names.split(/\s+/));
const NOT_TEXT = tags("script style template svg iframe noembed noframes rp rt xml");
const BLOCKS =
  tags(`address article aside blockquote body button caption dd details dialog div dl dt fieldset figcaption
  figure footer form header hr legend li main nav ol option p section summary table td textarea th tr ul`);
const HEADINGS = tags("title h1 h2 h3 h4 h5 h6");

/** The text that a reader of a page sees, as Markdown: headings, paragraphs, list items, code and table rows. */
export function htmlText(html: string): string {
  const page = new PageText();
  new Parser(page, { recognizeSelfClosing: true }).end(html);
  return page.blocks.join("\n\n");
}

/** Collects blocks of text from the parser's events. It does not recurse, since old pages leave thousands of tags open. */
class PageText implements Partial<Handler> {
  readonly blocks: string[] = [];
  readonly #tables: HtmlTable[] = [];
  /** The text of the current block so far. */
  #text = "";
  /** What goes before the current block: the marks of a heading or of a list item. */
  #marker = "";
  /** The end of `#text`, kept apart because slicing a growing string copies all of it. */
  #lastLetters = "";
  #hiddenDepth = 0;
  #codeDepth = 0;

  onopentag(name: string, attributes: Record<string, string>): void {
    if (this.#hiddenDepth > 0 || NOT_TEXT.has(name)) this.#hiddenDepth++;
    else if (name === "br") this.#text += "\n";
    else if (name === "img") this.ontext(` ${attributes.alt ?? ""} `);
    // Without the space, a footnote's mark would become part of the word before it.
    else if (name === "sup" && /\p{L}{3}$/u.test(this.#lastLetters)) this.#text += " ";
    else if (name === "pre") {
      if (this.#codeDepth === 0) this.endBlock();
      this.#codeDepth++;
    } else if (BLOCKS.has(name) || HEADINGS.has(name)) this.openBlock(name, attributes);
  }

  ontext(text: string): void {
    if (this.#hiddenDepth > 0) return;
    this.#text += this.#codeDepth > 0 ? text : text.replace(/\s+/g, " ");
    this.#lastLetters = (this.#lastLetters + text).slice(-3);
  }

  onclosetag(name: string): void {
    if (this.#hiddenDepth > 0) this.#hiddenDepth--;
    else if (name === "pre") {
      if (this.#codeDepth === 1) this.endBlock();
      this.#codeDepth--;
    } else if (BLOCKS.has(name) || HEADINGS.has(name)) this.closeBlock(name);
  }

  onend(): void {
    this.endBlock();
  }

  private openBlock(name: string, attributes: Record<string, string>): void {
    if (this.#codeDepth > 0) return;
    this.endBlock();
    const table = this.#tables.at(-1);
    if (table && (name === "table" || HEADINGS.has(name))) table.isLayout = true;
    if (HEADINGS.has(name)) this.#marker = `${"#".repeat(Number(name[1]) || 1)} `;
    else if (name === "li") this.#marker = "- ";
    else if (name === "table") this.#tables.push(new HtmlTable());
    else if (name === "tr") table?.startRow();
    else if (name === "td" || name === "th") table?.startCell(name === "th", attributes);
  }

  private closeBlock(name: string): void {
    if (this.#codeDepth > 0) {
      this.#text += "\n";
      return;
    }
    this.endBlock();
    if (HEADINGS.has(name) || name === "li") this.#marker = "";
    if (name === "table") for (const block of this.#tables.pop()?.blocks() ?? []) this.add(block);
  }

  private endBlock(): void {
    const text = this.#text;
    this.#text = "";
    if (text.trim() === "") return;
    if (this.#codeDepth > 0) this.add(`~~~~\n${text.replace(/^\n/, "").trimEnd()}\n~~~~`);
    else if (this.#marker.startsWith("#")) this.add(this.#marker + oneLine(text));
    else this.add(this.#marker + text.split("\n").map(oneLine).map(escapeMarkdown).join("\n").trim());
    this.#marker = "";
  }

  private add(block: string): void {
    const table = this.#tables.at(-1);
    if (table) table.add(block);
    else this.blocks.push(block);
  }
}
