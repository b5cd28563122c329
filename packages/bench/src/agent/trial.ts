// How an agent is timed and checked, whichever side built it.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import type { Setup, Trial } from "../job.ts";
import { textOf } from "../sides/work.ts";
import { type AgentOptions, ANSWER, modelWith, RESULT_BYTES } from "./script.ts";

export type AgentSetup = Setup & AgentOptions;

/** Builds a side's agent. The function that it returns makes one run, and returns the text that was streamed. */
export type MakeAgent = (setup: AgentSetup) => Promise<() => Promise<string>>;

const NOISE = textOf(1_000_000);
let calls = 0;

/** The body of each function. Results differ, so that no side can share or cache them. */
export function search({ page }: { page: number }): string {
  const from = (++calls * 7919) % (NOISE.length - RESULT_BYTES);
  return `${page} ${NOISE.slice(from, from + RESULT_BYTES)}`.slice(0, RESULT_BYTES);
}

export interface ModelServer {
  readonly baseUrl: string;
  /** Lets the paced streams finish, and returns how many there were. */
  finishStreams(): Promise<number>;
}

/** The server ends with this process. */
export async function startModelServer(): Promise<ModelServer> {
  const server = fork(new URL("model-server.js", import.meta.url), { execArgv: [] });
  const [port] = await once(server, "message");
  return {
    baseUrl: `http://127.0.0.1:${port}/v1`,
    async finishStreams() {
      server.send("finish");
      return (await once(server, "message"))[0];
    },
  };
}

/** A sample is this process's processor time per run, on all its threads. The job's size is the number of rounds. */
export const agentTrial =
  (make: MakeAgent): Trial =>
  async (setup) => {
    const { baseUrl } = await startModelServer();
    const run = await make({ ...setup, baseUrl, model: modelWith(setup.size), rounds: setup.size, execute: search });
    return async () => {
      const [until, before, callsBefore] = [performance.now() + setup.sampleMs, process.cpuUsage(), calls];
      let runs = 0;
      do {
        assert.ok((await run()) === ANSWER, "The reader did not receive the model's answer.");
        runs++;
      } while (performance.now() < until);
      const { user, system } = process.cpuUsage(before);
      assert.equal(calls - callsBefore, runs * setup.size);
      return { ms: (user + system) / 1000 / runs };
    };
  };
