import { diffRuns, TopicaError } from "@topica/core";
import { attachRun, formatExport, gatherExport, timelineOf } from "@topica/core/runtime";
import { z } from "zod";
import type { RunDetail, RunSteps } from "../api-types.ts";
import { type Call, returns, route } from "../http/route.ts";
import { hasHeardAll, updateStream } from "../streams/update-stream.ts";
import { whole } from "./fields.ts";
import { turnOf } from "./lists.ts";
import * as responses from "./responses.ts";

const find = ({ service, caller, param }: Call, name = "id") => service.find(caller, param(name));
const inspect = async (call: Call) => call.service.inspections.get(await find(call));

export const readRoutes = [
  route({
    route: "GET /api/runs/:id",
    operationId: "getRun",
    summary: "A run with its input, outputs, workflow, children, and why it stands where it does",
    responses: returns(responses.runDetail),
    async handle(call): Promise<RunDetail> {
      const { service, param } = call;
      const run = await inspect(call);
      const children = (await service.store.listRuns({ parentId: param("id"), limit: 1000 })).runs.reverse();
      const { manifest, forkedFrom, info } = run;
      const hasCode = service.codeFor(info) !== undefined;
      return { ...turnOf(run), manifest, explanation: run.explain(), children, forkedFrom, hasCode };
    },
  }),
  route({
    route: "GET /api/runs/:id/steps",
    operationId: "listSteps",
    summary: "A run's steps without their values, or those that changed after a sequence",
    input: z.object({ after: whole(0) }),
    responses: returns(responses.steps),
    async handle(call): Promise<RunSteps> {
      const { after = 0 } = call.input;
      const run = await inspect(call);
      const timeline = timelineOf(run);
      const topics = [...timeline.topics].map(([name, values]) => ({
        name,
        sequences: values.map(({ sequence }) => sequence).filter((sequence) => sequence > after),
      }));
      return { sequence: timeline.sequence, steps: run.steps(after), topics };
    },
  }),
  route({
    route: "GET /api/runs/:id/steps/:step",
    operationId: "getStep",
    summary: "One step, by its id or index, with its values, prompts and logs",
    responses: returns(responses.stepDetail),
    handle: async (call) => (await inspect(call)).step(call.param("step")),
  }),
  route({
    route: "GET /api/runs/:id/causes",
    operationId: "getCauses",
    summary: "The values that an output descends from",
    input: z.object({ output: whole(0) }),
    responses: returns(responses.causes),
    async handle(call) {
      const causes = (await inspect(call)).causes(call.input.output);
      return { causes, steps: [...new Set(causes.flatMap(({ step }) => step?.index ?? []))] };
    },
  }),
  route({
    route: "GET /api/runs/:id/events",
    operationId: "listEvents",
    summary: "A run's events after a sequence",
    input: z.object({ after: whole(0), limit: whole(1, 10_000) }),
    responses: returns(responses.events),
    async handle(call) {
      const { after = 0, limit = 1000 } = call.input;
      const events = await call.service.store.getAgentEvents((await find(call)).assistantRequestId);
      return { events: events.slice(after, after + limit) };
    },
  }),
  route({
    route: "GET /api/runs/:id/updates",
    operationId: "streamUpdates",
    summary: "A run's updates as server-sent events, from its start or from Last-Event-ID",
    responses: returns(responses.streamEvent, "text/event-stream"),
    async handle(call) {
      const { service, header } = call;
      const run = await find(call);
      // This is how an EventSource is told not to reconnect.
      if (hasHeardAll(header("last-event-id"), run)) return new Response(null, { status: 204 });
      return updateStream(service, attachRun(service.container, run.assistantRequestId), header("last-event-id"));
    },
  }),
  route({
    route: "GET /api/runs/:id/export",
    operationId: "exportRun",
    summary: "A run with its children and history, as JSON Lines",
    responses: returns(z.string(), "application/jsonl"),
    async handle(call) {
      const { service, caller } = call;
      const { assistantRequestId: id } = await find(call);
      const logs = await gatherExport(service.store, id);
      if (caller.userId !== undefined && logs.some(({ run }) => run.userId !== caller.userId)) {
        throw new TopicaError("FORBIDDEN", "The run saw another user's turns, so its export would hold their runs.");
      }
      const disposition = `attachment; filename="${id.replace(/[^\w.-]/g, "_")}.jsonl"`;
      const headers = { "content-type": "application/jsonl", "content-disposition": disposition };
      return new Response(await formatExport(service.store, id, logs), { headers });
    },
  }),
  route({
    route: "GET /api/runs/:id/diff/:other",
    operationId: "diffRuns",
    summary: "How two runs differ in outputs, steps and tokens",
    responses: returns(responses.diff),
    handle: async (call) =>
      diffRuns(
        call.service.store,
        (await find(call)).assistantRequestId,
        (await find(call, "other")).assistantRequestId,
      ),
  }),
];
