import { type RunInspection, runStats } from "@topica/core";
import { errorOf, skimRun } from "@topica/core/runtime";
import { z } from "zod";
import type { AssistantInfo, Turn } from "../api-types.ts";
import { type Call, returns, route } from "../http/route.ts";
import { filter, page, whole } from "./fields.ts";
import * as responses from "./responses.ts";

export function turnOf(run: RunInspection): Turn {
  const { outputs, text, waiting } = run.result();
  return { ...run.info, input: run.input, outputs, text, waiting, error: errorOf(run) };
}

/** One page of runs, each read. A run that is deleted meanwhile is left out. */
async function readPage({ service, caller }: Call, options: Parameters<Call["service"]["store"]["listRuns"]>[0]) {
  const { runs, nextCursor } = await service.store.listRuns({ ...options, ...caller, parentId: null });
  const read: RunInspection[] = [];
  for (const { assistantRequestId } of runs) {
    await skimRun(service.store, assistantRequestId).then(
      (run) => read.push(run),
      (error) => error.code === "RUN_NOT_FOUND" || Promise.reject(error),
    );
  }
  return { read, nextCursor };
}

export const listRoutes = [
  route({
    route: "GET /api/assistants",
    operationId: "listAssistants",
    summary: "The assistants whose code the server has",
    responses: returns(responses.assistants),
    handle: async ({ service }) => ({
      assistants: [...service.assistants.values()].map(({ name, description, workflow }): AssistantInfo => {
        const manifest = workflow.toJSON();
        return {
          name,
          description,
          manifest,
          inputSchema: manifest.topics.find(({ kind }) => kind === "input")?.schema,
        };
      }),
    }),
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
    handle: ({ service, caller, input: { children, parentId, ...options } }) =>
      service.store.listRuns({ ...options, ...caller, parentId: parentId ?? (children ? undefined : null) }),
  }),
  route({
    route: "GET /api/waits",
    operationId: "listWaits",
    summary: "Open questions, approvals, signals and timers",
    input: z.object({ ...filter, ...page }),
    responses: returns(responses.waits),
    async handle(call) {
      // One branch can wait while another runs.
      const { read, nextCursor } = await readPage(call, { ...call.input, status: ["waiting", "running", "queued"] });
      const waits = read.flatMap((run) => run.result().waiting.map((wait) => ({ run: run.info, wait })));
      return { waits, nextCursor };
    },
  }),
  route({
    route: "GET /api/conversations/:id",
    operationId: "getConversation",
    summary: "A conversation's latest turns, oldest first",
    input: z.object(page),
    responses: returns(responses.turns),
    async handle(call) {
      const { read, nextCursor } = await readPage(call, { ...call.input, conversationId: call.param("id") });
      return { turns: read.map(turnOf).reverse(), nextCursor };
    },
  }),
  route({
    route: "GET /api/stats",
    operationId: "getStats",
    summary: "Success rate, usage, and how each node did",
    input: z.object({ ...filter, limit: whole(1, 10_000) }),
    responses: returns(responses.stats),
    handle: ({ service, caller, input }) => runStats(service.store, { ...input, ...caller }),
  }),
];
