import { runOutputHooks } from "../node/node-base.ts";
import type { Scope } from "../step/scope.ts";
import type { AnyTopic } from "../topic/topic.ts";
import { Payload } from "../values/payload.ts";
import type { EventDrivenWorkflow } from "./event-driven-workflow.ts";
import { offerToTopic, type Placement } from "./routing.ts";

/** Passes each output through the workflow's middleware, before it is published. */
export async function passOutputs(
  { middleware }: EventDrivenWorkflow,
  placements: readonly Placement[],
  scope: Scope,
): Promise<void> {
  const { settings } = scope.container;
  for (const placement of placements.filter(({ topic }) => topic.kind === "output")) {
    const value = await runOutputHooks(middleware, placement.payload, scope);
    const changed = Payload.of(value, settings, "The output that middleware gave");
    if (changed.text === placement.payload.text) continue;
    scope.host.deltas.retract();
    // The condition has already chosen this topic, so only its schema checks the new value.
    const unconditional: AnyTopic = Object.create(placement.topic, { condition: { value: undefined } });
    placement.payload = offerToTopic(unconditional, changed, settings) ?? changed;
  }
}
