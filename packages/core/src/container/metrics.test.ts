import { metrics } from "@opentelemetry/api";
import {
  AggregationTemporality,
  InMemoryMetricExporter,
  MeterProvider,
  PeriodicExportingMetricReader,
} from "@opentelemetry/sdk-metrics";
import {
  agent,
  assistantOf,
  callsThenReports,
  draft,
  failing,
  fn,
  input,
  Model,
  node,
  output,
  refusal,
  same,
} from "@topica/fixtures/parts";
import { expect, onTestFinished, test } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";
import { startWorker } from "../worker/workers.fixture.ts";

test("observers hear of each transition and step, and one that throws affects no run", async () => {
  const container = inMemory();
  const heard = [];
  const app = assistantOf(
    container,
    draft("work", input, (value, { attempt }) => (attempt === 1 ? failing()() : value), output)
      .retry({ maxAttempts: 2, backoffMs: 0 })
      .build(),
  );
  const errors = new Set();
  container.observe({ onRun: failing("a faulty hook"), onError: ({ message }) => errors.add(message) });
  const leave = container.observe({
    onRun: ({ assistant, status, queuedMs }) => heard.push([assistant, status, typeof queuedMs]),
    onStep: ({ node, error }) => heard.push([node, error?.message]),
  });
  await startWorker(app);
  expect((await app.attach(await app.start("x")).result()).outputs).toEqual(["x"]);
  leave();
  await app.run("unheard");
  expect(heard).toEqual([
    ["app", "queued", "undefined"],
    ["app", "running", "number"],
    ["work", "down"],
    ["work", undefined],
    ["app", "completed", "undefined"],
  ]);
  expect([...errors]).toEqual(["a faulty hook"]);
});

test("nothing is measured until a meter provider is registered, and a shutdown flushes what is", async () => {
  const container = inMemory();
  await assistantOf(container, node("echo", input, same, output)).run("before");
  expect(container.observers.any).toBe(false);

  const exporter = new InMemoryMetricExporter(AggregationTemporality.CUMULATIVE);
  const provider = new MeterProvider({
    readers: [new PeriodicExportingMetricReader({ exporter, exportIntervalMillis: 3_600_000 })],
  });
  metrics.setGlobalMeterProvider(provider);
  onTestFinished(() => provider.shutdown().then(() => metrics.disable()));
  const app = assistantOf(
    container,
    ...agent(
      new Model(callsThenReports("look")),
      fn("look", () => "found"),
    ),
  );
  await startWorker(app);
  await app.attach(await app.start("Look.")).result();
  await refusal(assistantOf(container, node("break", input, failing(), output)).run("x"));
  await container.shutdown();

  const points = exporter
    .getMetrics()[0]
    .scopeMetrics.flatMap((scope) => scope.metrics)
    .flatMap(({ descriptor, dataPoints }) =>
      dataPoints.map(({ attributes, value }) => [
        [descriptor.name, ...Object.values(attributes)].join(" "),
        value.count ?? value,
      ]),
    );
  expect(Object.fromEntries(points)).toEqual({
    "topica.runs app queued": 1,
    "topica.runs app running": 2,
    "topica.runs app completed": 1,
    "topica.runs app failed NODE_FAILED": 1,
    "topica.queue.delay app": 1,
    "topica.step.duration app think": 2,
    "topica.step.duration app act": 1,
    "topica.step.duration app break Error": 1,
    "topica.tokens app model input": 20,
    "topica.tokens app model output": 10,
  });
});
