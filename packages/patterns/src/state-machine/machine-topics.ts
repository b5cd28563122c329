import { type Addressed, OutputTopic, type Topic } from "@topica/core";
import { asIs, carrier, nodeWith } from "../definition/wiring.ts";
import type { Machine } from "./machine.ts";
import type { Move } from "./move.ts";

/** What travels from state to state. */
export interface Frame {
  readonly context: unknown;
  /** Where `context` lies in the machine's. Empty outside a branch. */
  readonly path: string;
  /** How many moves led here. Of two ends of one path, the later counts. */
  readonly moves: number;
}

export interface Moving<Kind extends Move["kind"] = Move["kind"]> {
  readonly frame: Frame;
  readonly move: Move & { readonly kind: Kind };
}

/** A node of the machine's own. The limits that matter are those of the states. */
export const machineNode = (name: string) =>
  nodeWith(`machine.${name}`, "StateMachine").maxVisits(Number.MAX_SAFE_INTEGER).concurrency(Number.MAX_SAFE_INTEGER);

/** The last frame of each path. */
export const latest = (frames: readonly Frame[]): Frame[] => [
  ...new Map(frames.toSorted((one, other) => one.moves - other.moves).map((frame) => [frame.path, frame])).values(),
];

/** A machine's topics, and which of them each move goes to. */
export class MachineTopics {
  readonly output = new OutputTopic({ name: "machine.output", schema: asIs() });
  /** Takes every move that does not lead straight to a state. */
  readonly next = carrier<{ readonly frame: Frame; readonly move?: Move | undefined }>("machine.next");
  readonly forks = carrier<Moving<"parallel">>("machine.forks");
  readonly branchEnds = carrier<Frame | Moving<"parallel">>("machine.branch-ends");
  readonly ends = carrier<Frame>("machine.ends");
  /** Takes the waits for signals that are not declared. */
  readonly waits = carrier<Moving<"wait">>("machine.waits");
  readonly declaredWaits: ReadonlyMap<string, Topic<Moving<"wait">>>;
  private readonly entries: ReadonlyMap<string, Topic<Frame & { readonly payload?: unknown }>>;

  constructor({ states, signals }: Machine) {
    this.entries = new Map([...states.keys()].map((name) => [name, carrier(`state.${name}`)]));
    this.declaredWaits = new Map(signals.map(({ name }) => [name, carrier(`machine.waits.${name}`)]));
  }

  entryOf(state: string): Topic<Frame & { readonly payload?: unknown }> {
    return this.entries.get(state) as Topic<Frame & { readonly payload?: unknown }>;
  }

  /** What a state publishes. It has edges only to the states that it declares and to `next`. */
  *leave(frame: Frame, move: Move | undefined): Generator<Addressed> {
    if (move?.kind === "goto") yield this.toward(frame, move);
    else if (move?.kind !== "schedule" || move.next.kind !== "goto") yield this.next.of({ frame, move });
    else yield* this.schedule(frame, move, this.next.of({ frame }));
  }

  /** What the subscriber of `next` publishes. */
  *take(frame: Frame, move: Move | undefined): Generator<Addressed> {
    const end = frame.path ? this.branchEnds.of(frame) : this.ends.of(frame);
    if (move === undefined) yield end;
    else if (move.kind === "goto") yield this.toward(frame, move);
    else if (move.kind === "schedule") yield* this.schedule(frame, move, end);
    else if (move.kind === "parallel") yield this.forks.of({ frame, move });
    else yield (this.declaredWaits.get(move.signal) ?? this.waits).of({ frame, move });
  }

  private *schedule(
    frame: Frame,
    { next, delayMs, key }: Move & { kind: "schedule" },
    end: Addressed,
  ): Generator<Addressed> {
    yield this.toward(frame, next, { delayMs, key });
    // The engine drops a timer whose key was used. Then this end stands; otherwise a later one replaces it.
    if (key !== undefined) yield end;
  }

  private toward(before: Frame, move: Move, timer?: { delayMs: number; key: string | undefined }): Addressed {
    const frame = { ...before, moves: before.moves + 1 };
    if (move.kind !== "goto") return this.next.of({ frame, move }, timer);
    return this.entryOf(move.state).of(move.payload === undefined ? frame : { ...frame, payload: move.payload }, timer);
  }
}
