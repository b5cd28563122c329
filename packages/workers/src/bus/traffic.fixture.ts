import type { EventBus } from "@topica/core";
import { consumerOn } from "@topica/fixtures/bus-contract";
import { until } from "@topica/fixtures/parts";
import { expect } from "vitest";

/** Enough for their queues to fall on every node of a small cluster. */
const ASSISTANTS = ["a", "b", "c", "d", "e", "f"];

/**
 * Checks that wake-ups, timers and messages arrive. Returns the same check for the same consumer and listener, to be
 * called after a failover: it sends again until they arrive.
 */
export async function assertCarries(bus: EventBus): Promise<() => Promise<void>> {
  const heard: string[] = [];
  await bus.subscribe("news", (message) => heard.push(message));
  const { taken } = await consumerOn(bus, ASSISTANTS);
  const send = async (round: string) => {
    for (const [delayMs, assistant] of ASSISTANTS.entries()) {
      await bus.wake({ assistant, runId: `${round} ${assistant}` }, delayMs);
    }
    await bus.publish("news", round);
  };
  const assertArrived = (round: string) => {
    expect(taken).toEqual(expect.arrayContaining(ASSISTANTS.map((assistant) => `${round} ${assistant}`)));
    expect(heard).toContain(round);
  };
  await send("first");
  await until(() => assertArrived("first"));
  let rounds = 0;
  return () => {
    const round = `round ${++rounds}`;
    return until(async () => {
      await send(round);
      assertArrived(round);
    });
  };
}
