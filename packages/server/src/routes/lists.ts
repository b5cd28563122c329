import { type RunInspection, runStats } from "@topica/core";
import { errorOf } from "@topica/core/runtime";
import { z } from "zod";
import type { AssistantInfo, Turn } from "../api-types.ts";
import { returns, route } from "../http/route.ts";
import { actionToAnswer, READ } from "../rights/rights.ts";
import { filter, page, whole } from "./fields.ts";
import { pageOfRuns } from "./pages.ts";
import * as responses from "./responses.ts";
import { theConversation, theFilters, theServer } from "./subjects.ts";

export function turnOf(run: RunInspection): Turn {
  const { outputs, text, waiting } = run.result();
  return { ...run.info, input: run.input, outputs, text, waiting, error: errorOf(run) };
}

export const listRoutes = [
  route({
    route: "GET /api/assistants",
    operationId: "listAssistants",
    summary: "The assistants whose code the server has",
    responses: returns(responses.assistants),
    about: theServer,
    action: "inspect",
    async handle({ service, rights }) {
      const assistants: AssistantInfo[] = [];
      for (const { name, description, workflow } of service.assistants.values()) {
        if (!(await rights.allows("inspect", { assistant: name }))) continue;
        const manifest = workflow.toJSON();
        const inputSchema = manifest.topics.find(({ kind }) => kind === "input")?.schema;
        assistants.push({ name, description, manifest, inputSchema });
      }
      return { assistants };
    },
  }),
  route({
    route: "GET /api/runs",
    operationId: "listRuns",
    summary: "Runs, newest first",
    input: z.object({
      ...filter,
      ...page,
      status: z
        .string()
        .transform((text) => text.split(","))
        .pipe(z.array(responses.status))
        .optional(),
      search: z.string().optional(),
      parentId: z.string().optional(),
      children: z.stringbool().optional(),
    }),
    responses: returns(responses.runs),
    about: theFilters,
    action: READ,
    async handle(call) {
      const { rights, input } = call;
      const { children, parentId = children ? undefined : null, ...options } = input;
      const { items, nextCursor } = await pageOfRuns(call, { ...options, parentId }, async (run) =>
        (await rights.allows(READ, { run })) ? [(await rights.viewOf(run)).info(run)] : [],
      );
      return { runs: items, nextCursor };
    },
  }),
  route({
    route: "GET /api/waits",
    operationId: "listWaits",
    summary: "Open questions, approvals, signals and timers",
    input: z.object({ ...filter, ...page }),
    responses: returns(responses.waits),
    about: theFilters,
    action: [...READ, "approve", "signal"],
    async handle(call) {
      const { service, rights, input } = call;
      // One branch can wait while another runs.
      const status = ["waiting", "running", "queued"] as const;
      const { items, nextCursor } = await pageOfRuns(call, { ...input, status, parentId: null }, async (run) => {
        const [read, view] = [await service.skim(run), await rights.viewOf(run)];
        const waits = [];
        for (const wait of read.result().waiting) {
          const isShown = await rights.allows([...READ, actionToAnswer(wait)], { run, wait });
          if (isShown) waits.push({ run: view.info(read.info), wait: view.wait(wait) });
        }
        return waits;
      });
      return { waits: items, nextCursor };
    },
  }),
  route({
    route: "GET /api/conversations/:id",
    operationId: "getConversation",
    summary: "A conversation's latest turns, oldest first",
    input: z.object(page),
    responses: returns(responses.turns),
    about: theConversation,
    action: READ,
    async handle(call, { conversationId }) {
      const { service, rights, input } = call;
      const { items, nextCursor } = await pageOfRuns(call, { ...input, conversationId, parentId: null }, async (run) =>
        (await rights.allows(READ, { run })) ? [(await rights.viewOf(run)).turn(turnOf(await service.skim(run)))] : [],
      );
      return { turns: items.reverse(), nextCursor };
    },
  }),
  route({
    route: "GET /api/stats",
    operationId: "getStats",
    summary: "Success rate, usage, and how each node did",
    input: z.object({ ...filter, limit: whole(1, 10_000) }),
    responses: returns(responses.stats),
    about: theFilters,
    action: "inspect",
    handle: ({ service, rights, input }) =>
      runStats(service.store, { ...input, userId: rights.userId ?? input.userId }),
  }),
];
