import type { InvokeContext } from "../events/event.ts";
import type { StoreDriver } from "../store/contract.ts";
import { requireConversations } from "../store/conversation-driver.ts";
import type { Payload } from "../values/payload.ts";
import { followedBy, walkPath } from "./path.ts";
import type { TurnLog } from "./turn-fold.ts";
import type { TurnReader } from "./turn-reader.ts";

/** Without a bound, a topic that never had a value would cost each turn a reading of the whole conversation. */
const MOST_TURNS = 50;

/** The last value that a workflow published to a topic in the turns before a run's own. */
export async function earlierValue(
  driver: StoreDriver,
  turns: TurnReader,
  { assistantRequestId }: InvokeContext,
  workflow: string,
  topic: string,
): Promise<unknown> {
  const tree = requireConversations(driver, "ctx.earlier");
  let turn = await driver.getRun(assistantRequestId);
  while (turn?.parentId !== undefined) turn = await driver.getRun(turn.parentId);
  let left = MOST_TURNS;
  for await (const { run } of walkPath(tree, turn && (await followedBy(tree, turn.invokeId)), 2)) {
    const value = run && lastValueIn(await turns.logOf(run), workflow, topic);
    if (value || --left === 0) return value?.copy();
  }
  return undefined;
}

function lastValueIn({ entries, children }: TurnLog, workflow: string, topic: string): Payload | undefined {
  if (entries.find(({ type }) => type === "WorkflowInvoke")?.name === workflow)
    return entries.findLast(({ type, name }) => type === "PublishToTopic" && name === topic)?.value;
  return [...children.values()].map((child) => lastValueIn(child, workflow, topic)).findLast(Boolean);
}
