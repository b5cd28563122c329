/** What a server has used since it started, and what it holds after a garbage collection. */
export interface Usage {
  readonly heap: number;
  readonly rss: number;
  /** Processor time on all threads, without the collections that measuring forces. */
  readonly cpuMs: number;
  readonly statements: number;
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Runs in a server. Sends its parent the URL, and then answers each message with its usage. */
export function reportUsage(url: string, statements: () => number): void {
  let measuringMs = 0;
  process.on("message", () => {
    const before = cpuMs();
    (gc as NodeJS.GCFunction)();
    const { heapUsed: heap, rss } = process.memoryUsage();
    measuringMs += cpuMs() - before;
    process.send?.({ heap, rss, cpuMs: cpuMs() - measuringMs, statements: statements() } satisfies Usage);
  });
  process.on("disconnect", () => process.exit(0));
  process.send?.(url);
}
