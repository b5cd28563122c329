import { checkId } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { StoreDriver, StoredRun } from "../store/contract.ts";
import {
  type ConversationDriver,
  requireConversations,
  type TurnNode,
  type TurnRun,
} from "../store/conversation-driver.ts";

const FIRST_PAGE = 16;
const LARGEST_PAGE = 1000;

/** A turn and its ancestors, nearest first, deleted ones included. It reads no further than its caller does. */
export async function* walkPath(
  conversations: ConversationDriver,
  from: string | undefined,
  firstPage = FIRST_PAGE,
): AsyncGenerator<TurnNode> {
  // Only an edited export can hold a cycle.
  const visited = new Set<string>();
  let limit = Math.min(firstPage, LARGEST_PAGE);
  for (let next = from; next !== undefined; limit = Math.min(limit * 2, LARGEST_PAGE)) {
    const page = await conversations.path(next, limit);
    for (const node of page) {
      if (visited.size === visited.add(node.invokeId).size) return;
      yield node;
    }
    next = page.length < limit ? undefined : page.at(-1)?.follows;
  }
}

/** The turn itself if it exists, or else its nearest ancestor that does. */
export async function nearestTurn(
  conversations: ConversationDriver,
  from: string | undefined,
): Promise<TurnRun | undefined> {
  for await (const { run } of walkPath(conversations, from, 2)) if (run) return run;
  return undefined;
}

/** The turn that a turn follows, whether or not that one still exists. */
export async function followedBy(conversations: ConversationDriver, invokeId: string): Promise<string | undefined> {
  return (await conversations.path(invokeId, 1))[0]?.follows;
}

/** For each of these turns, the existing turns that follow it, directly or through deleted or joined ones, oldest first. */
export async function followersOf(
  conversations: ConversationDriver,
  invokeIds: readonly string[],
): Promise<Map<string, TurnRun[]>> {
  const found = new Map(invokeIds.map((id) => [id, [] as TurnRun[]]));
  const lists = new Map(found);
  for (let level = invokeIds; level.length > 0; ) {
    const gaps: string[] = [];
    for (const { invokeId, follows = "", run, kind } of await conversations.followers(level)) {
      const list = lists.get(follows) ?? [];
      if (run && kind !== "joined") list.push(run);
      else if (!lists.has(invokeId) && lists.set(invokeId, list)) gaps.push(invokeId);
    }
    level = gaps;
  }
  for (const list of found.values()) list.sort((a, b) => a.position - b.position);
  return found;
}

/** Whether a turn is in a conversation, or is one of the turns that a fork in it has inherited. */
export async function isTurnOf(
  conversations: ConversationDriver,
  conversationId: string,
  turn: TurnRun,
): Promise<boolean> {
  if (turn.conversationId === conversationId) return true;
  for (const { follows } of await conversations.roots(conversationId)) {
    for await (const { invokeId } of walkPath(conversations, follows)) if (invokeId === turn.invokeId) return true;
  }
  return false;
}

/** The turn that an option names. Without a `conversationId`, it may be a turn of any conversation. */
export async function requireTurn(
  driver: StoreDriver,
  conversationId: string | undefined,
  runId: string,
  option: string,
): Promise<StoredRun> {
  const conversations = requireConversations(driver, `The option ${option}`);
  checkId(option, runId);
  const run = await driver.getRun(runId);
  const isTurn = run !== undefined && run.parentId === undefined;
  if (isTurn && (await isTurnOf(conversations, conversationId ?? run.conversationId, run))) return run;
  const where = conversationId === undefined ? "The store" : `Conversation ${quote(conversationId)}`;
  throw new TopicaError(
    "RUN_NOT_FOUND",
    `${where} has no turn ${quote(runId)}. Pass a turn's assistantRequestId as ${option}.`,
  );
}

/** Where a new turn goes that replaces or follows a run. `follows` is `null` in place of a conversation's first turn. */
export async function placeOf(
  { driver }: { readonly driver: StoreDriver },
  { option, runId }: { readonly option: "replaces" | "follows"; readonly runId: string },
  conversationId: string | undefined,
): Promise<{ follows: string | null; conversationId: string; userId: string | undefined }> {
  const run = await requireTurn(driver, conversationId, runId, option);
  const [link] = option === "replaces" ? await requireConversations(driver, option).path(run.invokeId, 1) : [];
  if (link?.kind === "joined") {
    const text = `The message of run ${quote(runId)} joined another turn, so it cannot be replaced alone. Replace that turn.`;
    throw new TopicaError("INVALID_ARGUMENT", text);
  }
  const follows = option === "follows" ? run.invokeId : link?.follows;
  return { follows: follows ?? null, conversationId: run.conversationId, userId: run.userId };
}
