import { TopicaError } from "../errors/topica-error.ts";
import type { Entry } from "../events/entry.ts";
import type { RunSummary } from "../events/run-summary.ts";
import type { RunState } from "../state/run-state.ts";
import { type FirstCommit, Journal, type JournalOwner } from "../store/journal.ts";
import type { RestoredState } from "./restored-state.ts";
import type { RunEnv } from "./run-env.ts";

/** What the writer asks of the run's main loop around each commit. */
export type CommitHooks = Omit<JournalOwner, "receive">;

/** The only way into a run's log and state: an event is folded in at once, and stored with the next commit. */
export class RunWriter {
  /** Ahead of the store by the events that are not committed yet. */
  readonly state: RunState;
  /** The fold of committed events alone, which is all that readers may know. */
  readonly committed: RunSummary;
  /** Whether this process has begun its first commit of the run. */
  hasBegunWriting = false;
  private readonly journal: Journal;

  constructor(
    private readonly env: RunEnv,
    restored: RestoredState,
    firstCommit: FirstCommit,
    hooks: CommitHooks,
  ) {
    this.state = restored.state;
    this.committed = restored.committed;
    const { store, lease, invokeContext, inContext } = env;
    let { sequence } = restored;
    const announce = (entries: readonly Entry[]) => {
      env.container.eventFeed.committed(invokeContext, sequence, entries);
      sequence += entries.length;
    };
    const owner: JournalOwner = {
      prepareCommit: () => {
        this.hasBegunWriting = true;
        return hooks.prepareCommit();
      },
      didCommit: (entries, final) => {
        for (const event of entries) this.committed.apply(event);
        announce(entries);
        hooks.didCommit(entries, final);
      },
      receive: (request) => {
        this.apply(request);
        this.committed.apply(request);
        sequence++;
      },
      halt: (error) => hooks.halt(error),
    };
    this.journal = new Journal(
      store.driver,
      lease,
      invokeContext.invokeId,
      restored.sequence,
      firstCommit,
      owner,
      inContext,
    );
  }

  get isWriting(): boolean {
    return this.journal.isWriting;
  }

  record(event: Entry): void {
    this.apply(event);
    this.journal.add(event);
  }

  /** Throws if so many more events would pass the run's limit. */
  checkRoom(events: number): void {
    const { maxEventsPerRun } = this.env.container.settings;
    if (this.journal.size + events <= maxEventsPerRun) return;
    const text = `The run would have more than ${maxEventsPerRun} events. Split it into child runs, or raise maxEventsPerRun.`;
    throw new TopicaError("LIMIT_EXCEEDED", text, { retryable: false });
  }

  /** Makes the main loop look at the run soon, even if no event was recorded. */
  scheduleCommit(): void {
    this.journal.scheduleCommit();
  }

  /** Resolves when all that was recorded is committed, or never will be. */
  whenCommitted(): Promise<void> {
    return this.journal.committed();
  }

  /** Reads the requests that other processes have appended, if the store has events up to this sequence. */
  catchUp(sequence: number): void {
    this.journal.catchUp(sequence);
  }

  stop(): void {
    this.journal.stop();
  }

  private apply(event: Entry): void {
    this.state.apply(event);
    this.env.replay?.observe(event);
  }
}
