import { userNamespace } from "../cache/user-entries.ts";
import { type Outcome, recordedOutcome } from "../command/outcome.ts";
import type { Container } from "../container/container.ts";
import { entry } from "../events/entry.ts";
import type { OutputShape } from "../events/event.ts";
import type { Scope } from "../step/scope.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { digest } from "../values/digest.ts";
import { Payload } from "../values/payload.ts";
import type { CachePolicy } from "./policies.ts";

interface Cached {
  readonly text: string | undefined;
  readonly shape: OutputShape | undefined;
  /** For an entry of one user: the run that made it. */
  readonly run?: readonly [runId: string, invokeId: string];
}

/** What decides a cached node's result. */
export interface CacheSubject {
  readonly input: Payload;
  /** The input as the tool gets it. */
  readonly effective: Payload;
  readonly settings: unknown;
}

/** Gives a node's outcome from the cache, or computes it. A cache that is down counts as a miss. */
export async function cached(
  policy: CachePolicy<never>,
  { input, effective, settings }: CacheSubject,
  { host }: Scope,
  compute: () => Promise<Outcome>,
): Promise<Outcome> {
  const { cache, observers } = host.container;
  const {
    namespace: own = `${host.workflow}/${host.node}`,
    version,
    ttlMs,
    maxEntries,
    maxBytes,
    when,
    perUser,
  } = policy;
  const { userId, assistantRequestId, invokeId } = host.invokeContext;
  if (perUser && userId === undefined) return compute();
  const namespace = perUser && userId !== undefined ? userNamespace(userId) : own;
  const run = perUser ? ([assistantRequestId, invokeId] as const) : undefined;
  const identity = policy.key
    ? encode(policy.key(input.copy() as never, host.invokeContext), NO_VALUE_LIMITS, "The cache key")
    : JSON.stringify([settings, host.wiring.offered]) + effective.text;
  const key = digest(`${JSON.stringify(perUser ? [own, version] : version)} ${identity}`);
  const hit = (await cache.get(namespace, key).catch(observers.report)) as Cached | undefined;
  if (hit && (!hit.run || (await stillExists(hit.run, host.container)))) {
    host.record(entry("CacheHit", host.node, { invocationId: host.invocationId, key }, effective));
    return recordedOutcome(hit.text === undefined ? undefined : Payload.fromText(hit.text), hit.shape);
  }
  const outcome = await compute();
  const { output, shape } = outcome;
  if (shape?.each || host.hasWaited) return outcome;
  const accepted = async () => {
    const ruleArguments = () => [output?.copy(), input.copy() as never, host.invokeContext] as const;
    if (when && !when(...ruleArguments())) return;
    const options = {
      ttlMs: typeof ttlMs === "function" ? Math.max(0, ttlMs(...ruleArguments())) : ttlMs,
      maxEntries,
      // A user's own cache may refuse an option that it does not know.
      ...(maxBytes !== undefined && { maxBytes }),
    };
    if (run && !(await stillExists(run, host.container))) return;
    const value: Cached = { text: output?.text, shape, ...(run && { run }) };
    await cache.set(namespace, key, value, options).catch(observers.report);
  };
  return { ...outcome, accepted };
}

/** Another process can delete a user, but cannot reach the cache in this one's memory. */
async function stillExists([runId, invokeId]: NonNullable<Cached["run"]>, container: Container): Promise<boolean> {
  return (await container.eventStore.driver.getRun(runId))?.invokeId === invokeId;
}
