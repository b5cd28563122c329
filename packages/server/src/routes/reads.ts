import { diffRuns, type RunInspection, TopicaError, type TopicaEvent } from "@topica/core";
import {
  attachRun,
  type EventPager,
  formatExport,
  gatherExport,
  holdingsOf,
  timelineOf,
  toRunInfo,
} from "@topica/core/runtime";
import { z } from "zod";
import type { Include, RunDetail, RunSteps } from "../api-types.ts";
import { returns, route } from "../http/route.ts";
import { READ, type Rights } from "../rights/rights.ts";
import { CHAT_VIEW } from "../rights/views.ts";
import { hasHeardAll, updateStream } from "../streams/update-stream.ts";
import { whole } from "./fields.ts";
import { turnOf } from "./lists.ts";
import { Page, pageOfRuns } from "./pages.ts";
import * as responses from "./responses.ts";
import { theRun } from "./subjects.ts";

const sawOthers = () =>
  new TopicaError("FORBIDDEN", "The run saw turns that the caller may not inspect, and this would show them.");

/** An app may put several users in one conversation. A run's prompts then hold the others' messages. */
async function requireOwnHistory({ userId }: Rights, reader: RunInspection | EventPager): Promise<void> {
  const { seenTurns } = holdingsOf(reader);
  if (userId !== undefined && seenTurns && !(await seenTurns.allBelongTo(userId))) throw sawOthers();
}

export const readRoutes = [
  route({
    route: "GET /api/runs/:id",
    operationId: "getRun",
    summary: "A run with its input, outputs, workflow, children, and why it stands where it does",
    responses: returns(responses.runDetail),
    about: theRun,
    action: READ,
    async handle(call, { run }): Promise<RunDetail> {
      const { service, rights } = call;
      const hasCode = service.codeFor(run) !== undefined;
      if (!(await rights.allows("inspect", { run }))) {
        const turn = CHAT_VIEW.turn(turnOf(await service.skim(run)));
        const explanation = { status: turn.status, reasons: [], waiting: turn.waiting, halfMet: [], queued: [] };
        return { ...turn, explanation, children: [], hasCode };
      }
      const { items } = await pageOfRuns(call, { parentId: run.assistantRequestId, limit: 1000 }, async (child) =>
        (await rights.allows("inspect", { run: child })) ? [child] : [],
      );
      const read = await service.inspect(run);
      const { manifest, forkedFrom } = read;
      return { ...turnOf(read), manifest, explanation: read.explain(), children: items.reverse(), forkedFrom, hasCode };
    },
  }),
  route({
    route: "GET /api/runs/:id/steps",
    operationId: "listSteps",
    summary: "A run's steps without their values, or those that changed after a sequence",
    input: z.object({ after: whole(0) }),
    responses: returns(responses.steps),
    about: theRun,
    action: "inspect",
    async handle({ service, input: { after = 0 } }, subject): Promise<RunSteps> {
      const run = await service.inspect(subject.run);
      const topics = [...timelineOf(run).topics].map(([name, values]) => ({
        name,
        sequences: values.map(({ sequence }) => sequence).filter((sequence) => sequence > after),
      }));
      return { sequence: timelineOf(run).sequence, steps: run.steps(after), topics };
    },
  }),
  route({
    route: "GET /api/runs/:id/steps/:step",
    operationId: "getStep",
    summary: "One step, by its id or index, with its values, prompts and logs",
    responses: returns(responses.stepDetail),
    about: theRun,
    action: "inspect",
    async handle({ service, rights, param }, { run }) {
      const read = await service.inspect(run);
      await requireOwnHistory(rights, read);
      return read.step(param("step"));
    },
  }),
  route({
    route: "GET /api/runs/:id/causes",
    operationId: "getCauses",
    summary: "The values that an output descends from",
    input: z.object({ output: whole(0) }),
    responses: returns(responses.causes),
    about: theRun,
    action: "inspect",
    async handle({ service, input }, { run }) {
      const causes = (await service.inspect(run)).causes(input.output);
      return { causes, steps: [...new Set(causes.flatMap(({ step }) => step?.index ?? []))] };
    },
  }),
  route({
    route: "GET /api/runs/:id/events",
    operationId: "listEvents",
    summary: "A run's events after a sequence",
    input: z.object({ after: whole(0), limit: whole(1, 10_000) }),
    responses: returns(responses.events),
    about: theRun,
    action: "inspect",
    async handle({ service, rights, input: { after = 0, limit = 1000 } }, { run }) {
      const pager = await service.eventsOf(run);
      const page = new Page<TopicaEvent>();
      for (let sequence = after + 1; sequence <= Math.min(after + limit, run.eventCount); sequence++) {
        const event = await pager.event(sequence);
        if (!event || !page.add([event])) break;
      }
      await requireOwnHistory(rights, pager);
      const last = after + page.items.length;
      return { events: page.items, nextAfter: last < run.eventCount ? last : undefined };
    },
  }),
  route({
    route: "GET /api/runs/:id/updates",
    operationId: "streamUpdates",
    summary: "A run's updates as server-sent events, from its start or from Last-Event-ID",
    input: z.object({
      include: z
        .string()
        .regex(/^(calls|partials)(,(calls|partials))?$/, 'must be "calls", "partials" or both, with a comma')
        .optional(),
    }),
    responses: { ...returns(responses.streamEvent, "text/event-stream"), 204: {} },
    about: theRun,
    action: READ,
    async handle(call, { run }) {
      const { service, rights, header } = call;
      // This is how an EventSource is told not to reconnect.
      if (await hasHeardAll(service, header("last-event-id"), run)) return new Response(null, { status: 204 });
      const view = await rights.viewOf(run);
      const include = call.input.include?.split(",") as Include[] | undefined;
      return updateStream(
        call,
        attachRun(service.container, run.assistantRequestId, { include }),
        view,
        header("last-event-id"),
      );
    },
  }),
  route({
    route: "GET /api/runs/:id/export",
    operationId: "exportRun",
    summary: "A run with its children and history, as JSON Lines",
    responses: returns(z.string(), "application/jsonl"),
    about: theRun,
    action: "inspect",
    async handle({ service, rights }, { run: { assistantRequestId: id } }) {
      const logs = await gatherExport(service.store, id);
      for (const { run } of logs) if (!(await rights.allows("inspect", { run: toRunInfo(run) }))) throw sawOthers();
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
    about: theRun,
    action: "inspect",
    async handle({ service, rights, param }, { run }) {
      const other = await service.find(rights, param("other"));
      await rights.require("inspect", { run: other });
      return diffRuns(service.store, run.assistantRequestId, other.assistantRequestId);
    },
  }),
];
