// What every side is given to do, and how it is timed and checked.
import assert from "node:assert/strict";
import { randomBytes, randomUUID } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Figures, Setup } from "../job.ts";

export const STEPS = 10;
export const STEP_NAMES = Array.from({ length: STEPS }, (_, at) => `step-${at}`);
export const TURN_BYTES = 1000;

/** Random, so that no store can share or compress it. */
export const textOf = (bytes: number): string => randomBytes(bytes / 2).toString("hex");

export const range = (size: number): number[] => Array.from({ length: size }, (_, at) => at);

export const newFile = ({ folder }: Setup): string => join(folder, `${randomUUID()}.db`);

/** The size of a closed SQLite database. */
export const bytesOf = (path: string): number =>
  statSync(path).size + (existsSync(`${path}-wal`) ? statSync(`${path}-wal`).size : 0);

export async function timed<T>(work: () => Promise<T>): Promise<[ms: number, result: T]> {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

/** Keeps `lanes` calls of `work` in flight for `sampleMs`, and gives the milliseconds per call. */
export async function repeated({ sampleMs }: Setup, work: () => Promise<unknown>, lanes = 1): Promise<number> {
  const until = performance.now() + sampleMs;
  let calls = 0;
  const lane = async () => {
    do {
      await work();
      calls++;
    } while (performance.now() < until);
  };
  const [ms] = await timed(() => Promise.all(range(lanes).map(lane)));
  return ms / calls;
}

const COLD_RUNS = 50;
let visits = 0;

/** The body of each node of a chain. */
export function pass<T>(value: T): T {
  visits++;
  return value;
}

/** One sample of a chain with `size` runs at once. Each run must give its input back, and every node must have run. */
export async function chainSample(setup: Setup, run: (value: string) => Promise<unknown>): Promise<Figures> {
  const value = textOf(200);
  let runs = 0;
  visits = 0;
  const once = async () => {
    runs++;
    assert.equal(await run(value), value);
  };
  const series = async (count: number) => {
    for (const _ of range(count)) await once();
  };
  await series(setup.afterRuns ?? 0);
  // A number of runs, and not a time, so that a faster side does not get warmer during its sample.
  const ms = setup.afterRuns
    ? (await timed(() => series(COLD_RUNS)))[0] / COLD_RUNS
    : await repeated(setup, once, setup.size);
  assert.equal(visits, runs * STEPS);
  return perStep(ms);
}

export const perStep = (runMs: number): Figures => ({ us: (runMs * 1000) / STEPS, perSecond: (STEPS * 1000) / runMs });

/** A fan-out doubles each of the numbers below its size. */
export function checkDoubled(values: readonly number[] | undefined, size: number): void {
  assert.equal(values?.length, size);
  assert.ok(values.every((value, at) => value === 2 * at));
}

export const tokenAt = (at: number): string => `t${at} `;

/** Like a model's stream, it hands over one token per await, so that a reader can keep up. */
export async function* tokens(size: number): AsyncGenerator<string> {
  for (let at = 0; at < size; at++) yield tokenAt(at);
}

/** One sample of a stream. `read` gives the pieces that its reader heard. */
export async function streamSample({ size }: Setup, read: () => Promise<string[]>): Promise<Figures> {
  const [ms, pieces] = await timed(read);
  assert.ok(pieces.join("") === range(size).map(tokenAt).join(""), "The reader did not hear the text that was sent.");
  return { us: (ms * 1000) / size, heard: pieces.length };
}

/** A chat's answer: as long as the question, and checkable. */
export const replyTo = (question: string): string => [...question].reverse().join("");
