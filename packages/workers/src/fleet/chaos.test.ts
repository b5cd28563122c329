import { setTimeout as sleep } from "node:timers/promises";
import { queryPostgres } from "@topica/fixtures/postgres";
import { expect, test, vi } from "vitest";
import { startFleet } from "./fleet.fixture.ts";
import { onEachBackend } from "./servers.fixture.ts";

// `npm run chaos` runs the long form. The seed fixes the order and the victims of the faults, but not the timing.
const LONG = import.meta.env.MODE === "long";
const SEED = Number(process.env.TOPICA_SEED ?? 1);
const [RUNS, ROUNDS, TIMEOUT_MS] = LONG ? [1000, 5, 1_800_000] : [80, 1, 180_000];
const LEASE_MS = 1500;
const WORKER = { concurrency: 8, maxTakeovers: Number.MAX_SAFE_INTEGER };

const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Checks a run's log against the starts of step bodies, and gives the number of repeated starts. */
function audit(events, starts): number {
  let repeats = 0;
  expect(events.filter(({ eventType }) => eventType === "AssistantRespond")).toHaveLength(1);
  const ids = new Set([...events, ...starts].flatMap(({ invocationId }) => invocationId ?? []));
  for (const id of ids) {
    const own = (type) => events.filter(({ eventType, invocationId }) => eventType === type && invocationId === id);
    const [[invoked], responses] = [own("NodeInvoke"), own("NodeRespond")];
    const step = `${events[0].invokeContext.assistantRequestId} ${id}`;
    expect(responses, step).toHaveLength(1);
    const ran = starts.filter(({ invocationId }) => invocationId === id);
    const movesInFlight = events
      .slice(invoked.sequence, responses[0].sequence)
      .filter(({ eventType }) => eventType === "RunResumed");
    const isChildRun = own("ChildRunStarted").length > 0;
    expect(own("ChildRunStarted").length, step).toBeLessThanOrEqual(1);
    expect(ran.length, step).toBeLessThanOrEqual(1 + movesInFlight.length);
    expect(new Set(ran.map(({ idempotencyKey }) => idempotencyKey)).size, step).toBe(isChildRun ? 0 : 1);
    repeats += Math.max(0, ran.length - 1);
  }
  return repeats;
}

onEachBackend((servers) => {
  test(`${RUNS} runs end right on three workers under faults, with seed ${SEED}`, { timeout: TIMEOUT_MS }, async () => {
    const random = seeded(SEED);
    const fleet = await startFleet(servers, { leaseMs: LEASE_MS, pollMs: 200 });
    const { eventStore } = fleet.container;
    const workers = await fleet.startWorkers(3, WORKER);
    const count = async (where: string) =>
      Number((await queryPostgres(fleet.storeUrl, `select count(*) from topica_runs where ${where}`))[0].count);
    const heldBy = ({ pid }) => count(`status = 'running' and split_part(owner, '.', 2) = '${pid}'`);

    let started = 0;
    const startRuns = (number: number) =>
      Promise.all(
        Array.from({ length: Math.min(number, RUNS - started) }, () => {
          const n = started++;
          return (n % 5 === 0 ? fleet.sumsByChildren : fleet.sums).start(n, { assistantRequestId: `run-${n}` });
        }),
      );
    /** Freezes a worker at a moment when it holds runs, if there is one before the runs are done. */
    async function freezeOne() {
      for (let at = random(3); ; at = (at + 1) % 3) {
        workers[at].child.kill("SIGSTOP");
        if ((await heldBy(workers[at])) > 0 || (await count("status <> 'completed'")) === 0) return at;
        workers[at].child.kill("SIGCONT");
      }
    }
    const faults = {
      async kill() {
        const at = await freezeOne();
        workers[at].child.kill("SIGKILL");
        workers[at] = await fleet.startWorker(WORKER);
      },
      async freeze() {
        const worker = workers[await freezeOne()];
        await until(async () => expect(await heldBy(worker)).toBe(0));
        worker.child.kill("SIGCONT");
      },
      restartPostgres: () => servers.postgres.restart(() => sleep(random(2) * LEASE_MS)),
      ...(servers.backend === "Redis" && { wipeRedis: () => servers.bus.restart() }),
    };

    const plan = Array.from({ length: ROUNDS }, () => Object.keys(faults))
      .flat()
      .map((name) => ({ name, order: random(1000), afterSteps: 1 + random(30) }))
      .sort((a, b) => a.order - b.order);
    for (const { name, afterSteps } of plan) {
      const before = fleet.steps().length;
      await startRuns(Math.ceil(RUNS / plan.length));
      await until(() => expect(fleet.steps().length).toBeGreaterThanOrEqual(before + afterSteps));
      await faults[name]();
    }
    await until(async () => expect(await count("status in ('queued', 'running', 'waiting')")).toBe(0));

    const starts = fleet.steps();
    const seen = { runs: 0, children: 0, faults: plan.length, takeovers: 0, steps: 0, repeats: 0 };
    for (const { assistantRequestId: id, parentId } of await eventStore.driver.findRuns({})) {
      const events = await eventStore.getAgentEvents(id);
      const n = Number(id.slice("run-".length));
      if (!parentId) expect(events.at(-1).output, id).toEqual([-(n ** 2 + (n + 1) ** 2 + (n + 2) ** 2)]);
      seen[parentId ? "children" : "runs"]++;
      seen.takeovers += events.filter(({ takeover }) => takeover).length;
      seen.steps += events.filter(({ eventType }) => eventType === "NodeRespond").length;
      const own = starts.filter(({ runId }) => runId === id);
      seen.repeats += audit(events, own);
    }
    if (LONG) console.log(servers.backend, seen);
    expect(seen).toMatchObject({ runs: RUNS, children: (RUNS / 5) * 3, steps: RUNS * 7 + (RUNS / 5) * 3 });
    expect(seen.takeovers).toBeGreaterThan(0);
    expect(workers.map(({ child }) => child.exitCode)).toEqual([null, null, null]);
    expect(fleet.stderr()).toBe("");
  });
});
