import { createHash } from "node:crypto";
import { inspect } from "node:util";
import type { EventStore } from "topica";

/** All that a store says of its runs, as JSON. It does not use Topica's codec, which is part of what is checked. */
export async function readWhole(store: EventStore): Promise<Record<string, unknown>> {
  const whole: Record<string, unknown> = {};
  for (const { assistantRequestId, assistant, conversationId, userId, status, usage } of (await store.listRuns())
    .runs) {
    const events = await store.getAgentEvents(assistantRequestId);
    whole[assistantRequestId] = { assistant, conversationId, userId, status, usage, events };
  }
  return JSON.parse(JSON.stringify(whole, spellOut));
}

function spellOut(this: Record<string, unknown>, key: string, json: unknown): unknown {
  const value = this[key];
  if (value instanceof Map || value instanceof Set || value instanceof Uint8Array) {
    return { [value.constructor.name]: [...value] };
  }
  // A large value is in many events, and would make the frozen reading huge.
  if (typeof value === "string" && value.length > 10_000) {
    return { sha256: createHash("sha256").update(value).digest("hex") };
  }
  if (value instanceof Date) return { Date: value.getTime() };
  const isOdd = typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0));
  return isOdd || typeof value === "bigint" ? inspect(value) : json;
}
