import type { Run } from "@topica/core";
import { attachRun, cancelRun } from "@topica/core/runtime";
import { z } from "zod";
import type { Accepted } from "../api-types.ts";
import { json } from "../http/errors.ts";
import { type Call, returns, route } from "../http/route.ts";
import { endOf } from "../streams/narrate.ts";
import { updateStream } from "../streams/update-stream.ts";
import { budget, id, list, newId, value } from "./fields.ts";
import { accepted, streamEvent } from "./responses.ts";

const wait = z.boolean().optional().describe("Answer when the run ends or waits, with its result.");
const responses = {
  200: { "application/json": accepted, "text/event-stream": streamEvent },
  202: { "application/json": accepted },
};

async function standing({ service, caller }: Call, runId: string): Promise<Accepted> {
  const { assistantRequestId, conversationId, status } = await service.find(caller, runId);
  return { assistantRequestId, conversationId, status };
}

/** Answers a request that has set a run going: at once, with its updates, or with its result. */
async function respond(call: Call<{ wait?: boolean | undefined }>, begun?: Run): Promise<Response> {
  const { service, input, header, signal } = call;
  const id = begun?.assistantRequestId ?? call.param("id");
  const follow = () => begun ?? attachRun(service.container, id);
  if (header("accept")?.includes("text/event-stream")) return updateStream(service, follow(), header("last-event-id"));
  if (input.wait && !signal.aborted) {
    const run = follow();
    signal.addEventListener("abort", () => run.return(), { once: true });
    try {
      for await (const update of run) if (update.type === "end") return json(update.result);
    } catch (thrown) {
      const { result, error } = endOf(thrown);
      return json({ ...result, error });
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
      wait,
    }),
    responses,
    async handle(call) {
      const { assistant, input, wait: _, ...options } = call.input;
      return respond(call, await call.service.start(call.caller, assistant, input, options));
    },
  }),
  route({
    route: "POST /api/runs/:id/answer",
    operationId: "answerWait",
    summary: "Answer a question or an approval",
    input: z.strictObject({ waitId: z.string(), value, wait }),
    responses,
    async handle(call) {
      await call.service.answer(call.caller, call.param("id"), call.input.waitId, call.input.value);
      return respond(call);
    },
  }),
  route({
    route: "POST /api/runs/:id/signal",
    operationId: "signalRun",
    summary: "Send a value to a topic that takes signals",
    input: z.strictObject({ topic: id, value, wait }),
    responses,
    async handle(call) {
      await call.service.signal(call.caller, call.param("id"), call.input.topic, call.input.value);
      return respond(call);
    },
  }),
  route({
    route: "POST /api/runs/:id/resume",
    operationId: "resumeRun",
    summary: "Continue a run that failed or was interrupted",
    input: z.strictObject({ budget, wait }),
    responses,
    async handle(call) {
      const { service, caller, param, input } = call;
      const assistant = service.requireCode(await service.find(caller, param("id")));
      return respond(call, await service.slots.drive(() => assistant.resume(param("id"), { budget: input.budget })));
    },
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
      wait,
    }),
    responses,
    async handle(call) {
      const { service, caller, param } = call;
      const { wait: _, ...options } = call.input;
      const original = await service.find(caller, param("id"));
      const assistant = service.requireCode(original);
      const from = (await service.inspections.get(original)).step(options.from).id;
      return respond(
        call,
        await service.create(caller, options, () => assistant.fork(param("id"), { ...options, from })),
      );
    },
  }),
  route({
    route: "POST /api/runs/:id/cancel",
    operationId: "cancelRun",
    summary: "Cancel a run and its child runs",
    responses: returns(accepted),
    async handle(call) {
      const { service, caller, param } = call;
      await cancelRun(service.container, (await service.find(caller, param("id"))).assistantRequestId);
      return standing(call, param("id"));
    },
  }),
];
