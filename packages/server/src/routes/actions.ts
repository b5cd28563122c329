import { attachRun } from "@topica/core/runtime";
import { z } from "zod";
import type { Accepted } from "../api-types.ts";
import { json } from "../http/errors.ts";
import { type Call, returns, route } from "../http/route.ts";
import { actionToAnswer, READ } from "../rights/rights.ts";
import { type AnyRun, waitForEnd } from "../streams/narrate.ts";
import { updateStream } from "../streams/update-stream.ts";
import { budget, id, include, list, newId, value, whenBusy } from "./fields.ts";
import { accepted, deleted, streamEvent } from "./responses.ts";
import { theRun } from "./subjects.ts";

const howToAnswer = {
  wait: z.boolean().optional().describe("Answer when the run ends or waits, with its result."),
  include,
};
type HowToAnswer = z.infer<z.ZodObject<typeof howToAnswer>>;
const responses = {
  200: { "application/json": accepted, "text/event-stream": streamEvent },
  202: { "application/json": accepted },
};

async function standing({ service, rights }: Call, runId: string): Promise<Accepted> {
  const { assistantRequestId, conversationId, status } = await service.find(rights, runId);
  return { assistantRequestId, conversationId, status };
}

/** Answers a request that has set a run going: at once, or for a caller who may read it with its updates or its result. */
async function respond(call: Call<HowToAnswer>, begun?: AnyRun): Promise<Response> {
  const { service, rights, input, header, signal } = call;
  const id = begun?.assistantRequestId ?? call.param("id");
  const wantsUpdates = header("accept")?.includes("text/event-stream");
  const info = (wantsUpdates || input.wait) && (await service.find(rights, id));
  if (info && (await rights.allows(READ, { run: info }))) {
    const view = await rights.viewOf(info);
    const follow = () => begun ?? attachRun(service.container, id, { include: input.include });
    if (wantsUpdates) return updateStream(call, follow(), view, header("last-event-id"));
    const end = !signal.aborted && (await waitForEnd(follow(), signal));
    if (end) {
      const answering = end.result.assistantRequestId;
      const { result, error } = (answering === id ? view : await service.viewOf(rights, answering)).event(end);
      return error?.code === "REFUSED" ? json({ ...result, ...error }, 422) : json({ ...result, error });
    }
  }
  await begun?.return();
  return json(await standing(call, id), 202);
}

export const actionRoutes = [
  route({
    route: "POST /api/runs",
    operationId: "startRun",
    summary: "Start a run",
    input: z.strictObject({
      assistant: id.optional(),
      input: value,
      conversationId: newId.optional(),
      assistantRequestId: newId.optional(),
      userId: id.optional(),
      metadata: z.record(z.string(), z.unknown()).optional(),
      budget,
      whenBusy,
      replaces: id.optional().describe("An edit: the run of the turn that this one stands in place of."),
      follows: id.optional().describe("The run of the turn to continue from, in place of the current one."),
      ...howToAnswer,
    }),
    responses,
    async about({ commands, input }) {
      const { assistant, conversationId } = await commands.placeOf(input.assistant, input);
      return { assistant: assistant.name, conversationId };
    },
    action: "chat",
    async handle(call) {
      const { assistant, input, wait: _, include, ...options } = call.input;
      return respond(call, await call.commands.including(include).start(assistant, input, options));
    },
  }),
  route({
    route: "POST /api/runs/:id/regenerate",
    operationId: "regenerateRun",
    summary: "Answer a turn's input again, in a new turn that stands in its place",
    input: z.strictObject({ assistantRequestId: newId.optional(), budget, whenBusy, ...howToAnswer }),
    responses,
    about: theRun,
    action: "chat",
    async handle(call, { run }) {
      const { wait: _, include, ...options } = call.input;
      return respond(call, await call.commands.including(include).regenerate(run, options));
    },
  }),
  route({
    route: "POST /api/runs/:id/answer",
    operationId: "answerWait",
    summary: "Answer a question or an approval",
    input: z.strictObject({ waitId: z.string(), value, ...howToAnswer }),
    responses,
    async about(call) {
      const { run } = await theRun(call);
      return { run, wait: await call.commands.findWait(run, call.input.waitId) };
    },
    action: ({ wait }) => (wait ? actionToAnswer(wait) : "chat"),
    async handle(call, { run, wait }) {
      await call.commands.answer(run, wait, call.input.value);
      return respond(call);
    },
  }),
  route({
    route: "POST /api/runs/:id/signal",
    operationId: "signalRun",
    summary: "Send a value to a topic that takes signals",
    input: z.strictObject({ topic: id, value, ...howToAnswer }),
    responses,
    about: theRun,
    action: "signal",
    async handle(call, { run }) {
      await call.commands.signal(run, call.input.topic, call.input.value);
      return respond(call);
    },
  }),
  route({
    route: "POST /api/runs/:id/resume",
    operationId: "resumeRun",
    summary: "Continue a run that failed or was interrupted",
    input: z.strictObject({ budget, ...howToAnswer }),
    responses,
    about: theRun,
    action: "resume",
    handle: async (call, { run }) =>
      respond(call, await call.commands.including(call.input.include).resume(run, call.input.budget)),
  }),
  route({
    route: "POST /api/runs/:id/fork",
    operationId: "forkRun",
    summary: "Start a new run from a step of this one",
    input: z.strictObject({
      from: z.union([z.string(), z.number()]).describe("A step's id or index."),
      input: z.unknown().optional(),
      rerun: list(id, 1000).optional(),
      assistantRequestId: newId.optional(),
      conversationId: newId.optional(),
      ...howToAnswer,
    }),
    responses,
    about: theRun,
    action: "fork",
    async handle(call, { run }) {
      const { wait: _, include, ...options } = call.input;
      return respond(call, await call.commands.including(include).fork(run, options));
    },
  }),
  route({
    route: "POST /api/runs/:id/cancel",
    operationId: "cancelRun",
    summary: "Cancel a run and its child runs",
    responses: returns(accepted),
    about: theRun,
    action: "chat",
    async handle(call, { run }) {
      await call.commands.cancel(run);
      return standing(call, run.assistantRequestId);
    },
  }),
  route({
    route: "POST /api/runs/:id/delete",
    operationId: "deleteRun",
    summary: "Delete one turn with its child runs",
    responses: returns(deleted),
    about: theRun,
    action: "delete",
    handle: async ({ commands }, { run }) => ({ deleted: await commands.delete(run) }),
  }),
];
