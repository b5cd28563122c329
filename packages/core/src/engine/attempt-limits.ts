import type { Container } from "../container/container.ts";
import type { Policies } from "../node/policies.ts";

/** An attempt's timeout and its places in named limits. A parked attempt pauses the one and frees the other. */
export class AttemptLimits {
  private leftMs: number;
  private ticking: { readonly since: number; readonly cancel: () => void } | undefined;
  private places: Promise<(() => void)[]> | undefined;
  private admitted: boolean;
  private paused = false;

  constructor(
    private readonly container: Container,
    private readonly policies: Policies,
    private readonly timedOut: () => void,
  ) {
    this.leftMs = policies.timeoutMs ?? Infinity;
    this.admitted = !policies.limits;
  }

  /** Resolves once the attempt has its places. Its time runs from then. */
  async enter(): Promise<void> {
    this.paused = false;
    if (this.policies.limits) {
      this.places ??= this.take();
      const { places } = this;
      await places;
      if (this.places === places) this.admitted = true;
    }
    if (this.paused || !this.admitted || this.ticking || this.leftMs === Infinity) return;
    const { clock } = this.container.settings;
    this.ticking = { since: clock.now(), cancel: clock.schedule(this.leftMs, this.timedOut) };
  }

  pause(): void {
    this.paused = true;
    if (this.ticking) this.leftMs -= this.container.settings.clock.now() - this.ticking.since;
    this.ticking?.cancel();
    void this.places?.then((places) => {
      for (const giveBack of places) giveBack();
    });
    this.ticking = this.places = undefined;
    this.admitted = !this.policies.limits;
  }

  /** Takes the places in the order of their names, so that two nodes cannot deadlock. */
  private async take(): Promise<(() => void)[]> {
    const places: (() => void)[] = [];
    for (const [name, max] of Object.entries(this.policies.limits ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))) {
      places.push(await this.container.limits.take(name, max));
    }
    return places;
  }
}
