import { trace } from "@opentelemetry/api";
import { expect, onTestFinished, test, vi } from "vitest";
import { Container } from "./container.ts";

test("a provider that an older copy of the API registered is named once, and any other is used", () => {
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const tracer = {};
  const registry = Symbol.for("opentelemetry.js.api.1");
  trace.setGlobalTracerProvider({ getTracer: () => tracer });
  onTestFinished(() => {
    warned.mockRestore();
    delete globalThis[registry];
  });
  expect(new Container().tracer).toBe(tracer);
  expect(warned).not.toHaveBeenCalled();

  globalThis[registry] = { version: "1.3.0", trace: { getTracer: () => tracer } };
  for (const container of [new Container(), new Container()]) container.tracer;
  expect(warned.mock.calls).toEqual([[expect.stringMatching(/application's 1\.3\.0.*dedupe/), "TopicaWarning"]]);
});
