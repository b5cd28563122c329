import { InMemoryCache } from "../cache/in-memory-cache.ts";
import { Container } from "../container/container.ts";
import { cancelled, localRun } from "../control/cancel.ts";
import { RunLog } from "../control/run-log.ts";
import { launch } from "../engine/launch.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { TopicaEvent } from "../events/event.ts";
import { ComparingSource } from "../replay/comparing-source.ts";
import type { Difference } from "../replay/difference.ts";
import { sortEvents } from "../replay/recorded-events.ts";
import { childLauncher } from "../run/child-launcher.ts";
import { encode, NO_VALUE_LIMITS } from "../values/codec.ts";
import { Payload } from "../values/payload.ts";
import { familyOf } from "../workflow/child-topics.ts";
import { programOf } from "../workflow/program.ts";
import { upgradeEvents } from "../workflow/upgrade.ts";
import type { Assistant } from "./assistant.ts";

/** The options of `replay`. */
export interface ReplayOptions {
  /** Nodes whose code must not run, such as those that send mail or read the clock. Their results come from the log. */
  readonly recorded?: readonly (string | { readonly name: string })[] | undefined;
  /** The run to replay. Default: the last among the events that is no child run. */
  readonly assistantRequestId?: string | undefined;
}

/** Whether the current code does what the recorded run did, and if not, where it first differs. */
export interface ReplayResult {
  readonly matches: boolean;
  readonly difference?: Difference;
}

/** A hit would hide what today's code does. */
export class NoCache extends InMemoryCache {
  override async set(): Promise<void> {}
}

/**
 * Runs the current code against a recorded run, offline, and returns the first difference. Nothing is stored.
 *
 * @example
 * import assert from "node:assert/strict";
 * import { type Assistant, readExport } from "topica";
 * import { replay } from "topica/testing";
 *
 * declare const agent: Assistant;
 *
 * const { difference } = await replay(agent, await readExport("refund.jsonl"));
 * assert.equal(difference, undefined);
 */
export function replay(
  assistant: Assistant,
  events: readonly TopicaEvent[],
  options: ReplayOptions = {},
): Promise<ReplayResult> {
  return replayIgnoring(undefined, assistant, events, options);
}

/** A replay that continues past one kind of difference. */
export async function replayIgnoring(
  ignored: Difference["kind"] | undefined,
  assistant: Assistant,
  events: readonly TopicaEvent[],
  options: ReplayOptions,
): Promise<ReplayResult> {
  const { invokeContext, entries: stored, runs: storedRuns, history } = sortEvents(events, options.assistantRequestId);
  const entries = upgradeEvents(stored, assistant.workflow);
  const family = familyOf(assistant.workflow);
  const runs = new Map(
    [...storedRuns].map(([id, log]) => {
      const workflow = family.find(({ name }) => name === log[1]?.name);
      return [id, workflow ? upgradeEvents(log, workflow) : log];
    }),
  );
  const { assistantRequestId: runId, invokeId, conversationId, userId, metadata } = invokeContext;
  const recorded = new Set(options.recorded?.map((node) => (typeof node === "string" ? node : node.name)));
  const ran = new Set(events.filter(({ eventType }) => eventType === "NodeInvoke").map(({ name }) => name));
  const unknown = [...recorded].find((name) => !ran.has(name) && !assistant.workflow.nodes.has(name));
  // A misspelt name would let the node's side effects happen.
  if (unknown !== undefined)
    throw new TopicaError("INVALID_ARGUMENT", `There is no node ${quote(unknown)} to take from the log.`);

  const container = new Container();
  container.configure(assistant.container.settings);
  container.registerCache(new NoCache());
  for (const [dependency, make] of assistant.container.replacements) container.provide(dependency, make);
  let difference: Difference | undefined;
  const differ = (found: Difference) => {
    if (found.kind === ignored) return;
    difference ??= found;
    queueMicrotask(() => localRun(container, runId)?.end("cancelled", cancelled(runId)));
  };
  const source = new ComparingSource(entries, { runs, recorded, differ });
  const input = Payload.fromText((entries[0]?.value ?? Payload.of(undefined)).text);
  const run = {
    runId,
    invokeId,
    conversationId,
    userId,
    input,
    passed: true,
    metadata: metadata && encode(metadata, NO_VALUE_LIMITS),
  };
  try {
    const options = { childLauncher, replay: source };
    const started = await launch(container, programOf(assistant), { ...run, history }, options);
    const stop = started instanceof RunLog ? "closed" : await started.done;
    if (typeof stop === "object") throw stop.error;
    source.finish();
  } catch (error) {
    if (!(error instanceof TopicaError) || error.code !== "INVALID_VALUE") throw error;
    differ({
      kind: "value",
      node: assistant.name,
      old: input.copy(),
      new: undefined,
      message: `The recorded input is refused. ${error.message}`,
    });
  }
  return difference ? { matches: false, difference } : { matches: true };
}
