import { type ContentPart, type ConversationMessage, type GetMessagesOptions, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import type { Session } from "../session/session.ts";
import { aside, out } from "../terminal/screen.ts";
import { oneLine, safe, shellWord } from "../terminal/text.ts";

/** The subcommands that read conversations. */

interface ListOptions {
  readonly assistant?: string;
  readonly user?: string;
  readonly limit?: number;
  readonly cursor?: string;
}

export async function list(session: Session, { assistant, user, limit, cursor }: ListOptions): Promise<void> {
  const page = await (await session.open("read")).listConversations({ assistant, userId: user, limit, cursor });
  if (session.options.json) return out.json(page);
  if (page.conversations.length === 0) return aside.line("No conversations.");
  out.table(
    ["ID", "STATUS", "ASSISTANT", "USER", "UPDATED", "TITLE"],
    page.conversations.map(({ conversationId, status, assistant, userId = "-", updatedAt, title }) => [
      oneLine(conversationId),
      out.status(status),
      oneLine(assistant),
      oneLine(userId),
      updatedAt.replace(/\.\d+Z$/, "Z"),
      oneLine(title, 60),
    ]),
  );
  if (page.nextCursor) aside.line(`There are more. Add --cursor ${page.nextCursor}.`);
}

export async function messages(session: Session, options: GetMessagesOptions, conversationId: string): Promise<void> {
  const { limit, cursor, branch } = options;
  const store = await session.open("read");
  if ((await store.listRuns({ conversationId, limit: 1 })).runs.length === 0) {
    const text = `There is no conversation ${quote(conversationId)} in this store. ${session.command("conversations")} lists them.`;
    throw new TopicaError("RUN_NOT_FOUND", text);
  }
  const page = await store.getMessages(conversationId, { limit, cursor, branch });
  if (session.options.json) return out.json(page);
  if (page.messages.length === 0) return aside.line("No messages.");
  for (const [index, message] of page.messages.entries()) {
    if (message.assistantRequestId !== page.messages[index - 1]?.assistantRequestId)
      out.line(`${index > 0 ? "\n" : ""}${turnHeading(message)}`);
    // Further lines are indented, so that no text can pass for a message of its own.
    out.line(`  ${out.paint("dim", `${speakerOf(message)}:`)} ${safe(bodyOf(message)).replaceAll("\n", "\n    ")}`);
  }
  if (page.nextCursor) aside.line(`There are earlier ones. Add --cursor ${shellWord(page.nextCursor)}`);
}

function turnHeading({ assistantRequestId: id, status, siblings }: ConversationMessage): string {
  const others = siblings.filter((sibling) => sibling !== id);
  const branches = others.length > 0 ? `  ${out.paint("dim", oneLine(`other branches: ${others.join(", ")}`))}` : "";
  return `${out.paint("bold", oneLine(id))}  ${out.status(status)}${branches}`;
}

function speakerOf({ role, name, stopped, isError }: ConversationMessage): string {
  return oneLine(
    [role, role === "tool" && name, stopped && "(stopped)", isError && "(error)"].filter(Boolean).join(" "),
  );
}

function bodyOf({ content, refusal, toolCalls = [] }: ConversationMessage): string {
  const parts = Array.isArray(content) ? content.map(describePart) : [content];
  return [...parts, refusal, ...toolCalls.map((call) => `${call.name}(${call.arguments})`)].filter(Boolean).join("\n");
}

function describePart(part: ContentPart): string {
  if (part.type === "text") return part.text;
  return `[${[part.type, (part.type === "file" && part.filename) || part.mediaType].filter(Boolean).join(" ")}]`;
}
