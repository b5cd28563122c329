import { clearTimeout, setTimeout } from "node:timers";
import { answeredWithin } from "./deadline.ts";
import { identifier } from "./postgres-setup.ts";

interface EmitsErrors {
  on(event: "error", listener: (error: Error) => void): unknown;
  off(event: "error", listener: (error: Error) => void): unknown;
}

export interface PostgresClient extends EmitsErrors {
  query(config: { text: string; values: unknown[] }): Promise<{ rows: unknown[]; rowCount: number | null }>;
  release(destroy?: boolean): void;
}

/** What Topica uses of a `pg.Pool`. It is spelled out so that nobody needs the types of `pg`. */
export interface PostgresPool extends EmitsErrors {
  connect(): Promise<PostgresClient>;
}

/** The clients of a user's pool. Each goes back at once, and as it was. */
export class Clients {
  /** An `error` event that nobody hears ends the process. The call that it concerns, if any, fails by itself. */
  private readonly ignore = () => {};
  /**
   * When one connection is lost, the others to that server are suspect: after a failover they would hang one by one, or
   * go on reading from a standby. So each loss starts a new generation, and clients of an older one are discarded.
   */
  private generation = 0;
  private readonly generations = new WeakMap<PostgresClient, number>();

  constructor(
    private readonly pool: PostgresPool,
    protected readonly timeoutMs: number,
  ) {
    pool.on("error", this.ignore);
  }

  /** The most clients that the pool hands out at once. */
  get size(): number {
    return (this.pool as { options?: { max?: number } }).options?.max ?? Infinity;
  }

  async take(): Promise<PostgresClient> {
    for (;;) {
      const client = await this.connect();
      client.on("error", this.ignore);
      if (!this.generations.has(client)) this.generations.set(client, this.generation);
      if (this.isCurrent(client)) return client;
      this.discard(client);
    }
  }

  giveBack(client: PostgresClient, usable: boolean): void {
    if (usable) {
      client.off("error", this.ignore);
      client.release(false);
      return;
    }
    if (this.isCurrent(client)) this.generation++;
    this.discard(client);
  }

  /** Whether nobody else uses the client's session, so that statements and settings can stay in it. */
  ownsSession(_client: PostgresClient): boolean {
    return false;
  }

  async close(): Promise<void> {
    this.pool.off("error", this.ignore);
  }

  protected isCurrent(client: PostgresClient): boolean {
    return this.generations.get(client) === this.generation;
  }

  private async connect(): Promise<PostgresClient> {
    const connecting = this.pool.connect();
    try {
      return await answeredWithin(this.timeoutMs, connecting);
    } catch (error) {
      connecting.then((late) => late.release(), this.ignore);
      throw error;
    }
  }

  private discard(client: PostgresClient): void {
    // A silent server never confirms the end of the connection, and the socket must not keep the process alive.
    (client as { unref?(): void }).unref?.();
    client.release(true);
  }
}

/**
 * A server tells a client its process id on connecting, and a pooler has to make one up. So the session is the client's
 * own only where the id is true. A plan that is kept there must not be one that suits only a small table.
 */
const TAKE_SESSION = `
  select set_config('enable_seqscan', 'off', false), set_config('jit', 'off', false),
    set_config('search_path', coalesce($2, current_setting('search_path')), false)
  where pg_backend_pid() = $1`;

/** A run's next commit mostly follows at once, and the way through the pool would add a twelfth to its time. */
const KEEP_MS = 5;
/** How long `close` waits for the server to confirm that the connections have ended. */
const END_MS = 2000;

/** The clients of a pool that Topica made. */
export class OwnClients extends Clients {
  private readonly sessions = new WeakMap<PostgresClient, boolean>();
  private kept: PostgresClient | undefined;
  private readonly timer = setTimeout(() => this.releaseKept(), KEEP_MS);

  constructor(
    private readonly own: PostgresPool & { readonly waitingCount: number; end(): Promise<void> },
    timeoutMs: number,
    private readonly schema: string | undefined,
  ) {
    super(own, timeoutMs);
  }

  override async take(): Promise<PostgresClient> {
    if (this.kept && !this.isCurrent(this.kept)) this.releaseKept();
    const { kept } = this;
    this.kept = undefined;
    const client = kept ?? (await super.take());
    if (this.sessions.has(client)) return client;
    try {
      const values = [(client as { processID?: number }).processID, this.schema && identifier(this.schema)];
      const { rowCount } = await answeredWithin(this.timeoutMs, client.query({ text: TAKE_SESSION, values }));
      this.sessions.set(client, rowCount === 1);
      return client;
    } catch (error) {
      super.giveBack(client, false);
      throw error;
    }
  }

  override giveBack(client: PostgresClient, usable: boolean): void {
    if (!usable || this.kept || this.own.waitingCount > 0) super.giveBack(client, usable);
    else {
      this.kept = client;
      this.timer.refresh();
    }
  }

  override ownsSession(client: PostgresClient): boolean {
    return this.sessions.get(client) === true;
  }

  override async close(): Promise<void> {
    this.releaseKept();
    await answeredWithin(END_MS, this.own.end()).catch(() => {});
    clearTimeout(this.timer);
  }

  private releaseKept(): void {
    if (this.kept) super.giveBack(this.kept, true);
    this.kept = undefined;
  }
}
