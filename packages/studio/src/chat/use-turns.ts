import { keepPreviousData, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { type Answer, get, RequestError } from "../api/client.ts";
import { ACTIVE_POLL_MS, isActive, isFinal, POLL_MS } from "../api/queries.ts";
import type { Turn } from "../api/types.ts";
import { type Message, messagesIn } from "../values/messages.ts";

type ChatMessage = Message & { readonly id: string };

/** One turn on the branch that is shown. */
export interface ChatTurn extends Pick<Turn, "assistantRequestId" | "status" | "userId"> {
  /** The runs that stand in this turn's place, itself included, oldest first. */
  readonly siblings: readonly string[];
  readonly messages: ChatMessage[];
}

type Listed = ChatMessage & Omit<ChatTurn, "messages">;
interface Page {
  readonly messages: readonly Listed[];
  readonly nextCursor?: string | undefined;
}

/** A store of the user's own may keep a conversation as a plain list of runs, and then refuses the reads that need more. */
export const lacksConversations = (error: unknown): boolean =>
  error instanceof RequestError && error.message.includes('the member "conversationDriver"');

async function readPage(conversationId: string, branch: string | undefined, cursor: string): Promise<Page> {
  try {
    const page = await get("GET /api/conversations/:id/messages", [conversationId], { branch, cursor });
    // JSON has turned the bytes of attachments into text.
    return page as Page;
  } catch (error) {
    if (!lacksConversations(error)) throw error;
    return asMessages(await get("GET /api/conversations/:id", [conversationId], { cursor, limit: 20 }));
  }
}

function asMessages({ turns, nextCursor }: Answer<"GET /api/conversations/:id">): Page {
  const said = (role: string, value: unknown): Message[] =>
    messagesIn(value) ?? [{ role, content: typeof value === "string" ? value : JSON.stringify(value) }];
  const messages = turns.flatMap(({ assistantRequestId, status, userId, input, outputs }) =>
    [...said("user", input), ...outputs.flatMap((output) => said("assistant", output))].map((message, at) => ({
      ...message,
      id: String(at),
      assistantRequestId,
      status,
      userId,
      siblings: [assistantRequestId],
    })),
  );
  return { messages, nextCursor };
}

function turnsOf(pages: readonly Page[]): ChatTurn[] {
  const turns = new Map<string, ChatTurn>();
  for (const message of pages.toReversed().flatMap((page) => page.messages)) {
    const { assistantRequestId, status, userId, siblings } = message;
    const turn = turns.get(assistantRequestId) ?? { assistantRequestId, status, userId, siblings, messages: [] };
    turn.messages.push(message);
    turns.set(assistantRequestId, turn);
  }
  return [...turns.values()];
}

/** The newest turns of the current branch, or of the one through the run `branch`. */
export const useTurns = (conversationId: string, branch: string | undefined) =>
  useInfiniteQuery({
    queryKey: ["conversation", conversationId, branch],
    queryFn: ({ pageParam }) => readPage(conversationId, branch, pageParam),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => turnsOf(pages),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.pages[0]?.messages.some(isActive) ? ACTIVE_POLL_MS : POLL_MS),
  });

/** What messages do not say of a turn: its input as it was given, its waits, its error and its usage. */
export const useRunOf = (turn: ChatTurn) =>
  useQuery({
    queryKey: ["turn", turn.assistantRequestId, turn.status],
    queryFn: () => get("GET /api/runs/:id", [turn.assistantRequestId]),
    placeholderData: keepPreviousData,
    staleTime: isFinal(turn) ? "static" : 0,
    refetchInterval: isActive(turn) || turn.status === "waiting" ? POLL_MS : false,
  }).data;
