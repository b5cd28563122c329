// Runs in an application that had its own, older versions of Topica's peers before it installed Topica.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { INVALID_SPAN_CONTEXT, trace } from "@opentelemetry/api";
import { BullMqEventBus } from "topica/bullmq";
import { PostgresEventStore } from "topica/postgres";

const require = createRequire(import.meta.url);
const fromTopica = createRequire(require.resolve("topica/package.json"));
assert.equal(fromTopica.resolve("@opentelemetry/api"), require.resolve("@opentelemetry/api"));

const spans = [];
const startSpan = (name) => spans.push(name) && trace.wrapSpanContext(INVALID_SPAN_CONTEXT);
trace.setGlobalTracerProvider({ getTracer: () => ({ startSpan }) });
await import("./echo.mjs");
assert.ok(spans.includes("echo.invoke"), "spans reach the application's provider");

// Both are refused before they connect.
const url = "postgres://127.0.0.1:1/none";
const tooOld = (message) => ({ code: "MISSING_DEPENDENCY", message });
await assert.rejects(
  new PostgresEventStore({ connectionString: url }).listRuns(),
  tooOld(/needs "pg" 8\.11\.0 or later, but 8\.7\.3 is installed/),
);
await assert.rejects(
  new BullMqEventBus({ url }).publish("news", ""),
  tooOld(/on Postgres needs "bullmq" 6\.7\.0 or later, but 5\.34\.10 is installed/),
);
