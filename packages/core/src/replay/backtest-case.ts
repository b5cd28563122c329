import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import type { Usage } from "../messages/usage.ts";
import { noWork, type RecordedEffects } from "./recorded-effects.ts";

/** A model's answer that a backtest has paid for. `text` is its encoded messages. */
export interface PaidReply {
  readonly text: string;
  readonly usage: Partial<Usage>;
}

/** The model calls that a backtest really makes. Each is known by the key of its request. */
export interface PaidCalls {
  /** An answer that an interrupted backtest has paid for already. */
  recall(key: string): PaidReply | undefined;
  /** Counts a call that is about to be made, or returns false if the budget has no room for it. */
  begin(): boolean;
  /** `text` is absent if the call has no answer to keep. */
  end(key: string, usage: Partial<Usage>, text?: string): void;
}

/** What new code may do where the log has no result. */
export interface BacktestRules {
  /** Nodes that never run. */
  readonly recorded: ReadonlySet<string>;
  /** Functions, external tools, steps and dependencies that really run. */
  readonly safe: ReadonlySet<string>;
  /** By function: what takes its place. */
  readonly standIns: ReadonlyMap<string, (args: unknown) => unknown>;
  /** The cases add the name of each function, tool, step and dependency that they reach. */
  readonly reached: Set<string>;
  readonly paid: PaidCalls;
}

/** Why a case ended before its run did. */
export interface Halt {
  readonly outcome: "diverged" | "skipped" | "failed";
  readonly message: string;
}

/** What the sources of one case's run and of its child runs share. */
export class BacktestCase {
  halted: Halt | undefined;
  /** Whether every result so far has come from the log. */
  followsLog = true;
  /** What was done inside the functions, steps and nodes whose results came from the log. */
  readonly carried = noWork();

  constructor(
    readonly rules: BacktestRules,
    readonly effects: RecordedEffects,
    /** How far the case has got in the recorded run's own time. */
    public recordedTime: number,
    private readonly cancel: () => void,
  ) {}

  /** Cancels the run, since its code may catch the error that this returns. */
  halt(outcome: Halt["outcome"], message: string): TopicaError {
    if (!this.halted) queueMicrotask(this.cancel);
    this.halted ??= { outcome, message };
    return new TopicaError("RUN_INTERRUPTED", this.halted.message, { retryable: false });
  }

  throwIfHalted(): void {
    if (this.halted) throw this.halt(this.halted.outcome, this.halted.message);
  }

  /** What the stand-in for a function returns. */
  standInFor(name: string, args: unknown): unknown {
    this.followsLog = false;
    try {
      const value = this.rules.standIns.get(name)?.(args);
      if (typeof Object(value).then !== "function") return value;
      Promise.resolve(value).catch(() => {});
      throw new Error("It returned a promise, but must return its result at once.");
    } catch (error) {
      throw this.halt("failed", `The stand-in for ${quote(name)} failed: ${messageOf(error)}`);
    }
  }
}
