import { Container, EventStore, type StoreDriver, TopicaError } from "@topica/core";
import { abandonWork } from "@topica/core/runtime";

/** One write to the log: a commit of a run's owner, or an answer from outside. */
export interface Write {
  readonly runId: string;
  readonly events: readonly Pick<Parameters<StoreDriver["post"]>[1], "eventType" | "name" | "detail">[];
}

/** Whether the process dies just before this write lands, just after, or not at all. */
export type CrashPoint = (write: Write) => "before" | "after" | undefined;

/** A container that stands for one process. Once it has died, nothing that it does reaches the store. */
export class CrashableProcess {
  readonly container = new Container();
  /** Resolves when it dies. */
  readonly died: Promise<undefined>;
  isDead = false;
  private readonly inFlight = new Set<Promise<unknown>>();
  private announce = (_: undefined) => {};

  constructor(
    driver: StoreDriver,
    private readonly crashPoint: CrashPoint,
  ) {
    this.died = new Promise((resolve) => {
      this.announce = resolve;
    });
    const conversations = driver.conversationDriver?.();
    const own: Partial<StoreDriver> = {
      conversationDriver: conversations && (() => this.guarded(conversations)),
      commit: (commit) => this.write(commit, () => driver.commit(commit)),
      post: (runId, event) => this.write({ runId, events: [event] }, () => driver.post(runId, event)),
    };
    this.container.registerEventStore(new EventStore(this.guarded(driver, own)));
  }

  /** Leases stay in the store, as after a real crash. Resolves when the writes already sent have landed. */
  async kill(): Promise<void> {
    if (!this.isDead) {
      this.isDead = true;
      abandonWork(this.container);
      this.announce(undefined);
    }
    await Promise.allSettled(this.inFlight);
  }

  /** The same object, except that its methods fail once the process has died. */
  private guarded<T extends object>(target: T, own: Partial<T> = {}): T {
    return new Proxy(target, {
      get: (_, name) => {
        const member: unknown = Reflect.get(name in own ? own : target, name);
        if (name in own || typeof member !== "function") return member;
        return (...args: unknown[]) => this.whileAlive(() => Reflect.apply(member, target, args));
      },
    });
  }

  private write<T>(write: Write, send: () => Promise<T>): Promise<T> {
    const when = this.isDead ? undefined : this.crashPoint(write);
    if (when === "before") void this.kill();
    return this.whileAlive(() => (when === "after" ? send().finally(() => void this.kill()) : send()));
  }

  private async whileAlive<T>(call: () => Promise<T>): Promise<T> {
    this.checkAlive();
    const sent = call();
    this.inFlight.add(sent);
    const result = await sent.finally(() => this.inFlight.delete(sent));
    this.checkAlive();
    return result;
  }

  private checkAlive(): void {
    if (this.isDead) throw new TopicaError("STORE_UNAVAILABLE", "crashTest has crashed this process.");
  }
}
