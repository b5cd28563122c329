import PostalMime from "postal-mime";
import { type Extracted, escapeMarkdown, oneLine } from "./extracted.ts";
import { htmlText } from "./html-text.ts";

/** The text of a saved mail or a single-file web page. Both are MIME, in which text is often encoded. */
export async function mailText(bytes: Uint8Array): Promise<Extracted> {
  const { subject, from, to, cc, date, text, html, attachments } = await PostalMime.parse(bytes);
  const people = (list: typeof to) =>
    list?.flatMap((each) => each.group ?? [each]).map(({ name, address }) => `${name} <${address}>`.trim());
  const fields = {
    From: people(from?.address ? [from] : undefined),
    To: people(to),
    Cc: people(cc),
    Date: date && [date],
  };
  const header = Object.entries(fields).flatMap(([name, values]) => (values ? `${name}: ${values.join(", ")}` : []));
  const body = text?.trim() ? text.trim().split("\n").map(escapeMarkdown).join("\n") : htmlText(html ?? "");
  const parts = [subject && `# ${oneLine(subject)}`, header.join("\n"), body].filter(Boolean);
  if (parts.length === 0) throw new Error("a mail or web archive with no text");

  const attached = attachments.filter(({ disposition }) => disposition === "attachment");
  const names = attached.map(({ filename, mimeType }) => filename ?? mimeType).join(", ");
  return {
    text: parts.join("\n\n"),
    omitted: names ? `only its attachments: ${names}. Save them as files` : undefined,
  };
}
