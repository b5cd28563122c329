import fc from "fast-check";
import { expect, test } from "vitest";
import { ThinkTags } from "./think-tags.ts";

/** The same reading, of a content that has arrived whole. */
function readWhole(content: string) {
  const match =
    /^\s*<think>(.*?)(?:<\/think>\s*(.*))?$/s.exec(content) ??
    /^\s*\[THINK](.*?)(?:\[\/THINK]\s*(.*))?$/s.exec(content);
  return match ? { reasoning: match[1], text: match[2] ?? "" } : { reasoning: "", text: content };
}

test("any content is split into reasoning and text as if it had come whole, wherever its chunks end", () => {
  const opening = fc.constantFrom("<think>", "\n<think>", "[THINK]", "");
  const piece = fc.constantFrom(
    "<think>",
    "</think>",
    "[THINK]",
    "[/THINK]",
    "</thi",
    "nk>",
    "<",
    "[",
    "[/",
    " ",
    "\n",
    "a",
    "😀",
  );
  const property = fc.property(opening, fc.array(piece), fc.infiniteStream(fc.nat(9)), (first, pieces, sizes) => {
    const content = first + pieces.join("");
    const heard = { reasoning: "", text: "" };
    const tags = new ThinkTags((text, kind) => (heard[kind] += text));
    for (let at = 0, size = 0; at < content.length; at += size) {
      size = sizes.next().value;
      tags.add(content.slice(at, at + size));
    }
    tags.flush();
    expect(heard).toEqual(readWhole(content));
  });
  fc.assert(property, { seed: 23, numRuns: 2000 });
});
