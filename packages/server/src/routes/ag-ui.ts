import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { errorReporterOf } from "@topica/core/runtime";
import { z } from "zod";
import { AgUiEvents, interruptId, isInterrupt, storedMessages } from "../chat/ag-ui-events.ts";
import {
  type AgUiRequest,
  agUiRequest,
  knownIn,
  newestResults,
  trailingMessages,
  userMessageIds,
} from "../chat/ag-ui-request.ts";
import { answerClientCalls, resumeThread } from "../chat/ag-ui-resume.ts";
import { clientToolsFor } from "../chat/client-functions.ts";
import { type ClientMessage, findTurn, inputFor, metadataOf, splitInput } from "../chat/client-turns.ts";
import { followTurn } from "../chat/follow-turn.ts";
import { replaceTurn, startOrLastAlone } from "../chat/new-turns.ts";
import { newestRun, readTurns } from "../chat/stored-turns.ts";
import { streamError } from "../http/errors.ts";
import { type Call, returns, route } from "../http/route.ts";
import { eventStream, type SentEvent } from "../streams/event-stream.ts";
import type { AnyRun } from "../streams/narrate.ts";

type AgUiCall = Call<AgUiRequest>;

/** What a request is answered with. With neither `run` nor `refusal`, there is nothing to tell. */
interface Reply {
  readonly run?: AnyRun;
  /** The sequence up to which the client has the run. */
  readonly after?: number;
  /** The messages before the run's, in place of the client's list. */
  readonly history?: readonly object[];
  readonly refusal?: { readonly code: string; readonly message: string };
}

const HISTORY_MESSAGES = 1000;

export const agUiRoute = route({
  route: "POST /api/agui/:assistant",
  operationId: "runAgUi",
  summary: "Run an assistant for an AG-UI front end",
  input: agUiRequest,
  responses: returns(z.looseObject({ type: z.string() }), "text/event-stream"),
  include: ["calls"],
  about: ({ param, input }) => ({ assistant: param("assistant"), conversationId: input.threadId }),
  action: "chat",
  async handle(call) {
    const { threadId, runId, messages } = call.input;
    const { run, after = 0, history, refusal } = await act(call);
    const report = errorReporterOf(call.service.container);
    async function* events(): AsyncGenerator<SentEvent> {
      const translator = new AgUiEvents({ threadId, runId }, history ?? messages);
      yield { data: translator.started() };
      if (!run) return yield { data: refusal ? { type: "RUN_ERROR", ...refusal } : translator.cancelled() };
      if (history) yield { data: translator.snapshot() };
      try {
        for await (const event of followTurn(call, run, knownIn(messages, after))) {
          if (event.type !== "output" || event.sequence > after)
            for (const data of translator.next(event)) yield { data };
        }
      } catch (error) {
        yield { data: { type: "RUN_ERROR", ...streamError(error, report) } };
      }
    }
    return eventStream(events(), () => run?.return(), report);
  },
});

async function act(call: AgUiCall): Promise<Reply> {
  const { threadId, messages, resume, forwardedProps } = call.input;
  const answered = await answerClientCalls(call, threadId, newestResults(messages));
  if (resume?.length) {
    const resumed = await resumeThread(call, threadId, resume);
    return resumed ? { ...resumed, after: Math.min(resumed.after, answered?.eventCount ?? Infinity) } : {};
  }
  const given: unknown = Object(forwardedProps).input;
  if (given !== undefined || messages.at(-1)?.role === "user") return start(call, given, answered !== undefined);
  if (!answered) return connect(call);
  return { run: await call.commands.follow(answered), after: answered.eventCount };
}

/** The log has the conversation's earlier turns, so only the messages that it lacks are the input. */
async function start(call: AgUiCall, given: unknown, isBusy: boolean): Promise<Reply> {
  const { service, commands, param, input } = call;
  const { threadId, runId } = input;
  const assistant = service.named(param("assistant"));
  const known = await findTurn(call, threadId, userMessageIds(input.messages), "all");
  const { messages, again } = splitInput(trailingMessages(input), known);
  const isReplacing = again !== undefined && again.assistantRequestId !== runId && given === undefined;
  const refusal = isReplacing ? undefined : await openInterrupt(call);
  if (refusal) return { refusal };
  const begin = (said: readonly ClientMessage[]) =>
    commands.start(assistant.name, given ?? inputFor(assistant, said), {
      conversationId: threadId,
      assistantRequestId: runId,
      metadata: {
        ...metadataOf(again && given !== undefined ? [] : said),
        ...clientToolsFor(assistant, input.tools),
      },
      ...(isBusy && { whenBusy: "queue" }),
      ...(isReplacing && { replaces: again.assistantRequestId, whenBusy: "interrupt" }),
    });
  if (isReplacing) return { run: await replaceTurn(call, again, () => begin(messages)) };
  return { run: await (again ? begin(messages) : startOrLastAlone(messages, begin)) };
}

/** The protocol has no new turn begin until the interrupts of the last one are answered or cancelled. */
async function openInterrupt(call: AgUiCall): Promise<Reply["refusal"]> {
  const { threadId, runId } = call.input;
  const last = await newestRun(call, threadId);
  if (last?.status !== "waiting" || last.assistantRequestId === runId) return undefined;
  const wait = (await call.service.skim(last)).result().waiting.find(isInterrupt);
  if (!wait) return undefined;
  const id = quote(interruptId(last.assistantRequestId, wait.id));
  return {
    code: "CONVERSATION_BUSY",
    message: `The thread has the open interrupt ${id}. Answer or cancel it with resume.`,
  };
}

/** A request with nothing new gets the stored thread, and then its newest turn from the start. */
async function connect(call: AgUiCall): Promise<Reply> {
  const { turns } = await readTurns(call, call.input.threadId, { limit: HISTORY_MESSAGES });
  const newest = turns.at(-1);
  if (!newest && call.input.messages.length > 0)
    throw new TopicaError("INVALID_ARGUMENT", "The last message of a new thread must be the user's.");
  if (!newest) return {};
  const history = turns.flatMap((turn) => storedMessages(turn, turn !== newest));
  return { run: await call.commands.follow(newest.run), history };
}
