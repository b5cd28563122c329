import { newId } from "../events/ids.ts";
import { textOf } from "../messages/message.ts";
import type { NodeBase } from "../node/node-base.ts";
import type { Middleware } from "../node/policies.ts";
import { OutputMeter, PIECE_BYTES } from "../step/output-meter.ts";
import type { Deltas, StepHost } from "../step/step-host.ts";
import type { EventDrivenWorkflow } from "../workflow/event-driven-workflow.ts";
import type { Placement } from "../workflow/routing.ts";
import type { DeltaKind, DeltaStream, Feed } from "./feed.ts";

type Hooks = Pick<Middleware<never>, "output" | "holdDeltas">;

const NO_HOOKS: readonly Hooks[] = [];
const holds = ({ holdDeltas }: Hooks) => holdDeltas;
const screens = ({ output }: Hooks) => output;

/** What one attempt streams, by itself and through its child runs, and what output hooks do to that. */
export class AttemptDeltas implements Deltas {
  readonly areOutput: boolean;
  /** An output hook may change or refuse what they say. */
  readonly areScreened: boolean;
  /** Readers get nothing until the hooks have passed the text. */
  private held: boolean;
  /** The workflow holds deltas back, and its hook will never see this node's text. */
  private readonly isMuted: boolean;
  private stream: DeltaStream | undefined = undefined;
  private ofChildren: Map<string, DeltaStream> | undefined = undefined;
  private meter: OutputMeter | undefined = undefined;

  constructor(
    private readonly feed: Feed,
    private readonly host: StepHost & { readonly ended: boolean },
    { publishTo, options }: NodeBase,
    workflow: EventDrivenWorkflow,
  ) {
    this.areOutput = publishTo.some(({ kind }) => kind === "output");
    const { middleware: own = NO_HOOKS } = options;
    this.isMuted = !this.areOutput && workflow.middleware.some(holds);
    this.held = own.some(holds) || workflow.middleware.some(holds);
    this.areScreened = this.held || own.some(screens) || (this.areOutput && workflow.middleware.some(screens));
  }

  emit(kind: DeltaKind, text: string, json?: DeltaStream["json"]): void {
    if (this.host.ended || text === "") return;
    this.meter ??= new OutputMeter(this.host, "deltas");
    this.meter.add(text, PIECE_BYTES);
    if (this.held) return;
    this.stream ??= this.newStream();
    if (json && !this.stream.json) this.stream = { ...this.stream, json };
    this.feed.emit(this.stream, kind, text);
  }

  /** Passes on a piece of a child run's stream. */
  forward(stream: DeltaStream, kind: DeltaKind, text: string): void {
    if (this.host.ended || this.held) return;
    if (this.areScreened) this.ofChildren = (this.ofChildren ?? new Map()).set(stream.invocationId, stream);
    this.feed.emit(stream, kind, text);
  }

  reset(): void {
    if (this.host.ended || !this.feed.has(this.host.invocationId)) return;
    this.stream = this.newStream();
    this.feed.emit(this.stream, "text", "");
  }

  retract(): void {
    if (this.host.ended) return;
    const streamed = this.feed.has(this.host.invocationId) || this.ofChildren !== undefined;
    this.reset();
    for (const stream of this.ofChildren?.values() ?? []) {
      this.feed.emit({ ...stream, epoch: newId() }, "text", "");
      this.feed.forget(stream.invocationId);
    }
    this.ofChildren = undefined;
    this.held ||= streamed;
  }

  /** Sends the text that has passed the hooks, in place of deltas that were held back or retracted. */
  release(placements: readonly Placement[]): void {
    if (!this.held || this.isMuted) return;
    this.held = false;
    const passed = placements.filter(({ topic }) => topic.kind === "output" || !this.areOutput);
    const values = new Map(passed.map(({ offer, payload }) => [offer, payload.peek()]));
    this.emit("text", [...values.values()].map(textOf).filter(Boolean).join("\n"));
  }

  private newStream(): DeltaStream {
    const { node, invocationId } = this.host;
    return { node, invocationId, epoch: newId(), output: this.areOutput, ...(this.areScreened && { screened: true }) };
  }
}
