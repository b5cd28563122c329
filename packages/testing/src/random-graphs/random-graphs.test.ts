import { STORES } from "@topica/fixtures/stores";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { crashTest } from "../crash/crash-test.ts";
import { Trial } from "../crash/trial.ts";
import { answer, assistantOf } from "./graphs.fixture.ts";
import { expected, pick, shapes } from "./shapes.fixture.ts";
import { witnessOn } from "./witness.fixture.ts";

// For a longer search: GRAPH_SEED=7 GRAPH_SCALE=50 npx vitest run random-graphs
const seed = Number(process.env.GRAPH_SEED ?? 1);
const scale = Number(process.env.GRAPH_SCALE ?? 1);
const timeout = 180_000 * Math.max(1, scale);
const GRAPHS = { memory: [20, 150], sqlite: [6, 30], postgres: [3, 15] };

const inputOf = (text) => ({ text, stack: [] });

/** Graphs that do between `least` and `most` pieces of work on their input. */
const drawn = (least, most) =>
  fc.record({ shape: shapes, text: fc.noShrink(fc.nat(999).map(String)) }).filter(({ shape, text }) => {
    let work = 0;
    expected(shape, inputOf(text), () => work++);
    return work >= least && work <= most;
  });

function expectOutputs({ status, outputs }, { shape, text }) {
  const texts = expected(shape, inputOf(text))
    .map((value) => value.text)
    .sort();
  expect(status).toBe("completed");
  expect(outputs.filter(Array.isArray)).toEqual([texts]);
  expect(outputs.flatMap((output) => output.text ?? []).sort()).toEqual(texts);
}

async function expectNothingLeft(store) {
  const status = ["queued", "running", "waiting", "failed", "stalled", "cancelled"];
  const { runs } = await store.listRuns({ status });
  await store.clearEvents();
  expect(runs).toEqual([]);
}

describe.each(STORES)("a random graph on $name", ({ name, open }) => {
  const [thorough, large] = GRAPHS[name].map((count, at) => ({
    seed: seed * 100 + count + at,
    numRuns: Math.ceil(count * scale),
  }));

  test("gives the outputs of an undisturbed run after a crash at any commit", { timeout }, async () => {
    const opened = await open();
    const property = fc.asyncProperty(drawn(1, 10), async (graph) => {
      await opened.store.clearEvents();
      const { store, witness, faults, effects } = witnessOn(opened.store, graph.text);
      const options = { store, answer, effects, timeoutMs: 60_000 };
      const report = await crashTest(() => assistantOf(graph.shape, witness), inputOf(graph.text), options);
      expectOutputs(report.result, graph);
      expect([...faults, ...report.problems.map(({ message }) => message)]).toEqual([]);
      expect(report.crashes).toBeGreaterThanOrEqual(6);
      await expectNothingLeft(store);
    });
    await fc.assert(property, thorough);
  });

  test("gives what plain recursion computes, though it crashes again and again", { timeout }, async () => {
    const opened = await open();
    const property = fc.asyncProperty(drawn(1, 60), fc.constantFrom(1000, 20, 8), async (graph, odds) => {
      await opened.store.clearEvents();
      const { store, witness, faults } = witnessOn(opened.store, graph.text);
      const assistant = assistantOf(graph.shape, witness);
      const scenario = {
        build: () => assistant,
        input: inputOf(graph.text),
        store,
        answer,
        timeoutMs: 20_000,
        startTime: 0,
      };
      let writes = 0;
      const trial = new Trial(scenario, () => ["before", "after"][pick(graph.text, writes++, odds * 2)]);
      const { result, error } = await trial.run();
      expect(error).toBeUndefined();
      expectOutputs(result, graph);
      expect(faults).toEqual([]);
      await expectNothingLeft(store);
    });
    await fc.assert(property, large);
  });
});
