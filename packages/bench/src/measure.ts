import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hasPostgres, NO_POSTGRES, startPostgres, type TestPostgres } from "../../fixtures/src/postgres.fixture.ts";
import { GAPS_MS } from "./chats/trial.ts";
import type { Figures, Job, Setup } from "./job.ts";

const inBench = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const HOST_IS_NODE_22 = Number.parseInt(process.versions.node, 10) >= 22;
const NODE_22 = HOST_IS_NODE_22 ? process.execPath : process.env.TOPICA_NODE_22;
const NO_NODE_22 = "Mastra needs Node 22. Run the benchmark under it, or set TOPICA_NODE_22 to its program";
const JOB_TIMEOUT_MS = 300_000;

/** No peer may report to its maker or to a tracing service, whatever the shell has set. */
const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(LANG(CHAIN|SMITH)|DBOS|OTEL|OPENAI)_/.test(name)),
  ),
  MASTRA_TELEMETRY_DISABLED: "1",
  NODE_ENV: "production",
};

export interface BenchOptions {
  /** Short samples and small sizes: enough to see that everything works. */
  readonly quick: boolean;
  readonly sides: readonly string[];
  /** Writes a CPU profile of each of Topica's jobs. */
  readonly profile: boolean;
}

interface Sampler {
  sample(): Promise<Figures>;
  stop(): Promise<unknown>;
}

const nameOf = ({ side, trial, store, size, variant, node22 }: Job): string =>
  [side, trial, store, size, variant, node22 && "node22"].filter(Boolean).join("-").replaceAll(" ", "-");

/** Runs jobs, each in a process of its own, and never two at once. */
export class Bench {
  readonly failures: string[] = [];
  /** What this machine lacks, so that jobs were left out. */
  readonly lacks = new Set<string>();
  private postgres: Promise<TestPostgres> | undefined;

  constructor(readonly options: BenchOptions) {}

  /** A size of the workload, or a tenth of it in a quick run. */
  scaled(size: number): number {
    return this.options.quick ? size / 10 : size;
  }

  /** The job's samples. There are none if its side is left out, or if it failed. */
  async measure(job: Job): Promise<Figures[]> {
    if (job.trial !== "import") return (await this.compare([job]))[0] as Figures[];
    // A process imports once. The first one warms the file cache.
    const samples: Figures[][] = [];
    while (samples.length <= 2 * this.paceOf(job).samples)
      samples.push(...(await this.compare([{ ...job, once: true }])));
    return samples.slice(1).flat();
  }

  /** The samples of several jobs. They take turns, so that a slow spell of the machine or its disk hits all alike. */
  async compare(jobs: readonly Job[]): Promise<Figures[][]> {
    if (!jobs.some(({ afterRuns, once }) => afterRuns && !once)) return this.takeTurns(jobs);
    const rounds: Figures[][][] = [];
    while (rounds.length < (this.options.quick ? 2 : 5))
      rounds.push(await this.takeTurns(jobs.map((job) => ({ ...job, once: true }))));
    return jobs.map((_, at) => rounds.flatMap((round) => round[at] ?? []));
  }

  private async takeTurns(jobs: readonly Job[]): Promise<Figures[][]> {
    const samples = jobs.map((): Figures[] => []);
    const live = new Map<number, Sampler>();
    const fail = (at: number) => (error: Error) => {
      this.failures.push(`${nameOf(jobs[at] as Job)}: ${error.message}`);
      samples[at] = [];
      live.delete(at);
    };
    for (const [at, job] of jobs.entries()) {
      if (this.canRun(job)) await this.start(job).then((each) => live.set(at, each), fail(at));
    }
    while (live.size > 0) {
      for (const [at, sampler] of live) {
        await sampler.sample().then((figures) => samples[at]?.push(figures), fail(at));
        if (samples[at]?.length !== this.paceOf(jobs[at] as Job).samples) continue;
        live.delete(at);
        await sampler.stop();
      }
    }
    return samples;
  }

  async close(): Promise<void> {
    await (await this.postgres?.catch(() => undefined))?.stop();
  }

  private canRun({ side, store, node22 }: Job): boolean {
    if (!this.options.sides.includes(side)) return false;
    const lack = (node22 && !NODE_22 && NO_NODE_22) || (store === "postgres" && !hasPostgres && NO_POSTGRES);
    if (lack) this.lacks.add(lack);
    return !lack;
  }

  private paceOf({ store, trial, once }: Job): Pick<Setup, "warmUpMs" | "sampleMs"> & { samples: number } {
    // A chain on Postgres mostly waits, so on every side its code takes longer to get hot, and the disk adds noise.
    const isSlow = store === "postgres" && trial === "chain";
    const full = isSlow
      ? { samples: 15, warmUpMs: 6000, sampleMs: 600 }
      : { samples: 5, warmUpMs: 1500, sampleMs: 400 };
    // Whether a major collection falls into a sample decides much of its time.
    if (["growth", "stall", "turnCost"].includes(trial)) full.samples = 15;
    // A few short samples would be decided by how many checkpoints or collections fall into each.
    if (store !== "postgres" && trial === "chain") Object.assign(full, { samples: 15, warmUpMs: 3000 });
    // An agent's path is long, and on every side it takes thousands of rounds until the compiler has finished with it.
    if (trial === "agent") Object.assign(full, { samples: 9, warmUpMs: 6000, sampleMs: 600 });
    if (trial === "coldStart") full.samples = 9;
    // This trial warms its server up itself, and has one sample for each pattern of arrivals.
    if (trial === "manyChats") return { ...full, samples: GAPS_MS.length, warmUpMs: 0 };
    const pace = this.options.quick ? { samples: 2, warmUpMs: 200, sampleMs: 100 } : full;
    return once ? { ...pace, samples: 1, warmUpMs: 0 } : pace;
  }

  /** Starts a job's process, and waits until it is warm. */
  private async start(job: Job): Promise<Sampler> {
    console.error(`  ${nameOf(job)}`);
    const url = job.store === "postgres" ? await this.emptyDatabase() : "";
    const folder = mkdtempSync(join(tmpdir(), "topica-bench-"));
    const setup: Setup = { size: 1, ...job, ...this.paceOf(job), folder, url };
    const profile = [
      "--cpu-prof",
      `--cpu-prof-dir=${inBench("profiles")}`,
      `--cpu-prof-name=${nameOf(job)}.cpuprofile`,
    ];
    const child = fork(inBench("dist/sample.js"), [JSON.stringify(setup)], {
      execPath: job.node22 ? NODE_22 : process.execPath,
      execArgv: ["--expose-gc", ...(job.side !== "topica" ? ["--no-warnings"] : this.options.profile ? profile : [])],
      env: ENV,
      stdio: ["ignore", 2, 2, "ipc"],
      timeout: JOB_TIMEOUT_MS,
    });
    const ended = once(child, "exit").then(([code, signal]) => {
      rmSync(folder, { recursive: true, force: true });
      return new Error(`Its process ended with ${signal ?? `code ${code}`}.`);
    });
    const reply = async () => {
      const first = await Promise.race([once(child, "message"), ended]);
      if (first instanceof Error) throw first;
      return first[0] as Figures;
    };
    await reply();
    return {
      sample() {
        if (child.connected) child.send("sample");
        return reply();
      },
      stop() {
        if (child.connected) child.disconnect();
        return ended;
      },
    };
  }

  private async emptyDatabase(): Promise<string> {
    this.postgres ??= startPostgres({ durable: true });
    return (await this.postgres).createDatabase();
  }
}
