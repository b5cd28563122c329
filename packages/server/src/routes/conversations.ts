import type { ConversationInfo, ConversationMessage, Message, RunInfo } from "@topica/core";
import { isMessages, toPlainJson } from "@topica/core/internal";
import { firstTurnOf, steeringAsSent } from "@topica/core/runtime";
import { z } from "zod";
import { type Call, returns, route } from "../http/route.ts";
import { READ } from "../rights/rights.ts";
import { FULL_VIEW } from "../rights/views.ts";
import { filter, id, page } from "./fields.ts";
import * as responses from "./responses.ts";
import { theConversation, theFilters } from "./subjects.ts";

export const conversationRoutes = [
  route({
    route: "GET /api/conversations",
    operationId: "listConversations",
    summary: "Conversations, the one with the newest turn first",
    input: z.object({ assistant: filter.assistant, userId: filter.userId, ...page }),
    responses: returns(responses.conversations),
    about: theFilters,
    action: READ,
    async handle(call) {
      const { service, rights, input } = call;
      const found = await service.store.listConversations({ ...input, userId: rights.userId ?? input.userId });
      if (!rights.isConfined) return found;
      const conversations: ConversationInfo[] = [];
      for (const conversation of found.conversations) {
        const newest = await readable(call, conversation.assistantRequestId);
        if (!newest) continue;
        // An app may put several users in one conversation, and the title is the first one's message.
        const first = await firstTurnOf(service.store, conversation.conversationId);
        const isTitleShown = first !== undefined && (await rights.allows(READ, { run: first }));
        conversations.push(isTitleShown ? conversation : { ...conversation, title: "", createdAt: newest.createdAt });
      }
      return { ...found, conversations };
    },
  }),
  route({
    route: "GET /api/conversations/:id/messages",
    operationId: "getMessages",
    summary: "The newest messages on one branch of a conversation, oldest first",
    input: z.object({
      ...page,
      branch: id.optional().describe("A turn's run, such as a sibling. Default: the current branch."),
    }),
    responses: returns(responses.messages),
    about: theConversation,
    action: READ,
    async handle(call, { conversationId }) {
      const { service, rights, input } = call;
      const { store } = service;
      if (!rights.isConfined) return store.getMessages(conversationId, input);
      if (input.branch !== undefined) await rights.require(READ, { run: await service.find(rights, input.branch) });
      // Another user's conversation looks like one that does not exist, so it has no cursor either.
      const own = await store.listRuns({ conversationId, userId: rights.userId, limit: 1 });
      if (own.runs.length === 0) return { messages: [] };
      const found = await store.getMessages(conversationId, input);
      const messages: ConversationMessage[][] = [];
      for (const turn of new Set(found.messages.map(({ assistantRequestId }) => assistantRequestId))) {
        const ofTurn = found.messages.filter(({ assistantRequestId }) => assistantRequestId === turn);
        messages.push(await shownOfTurn(call, turn, ofTurn));
      }
      return { ...found, messages: messages.flat() };
    },
  }),
];

async function readable({ service, rights }: Call, runId: string): Promise<RunInfo | undefined> {
  const run = await service.store.getRun(runId);
  return run && (await rights.allows(READ, { run })) ? run : undefined;
}

/** Each turn is checked, since a branch may hold other users' turns, and those that a fork has inherited. */
async function shownOfTurn(call: Call, runId: string, messages: ConversationMessage[]): Promise<ConversationMessage[]> {
  const run = await readable(call, runId);
  if (!run || messages.some(({ userId }) => userId !== run.userId)) return [];
  const siblings: string[] = [];
  for (const sibling of messages[0]?.siblings ?? [])
    if (sibling === runId || (await readable(call, sibling))) siblings.push(sibling);
  const view = await call.rights.viewOf(run);
  const said = view === FULL_VIEW ? messages : asSent(messages, steeringAsSent(await call.service.skim(run)));
  return (view.value(said) as ConversationMessage[]).map((message) => ({ ...message, siblings }));
}

/** A steering message is kept as the model's `prompt` rendered it, which may add the app's own instructions. */
function asSent(messages: ConversationMessage[], sent: ReadonlyMap<string, unknown>): ConversationMessage[] {
  return messages.flatMap((message) => {
    const { id, assistantRequestId, status, userId, createdAt, siblings } = message;
    const [, eventId = "", index] = /^(.*)-(\d+)$/s.exec(id) ?? [];
    if (!sent.has(eventId)) return [message];
    const value = sent.get(eventId);
    if (index !== "0" || value === undefined) return [];
    const originals: Message[] = isMessages(value)
      ? value
      : [{ role: "user", content: typeof value === "string" ? value : toPlainJson(value) }];
    const turn = { assistantRequestId, status, userId, createdAt, siblings };
    return originals.map((original, at) => ({ ...original, ...turn, id: `${eventId}-${at}` }));
  });
}
