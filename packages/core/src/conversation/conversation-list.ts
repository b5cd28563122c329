import { checkOptions, checkRange, nameProblem } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { isMessages, textOf, toPromptText } from "../messages/message.ts";
import type { RunStatus } from "../messages/run-result.ts";
import { startOf } from "../messages/shorten.ts";
import type { StoreDriver } from "../store/contract.ts";
import { requireConversations, type TurnRun } from "../store/conversation-driver.ts";
import { LogReader } from "../store/log-reader.ts";
import type { TurnReader } from "./turn-reader.ts";

/** One conversation in a list. Times are ISO 8601. */
export interface ConversationInfo {
  readonly conversationId: string;
  /** The start of its first message. */
  readonly title: string;
  readonly createdAt: string;
  readonly updatedAt: string;
  /** This and the next three fields describe the newest turn. */
  readonly assistantRequestId: string;
  readonly assistant: string;
  readonly status: RunStatus;
  readonly userId?: string;
}

/** Which conversations to list. A conversation matches if one of its turns does. */
export interface ListConversationsOptions {
  readonly userId?: string | undefined;
  readonly assistant?: string | undefined;
  /** Default 50, at most 1,000. */
  readonly limit?: number | undefined;
  /** The `nextCursor` of the page before. */
  readonly cursor?: string | undefined;
}

const MAX_PAGE = 1000;
const TITLE_CHARACTERS = 100;

export async function listConversations(
  driver: StoreDriver,
  turns: TurnReader,
  options: ListConversationsOptions,
): Promise<{ conversations: ConversationInfo[]; nextCursor?: string }> {
  checkOptions(options, ["userId", "assistant", "limit", "cursor"]);
  const { userId, assistant, cursor } = options;
  checkRange(1, { limit: options.limit });
  if (cursor !== undefined && !/^\d{1,15}$/.test(cursor)) {
    throw new TopicaError("INVALID_ARGUMENT", `The cursor ${quote(cursor)} is not one that listConversations gave.`);
  }
  const tree = requireConversations(driver, "listConversations");
  if ([userId, assistant].some((text) => text !== undefined && nameProblem(text))) return { conversations: [] };
  const limit = Math.floor(Math.min(options.limit ?? 50, MAX_PAGE));
  const found = await tree.latest({
    userId,
    assistants: assistant === undefined ? undefined : [assistant],
    before: cursor === undefined ? undefined : Number(cursor),
    limit: limit + 1,
  });
  const conversations: ConversationInfo[] = [];
  // One at a time, since a first message may hold a large attachment.
  for (const newest of found.slice(0, limit)) {
    const first = (await tree.first(newest.conversationId)) ?? newest;
    conversations.push({
      conversationId: newest.conversationId,
      title: await titleOf(driver, turns, first),
      createdAt: new Date(first.createdAt).toISOString(),
      updatedAt: new Date(newest.updatedAt).toISOString(),
      assistantRequestId: newest.assistantRequestId,
      assistant: newest.assistant,
      status: newest.status,
      ...(newest.userId !== undefined && { userId: newest.userId }),
    });
  }
  return found.length > limit ? { conversations, nextCursor: String(found[limit - 1]?.position) } : { conversations };
}

async function titleOf(driver: StoreDriver, turns: TurnReader, first: TurnRun): Promise<string> {
  const [row] = await driver.readEvents(first.assistantRequestId, 0, { limit: 1, maxBytes: 1 });
  const opening = row && new LogReader().entry(row);
  // A `prompt` or a hook may have left out what should not be on show in a list, such as a token.
  const isScreened = opening?.type === "AssistantInvoke" && opening.detail.screens !== undefined;
  const input = isScreened ? (await turns.read(first)).turn.messages : opening?.value?.peek();
  const text = isMessages(input) ? textOf(input.find(({ role }) => role === "user")) : toPromptText(input);
  return startOf(
    text
      .slice(0, 10 * TITLE_CHARACTERS)
      .replace(/\s+/g, " ")
      .trim(),
    TITLE_CHARACTERS,
  );
}
