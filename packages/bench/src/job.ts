export const SIDES = [
  "topica",
  "floor",
  "langgraph",
  "mastra",
  "dbos",
  "bare-loop",
  "ai-sdk",
  "openai-agents",
  "langchain",
] as const;
export type Side = (typeof SIDES)[number];
export type StoreKind = "memory" | "sqlite" | "postgres";

/** One measurement, which gets a process and an empty database of its own. */
export interface Job {
  readonly side: Side;
  /** An export of the side's module, or `import` for the time that loading the side's package takes. */
  readonly trial: string;
  readonly store?: StoreKind;
  readonly size?: number;
  /** A setting of the side, by a name that its trial knows. */
  readonly variant?: string;
  /** Runs under Node 22, which Mastra needs. */
  readonly node22?: boolean;
  /** For a size, which warming up would not change: one sample, and no warm-up. */
  readonly once?: boolean;
  /** Each sample is a new process, which has made only this many runs before it. */
  readonly afterRuns?: number;
}

/** What a job's process is told. */
export interface Setup extends Job {
  readonly size: number;
  /** An empty folder, deleted afterwards. */
  readonly folder: string;
  /** An empty Postgres database, if the job's store is Postgres. */
  readonly url: string;
  readonly warmUpMs: number;
  /** How long a sample repeats work that is too short to time once. */
  readonly sampleMs: number;
}

export type Figures = Record<string, number>;

/** Prepares a job, and gives the function that takes one sample. That function throws if a result is wrong. */
export type Trial = (setup: Setup) => Promise<() => Promise<Figures>>;
