import type { Container } from "../container/container.ts";
import type { InvokeContext } from "../events/event.ts";
import { runMiddleware } from "../node/node-base.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { Payload } from "../values/payload.ts";
import type { EventDrivenWorkflow } from "./event-driven-workflow.ts";
import { offerToTopic, type Placement } from "./routing.ts";

/** Passes each output through the workflow's middleware, before it is published. */
export async function passOutputs(
  { middleware }: EventDrivenWorkflow,
  placements: readonly Placement[],
  invokeContext: InvokeContext,
  { settings }: Container,
): Promise<void> {
  for (const placement of placements.filter(({ topic }) => topic.kind === "output")) {
    const value = await runMiddleware(middleware.toReversed(), "output", placement.payload.copy(), { invokeContext });
    const changed = Payload.of(value, settings, "The output that middleware gave");
    if (changed.text === placement.payload.text) continue;
    // The condition has already chosen this topic, so only its schema checks the new value.
    const unconditional: AnyTopic = Object.create(placement.topic, { condition: { value: undefined } });
    placement.payload = offerToTopic(unconditional, changed, settings) ?? changed;
  }
}
