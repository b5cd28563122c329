import { createHash } from "node:crypto";
import { type RunInfo, TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { errorReporterOf, TranscriptReader, whenBusyOf } from "@topica/core/runtime";
import { z } from "zod";
import { type ClientMessage, findTurn, inputFor, metadataOf, splitInput } from "../chat/client-turns.ts";
import { followTurn } from "../chat/follow-turn.ts";
import { replaceTurn, startOrLastAlone } from "../chat/new-turns.ts";
import { callWaitingFor, isUnderWay, newestTurns, readTurns, unfinishedTurns } from "../chat/stored-turns.ts";
import { UiChunks } from "../chat/ui-chunks.ts";
import { uiMessagesOf } from "../chat/ui-messages.ts";
import { chatRequest, knownIn, type PostedMessage, pendingCallsIn, trailingMessages } from "../chat/ui-request.ts";
import { streamError } from "../http/errors.ts";
import { type Call, returns, route } from "../http/route.ts";
import { READ } from "../rights/rights.ts";
import { eventStream, type SentEvent } from "../streams/event-stream.ts";
import type { AnyRun } from "../streams/narrate.ts";
import { branch, page } from "./fields.ts";
import * as responses from "./responses.ts";

/** The routes of the AI SDK's `useChat`. */

type ChatCall = Call<z.infer<typeof chatRequest>>;

const chunks = returns(z.looseObject({ type: z.string() }), "text/event-stream");

const theChat = ({ service, param }: Call) => ({
  assistant: service.named(param("assistant")).name,
  conversationId: param("conversationId"),
});

export const chatRoutes = [
  route({
    route: "POST /api/chat/:assistant",
    operationId: "sendChat",
    summary: "Send, edit or regenerate a message, or answer approvals and client functions, for useChat",
    input: chatRequest,
    responses: chunks,
    include: ["calls"],
    about: ({ param, input }) => ({ assistant: param("assistant"), conversationId: input.id }),
    action: "chat",
    async handle(call) {
      const { messages, messageId, trigger } = call.input;
      call.service.named(call.param("assistant"));
      const isAnswer = ({ role }: PostedMessage) => role === "assistant";
      const named = messages.find(({ id }) => id === messageId) ?? messages.at(-1);
      if (named && isAnswer(named) && trigger !== "regenerate-message") {
        const run = await answerWaits(call, named);
        if (run) return messageStream(call, [await call.commands.follow(run)], named);
        throw new TopicaError("RUN_NOT_FOUND", `Message ${quote(named.id)} is no answer in this conversation.`);
      }
      // A page without `sendAutomaticallyWhen` sends the user's answers along with their next message.
      const previous = messages.findLast(isAnswer);
      if (previous) await answerWaits(call, previous).catch(ignoreRefusedAnswer);
      return messageStream(call, [await startTurn(call)]);
    },
  }),
  route({
    route: "GET /api/chat/:assistant/:conversationId/stream",
    operationId: "resumeChat",
    summary: "The answers that are under way, each from its start, for useChat",
    input: z.object({
      latest: z.enum(["true", "false"]).optional().describe("With none under way, the newest answer in place of 204."),
    }),
    responses: { ...chunks, 204: {} },
    include: ["calls"],
    about: theChat,
    action: READ,
    async handle(call, { conversationId }) {
      const newest = await newestTurns(call, conversationId);
      const turns: RunInfo[] = [];
      for (const run of newest) if (await isUnderWay(call, run)) turns.push(run);
      if (turns.length === 0 && call.input.latest === "true") turns.push(...newest.slice(-1));
      if (turns.length === 0) return new Response(null, { status: 204 });
      const runs: AnyRun[] = [];
      for (const run of turns) runs.push(await call.commands.follow(run));
      return messageStream(call, runs);
    },
  }),
  route({
    route: "GET /api/chat/:assistant/:conversationId/messages",
    operationId: "getChatMessages",
    summary: "The newest turns on one branch of a conversation, as the AI SDK's UI messages",
    input: z.object({ ...page, branch }),
    responses: returns(responses.uiMessages),
    about: theChat,
    action: READ,
    async handle(call, { conversationId }) {
      const { turns, nextCursor } = await readTurns(call, conversationId, call.input);
      return { messages: turns.flatMap(uiMessagesOf), nextCursor };
    },
  }),
  route({
    route: "POST /api/chat/:assistant/:conversationId/stop",
    operationId: "stopChat",
    summary: "Cancel the turns that are under way, and keep what they have said",
    responses: returns(responses.stopped),
    about: theChat,
    action: "chat",
    async handle(call, { conversationId }) {
      const stopped: string[] = [];
      // Newest first, or a queued turn would start when the one before it stops.
      for (const run of (await unfinishedTurns(call, conversationId)).reverse()) {
        if (!(await isUnderWay(call, run))) continue;
        await call.commands.cancel(run);
        stopped.unshift(run.assistantRequestId);
      }
      return { stopped };
    },
  }),
];

async function startTurn(call: ChatCall): Promise<AnyRun> {
  const { service, rights, commands } = call;
  const { id: conversationId, messages: list, messageId, trigger, input, follows } = call.input;
  const assistant = service.named(call.param("assistant"));
  const trailing = trailingMessages(list);
  const last = trailing.at(-1);
  if (!last) throw new TopicaError("INVALID_ARGUMENT", "The last message must be the user's.");
  const isReplacing = trigger === "regenerate-message" || messageId === last.id;
  const replaced = isReplacing ? await findTurn(call, conversationId, [last.id], "all") : undefined;
  const ids = trailing.map(({ id }) => id);
  const { messages, again } = splitInput(trailing, replaced ?? (await findTurn(call, conversationId, ids, "recent")));
  if (again && !isReplacing) return commands.follow(again);

  const byDefault = again ? "interrupt" : whenBusyOf(assistant) === "overlap" ? "queue" : undefined;
  const { whenBusy = byDefault } = call.input;
  // Of two copies of one request that arrive at once, the store accepts one.
  const hash = createHash("sha256").update(JSON.stringify([rights.userId, conversationId, last.id]));
  const place = again
    ? { replaces: again.assistantRequestId }
    : { assistantRequestId: `chat-${hash.digest("hex").slice(0, 24)}`, follows };
  const start = (said: readonly ClientMessage[]) => {
    const options = { conversationId, whenBusy, metadata: metadataOf(said), ...place };
    return commands.start(assistant.name, input ?? inputFor(assistant, said), options);
  };
  if (!again) return startOrLastAlone(messages, start);
  const replace = () => (trigger === "regenerate-message" ? commands.regenerate(again, { whenBusy }) : start(messages));
  return whenBusy === "interrupt" ? replaceTurn(call, again, replace) : replace();
}

/** Answers the open waits that the message has answers to, and returns its turn. Any other part of it is ignored. */
async function answerWaits(call: ChatCall, { id, parts }: PostedMessage): Promise<RunInfo | undefined> {
  const { service, rights, commands, input } = call;
  const run = await service.store.getRun(id);
  if (run?.conversationId !== input.id || !(await rights.allows("chat", { run }))) return undefined;
  if (run.status !== "waiting" && run.status !== "running") return run;
  const transcript = await new TranscriptReader(service.store, run).read();
  for (const wait of transcript.waiting) {
    const callId = callWaitingFor(wait, transcript);
    const { state, approval, output, errorText } = parts.find((part) => callId && part.toolCallId === callId) ?? {};
    if (wait.kind === "approval") {
      const { approved, reason } = approval ?? {};
      if (approval?.id === wait.id && approved !== undefined)
        await commands.answer(run, wait, { approved, ...(reason && { reason }) });
    } else if (state === "output-available") await commands.answer(run, wait, output ?? null);
    else if (state === "output-error") await commands.answer(run, wait, { error: errorText });
  }
  return service.find(rights, id);
}

/** Such an answer stays in the client's list, and must not stop every message after it. */
function ignoreRefusedAnswer(error: unknown): void {
  if (!(error instanceof TopicaError && ["FORBIDDEN", "INVALID_VALUE", "WAIT_CONFLICT"].includes(error.code)))
    throw error;
}

/** Each run is one message. With `continued`, the client has the start of the first. */
function messageStream(call: Call, runs: readonly AnyRun[], continued?: PostedMessage): Response {
  const report = errorReporterOf(call.service.container);
  // Versions 6 and 7 send the same request, and 6 throws on the chunk that takes text back.
  const takesReset = Number(call.query("sdk")) >= 7;
  async function* events(): AsyncGenerator<SentEvent> {
    try {
      for (const run of runs) {
        const translator = new UiChunks(takesReset, continued && pendingCallsIn(continued));
        for await (const event of followTurn(call, run, continued && knownIn(continued)))
          for (const data of translator.next(event)) yield { data };
      }
    } catch (error) {
      const { code, message } = streamError(error, report);
      // A page reconnects for as long as its message is "running".
      if (code === "RUN_NOT_FOUND")
        yield { data: { type: "message-metadata", messageMetadata: { status: "cancelled" } } };
      yield { data: { type: "error", errorText: message } };
    }
    yield { text: "[DONE]" };
  }
  const response = eventStream(events(), () => Promise.all(runs.map((run) => run.return())), report);
  response.headers.set("x-vercel-ai-ui-message-stream", "v1");
  return response;
}
