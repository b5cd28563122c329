import { setTimeout as sleep } from "node:timers/promises";
import type { Container } from "../container/container.ts";
import type { DeltaKind, DeltaStream, FeedListener } from "../engine/feed.ts";
import type { RunHandle } from "../engine/run-handle.ts";
import { digest } from "../values/digest.ts";

type Piece = [stream: DeltaStream, kind: DeltaKind, offset: number, text: string];

/** One message from an owner to a run's readers. */
export interface Batch {
  /** The run that the owner drives: the readers' own, or one that descends from it. */
  readonly from: string;
  readonly owner: string;
  /** Rises with each owner of that run. */
  readonly term: number;
  readonly pieces: readonly Piece[];
  /** The readers' run has new events. */
  readonly changed: boolean;
}

const BATCH_MS = 15;

export const channelOf = (runId: string): string => `run-${digest(runId)}`;

/** Sends a driver's deltas to the readers of one run. The first goes at once, and those that follow in batches. */
export class Sender implements FeedListener {
  private pieces: Piece[] = [];
  private changed = false;
  private sending = false;

  constructor(
    private readonly container: Container,
    private readonly driver: RunHandle,
    private readonly runId: string,
    private readonly isHeard: () => boolean,
  ) {}

  piece(...piece: Piece): void {
    const [stream, kind, offset, text] = piece;
    const last = this.pieces.findLast((each) => each[0] === stream && each[1] === kind);
    if (last && last[2] + last[3].length === offset) last[3] += text;
    else this.pieces.push(piece);
    void this.send();
  }

  committed(): void {
    this.changed = this.runId === this.driver.lease.runId;
    void this.send();
  }

  private async send(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    const { container } = this;
    // A batch that is lost leaves a gap, and a reader that sees one asks for the text again.
    while (this.changed || this.pieces.length > 0) {
      const batch = this.takeBatch();
      try {
        if (this.isHeard()) await container.eventBus.publish(channelOf(this.runId), JSON.stringify(batch));
      } catch (error) {
        if (!container.stopping) container.observers.report(error);
      }
      if (!this.driver.stopped) await sleep(BATCH_MS);
    }
    this.sending = false;
  }

  private takeBatch(): Batch {
    const { lease, summary } = this.driver;
    const { pieces, changed } = this;
    this.pieces = [];
    this.changed = false;
    const audience = this.runId === lease.runId ? undefined : summary.opening.audience;
    for (const piece of audience ? pieces : []) {
      const { invocationId, output } = piece[0];
      piece[0] = {
        ...piece[0],
        invocationId: `${audience?.path}/${invocationId}`,
        output: output && !!audience?.output,
      };
    }
    return { from: lease.runId, owner: lease.token, term: summary.resumes, pieces, changed };
  }
}
