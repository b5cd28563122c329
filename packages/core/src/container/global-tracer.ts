import { type Tracer, trace } from "@opentelemetry/api";

/** Where every copy of `@opentelemetry/api` keeps what the application has registered. */
const REGISTRY = Symbol.for("opentelemetry.js.api.1");
const shared = globalThis as { [REGISTRY]?: { version: string; trace?: unknown } };

let hasWarned = false;

/** A tracer of the global provider. A copy of the API ignores a provider that an older copy registered, so this warns. */
export function globalTracer(): Tracer {
  const registry = shared[REGISTRY];
  if (!hasWarned && registry?.trace && registry.trace !== trace.getTracerProvider()) {
    hasWarned = true;
    const problem = `Topica's copy of "@opentelemetry/api" is newer than the application's ${registry.version}`;
    const fix = "Make them one copy with your package manager's dedupe command";
    process.emitWarning(`${problem}, so it records no spans or metrics. ${fix}.`, "TopicaWarning");
  }
  return trace.getTracer("topica");
}
