import { type ContentPart, type Message, type Run, TopicaError, textOf } from "@topica/core";
import { errorReporterOf, inputTopicsOf } from "@topica/core/runtime";
import { z } from "zod";
import { type Call, returns, route } from "../http/route.ts";
import { CHAT_VIEW } from "../rights/views.ts";
import { AgUiEvents } from "../streams/ag-ui-events.ts";
import { eventStream, type SentEvent } from "../streams/event-stream.ts";
import { narrate } from "../streams/narrate.ts";
import { resumeEntry, resumeThread } from "./ag-ui-resume.ts";
import { list, newId } from "./fields.ts";

const source = z.object({ type: z.enum(["data", "url", "file"]), value: z.string(), mimeType: z.string().optional() });
const part = z.union([
  z.object({ type: z.literal("text"), text: z.string() }),
  z.object({ type: z.enum(["image", "audio", "video", "document"]), source }),
]);
const userMessage = z.looseObject({ role: z.literal("user"), content: z.union([z.string(), list(part, 100)]) });
const otherMessage = z.looseObject({ role: z.string().refine((role) => role !== "user") });

const request = z.object({
  threadId: newId,
  runId: newId,
  messages: list(z.union([userMessage, otherMessage]), 10_000),
  forwardedProps: z.unknown().optional().describe("Its `input` is the input of an assistant that has an input schema."),
  resume: list(resumeEntry, 1000).nullish(),
});
type AgUiCall = Call<z.infer<typeof request>>;

export const agUiRoute = route({
  route: "POST /api/agui/:assistant",
  operationId: "runAgUi",
  summary: "Run an assistant for an AG-UI front end",
  input: request,
  responses: returns(z.looseObject({ type: z.string() }), "text/event-stream"),
  about: ({ param, input }) => ({ assistant: param("assistant"), conversationId: input.threadId }),
  action: "chat",
  async handle(call) {
    const { service, rights, input } = call;
    const { threadId, runId, messages, resume } = input;
    const told = resume?.length ? await resumeThread(call, threadId, resume) : { run: await start(call), after: 0 };
    const view = told ? await rights.viewOf(await service.find(rights, told.run.assistantRequestId)) : CHAT_VIEW;
    async function* events(): AsyncGenerator<SentEvent> {
      const translator = new AgUiEvents({ threadId, runId }, messages, view);
      yield { data: translator.started() };
      if (!told) return yield { data: translator.cancelled() };
      for await (const item of narrate(call, told.run, view, told.after))
        for (const data of translator.next(item)) yield { data };
    }
    return eventStream(events(), () => told?.run.return(), errorReporterOf(service.container));
  },
});

/** The log has the conversation's earlier turns, so only the user's newest messages are the input. */
function start({
  service,
  commands,
  param,
  input: { threadId, runId, messages, forwardedProps },
}: AgUiCall): Promise<Run> {
  const assistant = service.named(param("assistant"));
  const { name } = assistant;
  const inputTopics = inputTopicsOf(assistant);
  const fresh = messages.slice(messages.findLastIndex(({ role }) => role !== "user") + 1) as z.infer<
    typeof userMessage
  >[];
  const said = fresh.map(
    ({ content }): Message => ({
      role: "user",
      content: typeof content === "string" ? content : content.flatMap(toParts),
    }),
  );
  const given: unknown = Object(forwardedProps).input;
  if (given === undefined && said.length === 0) {
    throw new TopicaError(
      "INVALID_ARGUMENT",
      "The last message must be the user's. The assistant runs its functions itself.",
    );
  }
  const input = given ?? (inputTopics[0]?.schema ? textOf(said.at(-1)) : said);
  return commands.start(name, input, { conversationId: threadId, assistantRequestId: runId });
}

/** A `file` source is one provider's handle. The protocol has a peer drop a part that it cannot use. */
function toParts(given: z.infer<typeof part>): ContentPart[] {
  if (given.type === "text") return [given];
  const { type, value, mimeType } = given.source;
  if (type === "file") return [];
  return [{ type: given.type === "image" ? "image" : "file", [type]: value, ...(mimeType && { mediaType: mimeType }) }];
}
