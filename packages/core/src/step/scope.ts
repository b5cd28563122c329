import { type Context, context } from "@opentelemetry/api";
import type { Container } from "../container/container.ts";
import type { Dependency } from "../container/dependency.ts";
import type { Component } from "../definition/component.ts";
import type { Entry } from "../events/entry.ts";
import type { EventDetails, InvokeContext } from "../events/event.ts";
import { calledBy } from "../recording/calling-run.ts";
import { Recording } from "../recording/recording.ts";
import { asToolEvent, type EventSink } from "../recording/sinks.ts";
import type { Payload } from "../values/payload.ts";
import type { StepHost } from "./step-host.ts";

/** What scopes of one unit share, whichever span they are in. */
class Unit {
  waiting = false;
  inner: Set<Unit> | undefined;
  names: Map<string, number> | undefined;
  /** Its code skips the values that are published, and with them the units that made those. */
  skips = false;

  /** Nothing can happen here until a wait is answered. */
  get parked(): boolean {
    if (this.waiting) return true;
    if (!this.inner?.size) return false;
    for (const unit of this.inner) if (!unit.parked) return false;
    return true;
  }
}

interface StepPlace {
  readonly invocationId: string;
  readonly unit?: string;
  readonly hook?: true;
}

/** What the code in a scope sees in place of its attempt's own. The scopes inside it inherit these. */
interface Overrides {
  /** The function call that the scope is part of. */
  readonly callId?: string;
  readonly signal?: AbortSignal;
  readonly attempt?: number;
  /** A model whose `invoke` is under way: the object that was called, the copy whose settings count, and whether it is the node's own. */
  readonly model?: { readonly origin: object; readonly llm: object; readonly forNode: boolean } | undefined;
  readonly get?: <T>(dependency: Dependency<T>) => Promise<T>;
}

const NO_OVERRIDES: Overrides = {};

/** The scope of a durable unit: a function call, a `ctx.step` or a child run. */
export type UnitScope = Scope<StepPlace & { readonly unit: string }>;

/** A place inside an attempt: the node itself, or a function call, `ctx.step` or child run within it. */
export class Scope<Place extends StepPlace = StepPlace> implements EventSink {
  readonly container: Container;
  readonly invokeContext: InvokeContext;

  constructor(
    readonly host: StepHost,
    readonly place: Place,
    readonly traceContext: Context | undefined,
    readonly recorded: unknown,
    readonly overrides: Overrides = NO_OVERRIDES,
    private readonly unit = new Unit(),
  ) {
    this.container = host.container;
    this.invokeContext = host.invokeContext;
  }

  get parked(): boolean {
    return this.unit.parked;
  }

  /** Records the invoke of a tool. Its body must wait for `host.committed()`. */
  begin(tool: Component, input: Payload, detail?: Partial<EventDetails["ToolInvoke"]>): Recording<"Tool"> {
    const recording = new Recording("Tool", tool, this, input, this.place);
    this.host.open(recording, recording.invoked(detail));
    return recording;
  }

  /** The same place, inside a recording's span. */
  under(recording: Recording): Scope<Place> {
    return new Scope(this.host, this.place, recording.traceContext, recording.component, this.overrides, this.unit);
  }

  /** The same place, with other overrides. */
  with(overrides: Overrides): Scope<Place> {
    const all = { ...this.overrides, ...overrides };
    return new Scope(this.host, this.place, this.traceContext, this.recorded, all, this.unit);
  }

  /** The same place, for a hook. A model that is asked there streams to no reader, and is no part of the turn. */
  forHook(): Scope<Place> {
    const place = { ...this.place, hook: true as const };
    return new Scope(this.host, place, this.traceContext, this.recorded, this.overrides, this.unit);
  }

  /** Numbers the units inside this one from the start, so that code which runs again finds its finished ones. */
  restartNumbering(): void {
    this.unit.names = undefined;
  }

  /** From here on, the units inside this one are numbered anew for each value of the stream. */
  skipPublished(): number {
    this.unit.skips = true;
    return this.host.stream.skipPublished();
  }

  get signal(): AbortSignal {
    return this.overrides.signal ?? this.host.signal;
  }

  /** Calls user code with this place's span active, so that the spans it opens are children. */
  traced<T>(body: () => T): T {
    const { traceContext } = this;
    return calledBy(this.invokeContext, traceContext ? () => context.with(traceContext, body) : body);
  }

  /** Runs a durable unit. Its key is its name, numbered from the second use on, so it is the same on every attempt. */
  async within<T>(name: string, body: (scope: UnitScope) => Promise<T>): Promise<T> {
    const { unit: outer, host } = this;
    outer.names ??= new Map();
    const stem = name.replace(/[%/#]/g, encodeURIComponent) + (outer.skips ? `#at${host.stream.position}` : "");
    const count = (outer.names.get(stem) ?? 0) + 1;
    outer.names.set(stem, count);
    const key = count > 1 ? `${stem}#${count}` : stem;
    const place = { ...this.place, unit: this.place.unit ? `${this.place.unit}/${key}` : key };
    const unit = new Unit();
    outer.inner ??= new Set();
    outer.inner.add(unit);
    host.parkingChanged();
    try {
      return await body(new Scope(host, place, this.traceContext, undefined, this.overrides, unit));
    } finally {
      outer.inner.delete(unit);
      host.parkingChanged();
    }
  }

  /** Marks this place as waiting until the promise settles. If the run stops first, it never does. */
  async park<T>(until: Promise<T>): Promise<T> {
    this.unit.waiting = true;
    this.host.parkingChanged();
    try {
      return await until;
    } finally {
      this.unpark();
    }
  }

  unpark(): void {
    this.unit.waiting = false;
    this.host.parkingChanged();
  }

  async write(event: Entry): Promise<void> {
    this.host.record(asToolEvent(event));
    await this.host.committed();
    this.host.throwIfEnded();
  }
}
