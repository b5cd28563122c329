import type { ConversationInfo } from "@topica/core";
import { firstTurnOf } from "@topica/core/runtime";
import { z } from "zod";
import { returns, route } from "../http/route.ts";
import { readable, readMessages } from "../rights/messages.ts";
import { READ } from "../rights/rights.ts";
import { branch, filter, page } from "./fields.ts";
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
    input: z.object({ ...page, branch }),
    responses: returns(responses.messages),
    about: theConversation,
    action: READ,
    handle: (call, { conversationId }) => readMessages(call, conversationId, call.input),
  }),
];
