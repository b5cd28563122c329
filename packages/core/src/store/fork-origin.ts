import type { EventDetails } from "../events/event.ts";
import type { NewRun } from "./contract.ts";

/** Whether a run is the one that a fork came from, and not a later run under the same id. */
export function isForkOf(fork: NewRun, { fork: origin }: EventDetails["AssistantInvoke"], source: NewRun): boolean {
  if (origin?.runId !== source.assistantRequestId) return false;
  // A fork of format 1 has no invokeId of its source. It was created after that source, and for the same user.
  if (origin.invokeId === undefined) return source.createdAt <= fork.createdAt && source.userId === fork.userId;
  return origin.invokeId === source.invokeId;
}
