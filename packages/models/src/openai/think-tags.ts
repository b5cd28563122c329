type Write = (text: string, kind: "text" | "reasoning") => void;

const TAGS = [
  { open: "<think>", close: "</think>" },
  { open: "[THINK]", close: "[/THINK]" },
] as const;

/**
 * Separates the reasoning that a server without a reasoning parser leaves in tags at the start of `content`.
 * A tag may be split over chunks, so text that could be the start of one is held back until that is decided.
 */
export class ThinkTags {
  /** The tags that the reasoning came in, if there were any. */
  tags: (typeof TAGS)[number] | undefined;
  private phase: "before" | "inside" | "after" | "answer" = "before";
  private held = "";

  constructor(private readonly write: Write) {}

  add(text: string): void {
    this.held += text;
    // Blank text decides nothing, and looking at all of it again for each chunk would be quadratic.
    if (this.phase === "before" && text.trim()) this.lookForOpening();
    if (this.phase === "inside") this.lookForClosing(this.tags?.close ?? "");
    if (this.phase === "after") {
      this.held = this.held.trimStart();
      if (this.held) this.phase = "answer";
    }
    if (this.phase === "answer") this.flush();
  }

  /** Writes what was held back. */
  flush(): void {
    if (this.held) this.write(this.held, this.phase === "inside" ? "reasoning" : "text");
    this.held = "";
  }

  private lookForOpening(): void {
    const start = this.held.trimStart();
    this.tags = TAGS.find(({ open }) => start.startsWith(open));
    if (this.tags) [this.phase, this.held] = ["inside", start.slice(this.tags.open.length)];
    else if (!TAGS.some(({ open }) => open.startsWith(start))) this.phase = "answer";
  }

  private lookForClosing(close: string): void {
    const { held } = this;
    const at = held.indexOf(close);
    if (at >= 0) {
      this.write(held.slice(0, at), "reasoning");
      [this.phase, this.held] = ["after", held.slice(at + close.length)];
      return;
    }
    const last = held.lastIndexOf(close.charAt(0));
    const sure = last >= 0 && close.startsWith(held.slice(last)) ? last : held.length;
    this.write(held.slice(0, sure), "reasoning");
    this.held = held.slice(sure);
  }
}
