import type { Container, InvokeContext, NodeContext } from "@topica/core";
import { afterWait, type Move } from "./move.ts";

/** A state has ended, and has chosen where to go. */
export interface StateTransition<Names extends string = string> {
  readonly from: Names;
  /** `undefined` is the end of the machine, or of the branch. */
  readonly to: Names | undefined;
  /** What lies between the two, in order. Empty if the machine goes straight there. */
  readonly via: readonly ("schedule" | "wait" | "branch" | "join")[];
  /** Where the context of `from` lies in the machine's. Empty outside a branch. */
  readonly path: string;
  /** How long `from` ran. */
  readonly durationMs: number;
  /** Its `assistantRequestId` is the subject's id. */
  readonly invokeContext: InvokeContext;
}

type Target = Pick<StateTransition, "to" | "via">;
type Chosen = Pick<StateTransition, "to" | "via" | "path">;

function targetsOf(move: Move | undefined, via: Target["via"] = []): Target[] {
  switch (move?.kind) {
    case undefined:
      return [{ to: undefined, via }];
    case "goto":
      return [{ to: move.state, via }];
    case "schedule":
      return targetsOf(move.next, [...via, "schedule"]);
    case "wait":
      return targetsOf(afterWait(move), [...via, "wait"]);
    case "parallel":
      return [
        ...move.branches.flatMap(({ next }) => targetsOf(next, [...via, "branch"])),
        ...targetsOf(move.join, [...via, "join"]),
      ];
  }
}

/** Holds each state's move until its step is committed, so that no listener hears of a move that a crash undid. */
export class TransitionObservers {
  /** For each listener: moves by run and invocation. The keys are weak, since a lost run never reports its steps. */
  private readonly pending = new Set<WeakMap<InvokeContext, Map<string, Chosen[]>>>();

  noteMove({ invokeContext, invocationId }: NodeContext, path: string, move: Move | undefined): void {
    for (const runs of this.pending) {
      const chosen = targetsOf(move).map((target) => ({ ...target, path }));
      runs.set(invokeContext, (runs.get(invokeContext) ?? new Map()).set(invocationId, chosen));
    }
  }

  add(container: Container, listener: (transition: StateTransition) => unknown): () => void {
    const runs = new WeakMap<InvokeContext, Map<string, Chosen[]>>();
    this.pending.add(runs);
    const stop = container.observe({
      onStep({ invokeContext, invocationId, node: from, durationMs, error }) {
        const chosen = runs.get(invokeContext)?.get(invocationId) ?? [];
        runs.get(invokeContext)?.delete(invocationId);
        if (error) return;
        // The container reports a rejection to its `onError` hooks.
        return Promise.all(chosen.map(async (each) => listener({ from, ...each, durationMs, invokeContext })));
      },
    });
    return () => {
      this.pending.delete(runs);
      stop();
    };
  }
}
