import { toStreamedOffer } from "../command/outcome.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import type { Invocation } from "../state/invocation.ts";
import type { Offer } from "../step/step-host.ts";
import { type Placement, route } from "../workflow/routing.ts";
import { passOutputs } from "../workflow/run-output.ts";
import type { Attempt } from "./attempt.ts";
import type { Loop, RunEnv } from "./run-env.ts";
import type { RunWriter } from "./run-writer.ts";

interface StreamsParts {
  readonly env: RunEnv;
  readonly writer: RunWriter;
  readonly loop: Loop & { readonly draining: boolean };
  /** Records the publish events of values that topics have taken. */
  place(invocation: Invocation, placements: readonly Placement[]): void;
  /** Whether anything runs, or is about to, beside these attempts. */
  worksBeside(attempts: ReadonlyMap<Attempt, unknown>): boolean;
}

/** A generator pauses while the nodes after it have this many deliveries that their concurrency keeps from starting. */
const HIGH_WATER_MARK = 16;

/** Publishes values while their node's generator or Observable goes on, and holds it back when it is too far ahead. */
export class ValueStreams {
  private readonly paused = new Map<Attempt, () => void>();

  constructor(private readonly parts: StreamsParts) {}

  /** Commits the value with this position, unless an earlier attempt has. `screened`: it has passed the node's hooks. */
  async publish(attempt: Attempt, position: number, given: Offer, screened: boolean): Promise<void> {
    const { env, writer, loop } = this.parts;
    const { invocation, definition: node, scope } = attempt;
    if (position < (invocation.yields?.count ?? 0)) return;
    const offer = screened || !node.options.middleware ? given : await node.screen(given, scope, toStreamedOffer);
    const placements = route(node.publishTo, [offer], env.container.settings);
    if (env.workflow.middleware.length > 0) await passOutputs(env.workflow, placements, scope);
    attempt.throwIfEnded();
    writer.checkRoom(placements.length + 1);
    for (const placement of placements) {
      placement.branch = invocation.yields?.offeredTo(placement.topic.name) ?? 0;
      placement.position = position === placement.branch ? undefined : position;
    }
    const { payload, ...address } = offer;
    attempt.record(entry("ValueYielded", node.name, { invocationId: invocation.id, position, ...address }, payload));
    this.parts.place(invocation, placements);
    loop.advance();
    await writer.whenCommitted();
    if (this.isAhead(attempt)) await this.pause(attempt);
    // Nothing new starts now, so the rest would only pile up. Whoever continues the run continues the stream.
    if (!attempt.ended && (loop.draining || writer.state.failure)) {
      attempt.suspend(
        new TopicaError("RUN_INTERRUPTED", `The stream of node ${quote(node.name)} stops, since its run does.`),
      );
      writer.scheduleCommit();
    }
    attempt.throwIfEnded();
  }

  /** Lets the generators go on whose subscribers have caught up. If nothing else works, waiting would be a deadlock. */
  resumePaused(): void {
    if (this.paused.size === 0) return;
    const isStuck = !this.parts.worksBeside(this.paused);
    const free = [...this.paused.keys()].filter((attempt) => attempt.ended || !this.isAhead(attempt));
    for (const attempt of free.length === 0 && isStuck ? [...this.paused.keys()] : free) {
      this.paused.get(attempt)?.();
      this.paused.delete(attempt);
    }
  }

  /** A paused attempt holds no place in a named limit, which its subscribers may need, and its timeout stands still. */
  private async pause(attempt: Attempt): Promise<void> {
    attempt.limits?.pause();
    await new Promise<void>((resolve) => {
      this.paused.set(attempt, resolve);
      this.resumePaused();
    });
    if (!attempt.ended) await attempt.limits?.enter();
  }

  private isAhead({ invocation: { node }, ended }: Attempt): boolean {
    const { ready, graph } = this.parts.writer.state;
    let waiting = 0;
    for (const queue of ready) {
      const upstream = graph.upstreamOf(queue.node);
      if (node.outputs.some((topic) => upstream.has(topic))) waiting += queue.size;
    }
    return !ended && waiting >= HIGH_WATER_MARK;
  }
}
