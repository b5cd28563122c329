import type { Entry, StoredEvent } from "../events/entry.ts";
import type { EventType } from "../events/event.ts";
import { eventIdOf } from "../events/ids.ts";
import type { RunStatus } from "../messages/run-result.ts";
import type { Usage } from "../messages/usage.ts";
import type { InContext } from "../time/async-context.ts";
import { defer } from "../time/defer.ts";
import type { Ref } from "../values/payload.ts";
import { PayloadWriter } from "../values/payload-columns.ts";
import type { Lease, NewRun, StoreDriver } from "./contract.ts";
import { LogReader } from "./log-reader.ts";

/** The commit with which an owner releases a run. It is dropped if a request gets into the log first. */
export interface FinalCommit {
  readonly entries: readonly Entry[];
  readonly status: RunStatus;
  readonly usage: Usage;
  readonly wakeAt?: number | undefined;
  /** Must be done before the commit. */
  readonly first?: (() => Promise<void>) | undefined;
}

export interface JournalOwner {
  /** Called before each commit. It may add events, and returns a final commit when there is nothing left to do. */
  prepareCommit(): FinalCommit | undefined;
  didCommit(entries: readonly Entry[], final: FinalCommit | undefined): void;
  /** Another process has appended a request. */
  receive(request: Entry): void;
  /** Nothing more can be written: the store failed, or with no error the run has another owner. */
  halt(error?: unknown): void;
}

/** What the first commit of an owner says beside its events. */
export interface FirstCommit {
  readonly create?: NewRun | undefined;
  readonly leaseMs?: number | undefined;
  readonly manifestId?: string | undefined;
}

const DONE = Promise.resolve();

/** A class and not an object literal, to keep rows out of V8's old generation (see `AnyEntry`). */
class Row implements StoredEvent {
  payload: string | undefined = undefined;
  ref: Ref | undefined = undefined;

  constructor(
    readonly eventId: string,
    readonly sequence: number,
    readonly eventType: EventType,
    readonly name: string,
    readonly timestamp: number,
    readonly detail: object,
  ) {}
}

/** Turns entries into rows. A payload that the log holds already becomes a reference. */
export function toRows(
  entries: readonly Entry[],
  invokeId: string,
  after: number,
  writer: PayloadWriter,
): StoredEvent[] {
  return entries.map(({ type: eventType, name, timestamp, detail, value }, index) => {
    const sequence = after + index + 1;
    const row = new Row(eventIdOf(invokeId, sequence), sequence, eventType, name, timestamp, detail as object);
    if (value) writer.write(value, sequence, row);
    return row;
  });
}

/** Writes one run's events. All that is added while promise work is ready shares a commit; one is in flight at a time. */
export class Journal {
  private batch: Entry[] = [];
  private inFlight = 0;
  private next: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined;
  private writing: Promise<void> | undefined;
  /** `due`: a write is scheduled. `busy`: one is under way. `again`: another must follow it. */
  private phase: "idle" | "due" | "busy" | "again" | "stopped" = "idle";
  /** The highest sequence that the store is said to have. */
  private storedSequence = 0;

  constructor(
    private readonly store: StoreDriver,
    private readonly lease: Lease,
    private readonly invokeId: string,
    private sequence: number,
    private firstCommit: FirstCommit | undefined,
    private readonly owner: JournalOwner,
    /** Anyone may schedule a commit, but the steps that it starts must run in the run's own async context. */
    private readonly inContext: InContext,
  ) {}

  /** The run's events, committed or not. */
  get size(): number {
    return this.sequence + this.inFlight + this.batch.length;
  }

  get isWriting(): boolean {
    return this.phase === "busy" || this.phase === "again";
  }

  add(event: Entry): void {
    this.batch.push(event);
    this.scheduleCommit();
  }

  /** Schedules a commit. The owner is asked to prepare one even if no event was added. */
  scheduleCommit(): void {
    if (this.phase === "busy") this.phase = "again";
    if (this.phase !== "idle") return;
    this.phase = "due";
    defer(this.flush);
  }

  /** Reads requests that others have appended, if the store has events up to this sequence. */
  catchUp(sequence: number): void {
    if (sequence <= this.sequence) return;
    this.storedSequence = Math.max(this.storedSequence, sequence);
    this.scheduleCommit();
  }

  /** Resolves when all that was added is committed, or never will be. */
  committed(): Promise<void> {
    if (this.phase === "stopped") return DONE;
    if (this.batch.length === 0) return this.writing ?? DONE;
    if (!this.next) {
      let resolve!: () => void;
      const promise = new Promise<void>((done) => {
        resolve = done;
      });
      this.next = { promise, resolve };
    }
    return this.next.promise;
  }

  stop(): void {
    this.phase = "stopped";
    this.next?.resolve();
  }

  private readonly flush = (): void => {
    if (this.phase === "due") this.writing = this.inContext(() => this.write());
  };

  private async write(): Promise<void> {
    let waiting: Journal["next"];
    try {
      const behind = this.storedSequence > this.sequence;
      this.storedSequence = 0;
      let final = behind ? undefined : this.owner.prepareCommit();
      if (this.phase === "stopped") return;
      this.phase = behind ? "again" : "busy";
      const entries = this.batch;
      waiting = this.next;
      this.batch = [];
      this.next = undefined;
      this.inFlight = entries.length;
      if (behind && !(await this.readRequests())) return this.owner.halt();
      if (final?.first) await final.first();
      while ((final || entries.length > 0) && !(await this.commit(entries, final))) {
        const { sequence } = this;
        if (this.firstCommit?.create || !(await this.readRequests()) || sequence === this.sequence)
          return this.owner.halt();
        final = undefined;
        this.scheduleCommit();
      }
    } catch (error) {
      this.owner.halt(error);
    } finally {
      this.inFlight = 0;
      waiting?.resolve();
      const again = this.phase === "again";
      if (this.phase !== "stopped") this.phase = "idle";
      if (again) this.scheduleCommit();
    }
  }

  private async commit(own: readonly Entry[], final: FinalCommit | undefined): Promise<boolean> {
    const entries = final ? [...own, ...final.entries] : own;
    const { lease, firstCommit, sequence: after } = this;
    const writer = new PayloadWriter();
    const written = await this.store.commit({
      runId: lease.runId,
      token: lease.token,
      after,
      events: toRows(entries, this.invokeId, after, writer),
      create: firstCommit?.create,
      leaseMs: firstCommit?.leaseMs,
      manifestId: firstCommit?.manifestId,
      status: final?.status ?? (firstCommit && "running"),
      wakeAt: final?.wakeAt,
      usage: final?.usage,
    });
    if (!written) {
      writer.undo();
      return false;
    }
    this.sequence += entries.length;
    this.inFlight = 0;
    this.firstCommit = undefined;
    this.owner.didCommit(entries, final);
    return true;
  }

  /** Returns whether the run is still ours. The owner is checked after the read, so no later owner's event gets in. */
  private async readRequests(): Promise<boolean> {
    if (this.firstCommit?.create) return true;
    const rows = await this.store.readEvents(this.lease.runId, this.sequence);
    if ((await this.store.getRun(this.lease.runId))?.owner !== this.lease.token) return false;
    const reader = new LogReader();
    for (const row of rows) this.owner.receive(reader.entry(row));
    this.sequence += rows.length;
    return true;
  }
}
