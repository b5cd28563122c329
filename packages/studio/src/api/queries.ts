import { QueryClient, queryOptions, useMutation, useQuery } from "@tanstack/react-query";
import { get, RequestError } from "./client.ts";
import type { RunDetail, RunInfo, RunSteps } from "./types.ts";

/** How often a list is read again. Other processes write to the store, so there is nothing to subscribe to. */
export const POLL_MS = 2000;
export const ACTIVE_POLL_MS = 500;

export const queries = new QueryClient({
  defaultOptions: {
    // The server is usually on this machine, so whether the browser is online says nothing.
    queries: {
      networkMode: "always",
      retry: (count, error) => count < 1 && error instanceof RequestError && error.status === 0,
    },
    mutations: { networkMode: "always" },
  },
});

export const isActive = ({ status }: Pick<RunInfo, "status">): boolean => status === "running" || status === "queued";
export const isFinal = ({ status }: Pick<RunInfo, "status">): boolean =>
  status === "completed" || status === "cancelled";

/** A run with everything that its graph and waterfall need. */
export interface Trace extends RunSteps {
  readonly run: RunDetail;
}

/** Reads a run, and after the first time only the steps that have changed. */
async function readTrace(id: string, old: Trace | undefined): Promise<Trace> {
  const readSteps = (after?: number) => get("GET /api/runs/:id/steps", [id], { after });
  const readRun = () => get("GET /api/runs/:id", [id]);
  if (!old) {
    const [run, steps] = await Promise.all([readRun(), readSteps()]);
    if (steps.sequence >= run.eventCount) return { ...steps, run };
    return readTrace(id, { ...steps, run });
  }
  const run = await readRun();
  if (run.invokeId !== old.run.invokeId) return readTrace(id, undefined);
  if (run.eventCount === old.sequence && run.status === old.run.status) return { ...old, run };
  const changes = await readSteps(old.sequence);
  const steps = [...old.steps];
  for (const step of changes.steps) steps[step.index] = step;
  const topics = new Map(old.topics.map(({ name, sequences }) => [name, sequences]));
  for (const { name, sequences } of changes.topics) {
    topics.set(name, [...(topics.get(name) ?? []), ...sequences.filter((sequence) => sequence > old.sequence)]);
  }
  return {
    run,
    steps,
    sequence: changes.sequence,
    topics: [...topics].map(([name, sequences]) => ({ name, sequences })),
  };
}

export const traceQuery = (id: string) =>
  queryOptions({
    queryKey: ["trace", id],
    queryFn: () => readTrace(id, queries.getQueryData(["trace", id])),
    // Comparing 10,000 steps costs more than drawing the few that are on the screen.
    structuralSharing: false,
    refetchInterval: ({ state: { data } }) =>
      !data || isFinal(data.run) ? false : isActive(data.run) ? ACTIVE_POLL_MS : POLL_MS,
  });

export const useAssistants = () =>
  useQuery({ queryKey: ["assistants"], queryFn: () => get("GET /api/assistants"), refetchInterval: 2 * POLL_MS });

/** Something that changes the store. Everything on the screen is read again afterwards, also after a refusal. */
export function useAction<Result, Input = void>(act: (input: Input) => Promise<Result>) {
  return useMutation({ mutationFn: act, onSettled: () => queries.invalidateQueries() });
}
