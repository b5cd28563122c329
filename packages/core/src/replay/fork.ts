import { isDeepStrictEqual } from "node:util";
import type { Container } from "../container/container.ts";
import { RunLog } from "../control/run-log.ts";
import { History } from "../conversation/history.ts";
import { followedBy } from "../conversation/path.ts";
import type { Launch } from "../engine/new-run.ts";
import type { ReplaySource } from "../engine/replay-source.ts";
import { checkId } from "../errors/checks.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { type Entry, entry } from "../events/entry.ts";
import { conversationsOf } from "../store/conversation-driver.ts";
import { isForkOf } from "../store/fork-origin.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { Payload } from "../values/payload.ts";
import type { Program } from "../workflow/program.ts";
import { normalizeInput } from "../workflow/routing.ts";
import { upgradeEvents } from "../workflow/upgrade.ts";
import { ForkSource } from "./fork-source.ts";

/** The step at which a fork starts, and what it changes. */
export interface ForkOptions {
  /** The `invocationId` of the step that runs again, with all that follows from it. */
  readonly from: string;
  /** Replaces that step's recorded input. */
  readonly input?: unknown;
  /**
   * Nodes whose code has changed, and must run again. A change to a tool's settings, such as its model, is detected
   * without this.
   */
  readonly rerun?: readonly string[] | undefined;
  readonly assistantRequestId?: string | undefined;
  /** Default: a new conversation. Either way the fork follows the turns that the old run followed. */
  readonly conversationId?: string | undefined;
}

/** Checks a fork, and gives what it is launched with. */
export async function prepareFork(
  container: Container,
  program: Program,
  sourceId: string,
  runId: string,
  options: ForkOptions,
): Promise<{ run: Launch; replay: ReplaySource }> {
  const { from, rerun, conversationId } = options;
  const { workflow, assistant } = program;
  const refuse = (text: string) => new TopicaError("INVALID_ARGUMENT", text);
  checkId("assistantRequestId", runId);
  if (conversationId !== undefined) checkId("conversationId", conversationId);
  const source = await RunLog.load(container.eventStore, sourceId, true);
  const { run, summary } = source;
  const entries = upgradeEvents(source.entries, workflow);
  const step = entries.find(
    (event): event is Entry<"NodeInvoke"> => event.type === "NodeInvoke" && event.detail.invocationId === from,
  );
  if (!step || !summary.input)
    throw refuse(`Run ${quote(sourceId)} has no step ${quote(from)}. A step's id is the invocationId of its events.`);
  const unknown = [step.name, ...(rerun ?? [])].find((name) => !workflow.nodes.has(name));
  if (unknown !== undefined) throw refuse(`The workflow has no node ${quote(unknown)}.`);
  const input =
    options.input === undefined
      ? undefined
      : Payload.of(checked(program, step, options.input), container.settings, "The fork's input");
  const forked = entry("RunForked", assistant.name, { from, rerun }, input) as Entry<"RunForked">;
  const existing = await RunLog.find(container.eventStore, runId);
  if (existing && !isSameFork(existing, source, forked)) {
    const text = `Run ${quote(runId)} exists, and is not this fork. Use a new assistantRequestId.`;
    throw new TopicaError("RUN_CONFLICT", text);
  }
  const { history: seen } = source.reader;
  const { history: mark } = seen.marks;
  // A mark of format 1 counts the turns of one conversation, and the fork may be in another.
  const history = mark
    ? new History({ history: { conversationId: run.conversationId, ...mark } }, () => seen.turns)
    : seen;
  const conversations = conversationsOf(container.eventStore.driver);
  const follows =
    conversations && run.parentId === undefined ? ((await followedBy(conversations, run.invokeId)) ?? null) : undefined;
  return {
    replay: await ForkSource.of(source, program, forked),
    run: {
      runId,
      input: Payload.fromText((entries[0]?.value ?? summary.input).text),
      passed: true,
      conversationId,
      userId: run.userId,
      metadata: run.metadata,
      history,
      opening: {
        fork: { runId: sourceId, invocationId: from, invokeId: run.invokeId },
        budget: summary.budget,
        follows,
      },
      extra: [forked],
    },
  };
}

function isSameFork(existing: RunLog, source: RunLog, wanted: Entry<"RunForked">): boolean {
  const choices = ({ detail, value }: Entry<"RunForked">) => [detail.from, new Set(detail.rerun), value?.peek()];
  const earlier = existing.entries.find((event) => event.type === "RunForked");
  return (
    earlier !== undefined &&
    isForkOf(existing.run, existing.summary.opening, source.run) &&
    isDeepStrictEqual(choices(earlier), choices(wanted))
  );
}

/** A changed input must fit the topics that the recorded one came from. */
function checked({ workflow }: Program, { name, detail, value }: Entry<"NodeInvoke">, input: unknown): unknown {
  const topics = (detail.inputs ?? []).map(([topic]) => workflow.topics.get(topic));
  const parse = (topic: AnyTopic | undefined, item: unknown) => {
    const parsed = topic?.parse(normalizeInput(topic, item)) ?? { value: item };
    if (parsed.problem === undefined) return parsed.value;
    throw new TopicaError(
      "INVALID_VALUE",
      `The fork's input does not fit topic ${quote(topic?.name)}: ${parsed.problem}.`,
    );
  };
  const plan = workflow.graph.nodes.get(name)?.subscription;
  const direct = plan?.op === "topic" || (plan?.op === "anyOf" && plan.parts.every(({ op }) => op === "topic"));
  if (direct) return parse(topics[0], input);
  if (Array.isArray(value?.peek()) && !Array.isArray(input))
    throw new TopicaError("INVALID_VALUE", `Node ${quote(name)} joins values, so the fork's input must be a list.`);
  if (plan?.op === "collect") return (input as unknown[]).map((item) => parse(workflow.topics.get(plan.topic), item));
  const flat = plan?.op === "allOf" && plan.parts.every(({ op }) => op === "topic");
  return flat ? topics.map((topic, at) => parse(topic, (input as unknown[])[at])) : input;
}
