import { z } from "zod";
import type { Api, ApiError, Include, StreamEvent } from "../api-types.ts";

/** The responses as schemas, for the OpenAPI document. The compiler holds each to its type. */

type Of<Route extends keyof Api> = z.ZodType<Api[Route]["response"]>;

const [text, number, anything] = [z.string(), z.number(), z.unknown()];
const [maybeText, maybeNumber, maybeAnything] = [text.optional(), number.optional(), anything.optional()];
const flag = z.literal(true).optional();
const list = z.array;
const record = z.record(text, anything);
const numbers = <Name extends string>(...names: Name[]) =>
  z.object(Object.fromEntries(names.map((name) => [name, number])) as Record<Name, z.ZodNumber>);

export const status = z.enum(["queued", "running", "waiting", "completed", "stalled", "failed", "cancelled"]);
export const apiError = z.object({ code: text, message: text }) satisfies z.ZodType<ApiError>;

const usage = numbers(
  "inputTokens",
  "outputTokens",
  "cachedInputTokens",
  "reasoningTokens",
  "modelCalls",
  "costUsd",
  "unreportedCalls",
);
const failure = z.looseObject({ name: text, message: text, code: maybeText, stack: maybeText });
const manifest = record.describe("The workflow's nodes and topics.") as unknown as z.ZodType<
  Api["GET /api/assistants"]["response"]["assistants"][number]["manifest"]
>;
const ids = { assistantRequestId: text, conversationId: text };
const wait = z.object({
  id: text,
  kind: z.enum(["question", "approval", "client", "signal", "timer"]),
  callId: z.string().optional(),
  node: text,
  data: anything,
  topic: maybeText,
  dueAt: maybeText,
  schema: record.optional(),
});
const result = z.object({ ...ids, status, outputs: list(anything), text, waiting: list(wait), usage });
const run = z.object({
  ...ids,
  invokeId: text,
  userId: maybeText,
  metadata: record.optional(),
  assistant: text,
  status,
  parentId: maybeText,
  createdAt: text,
  updatedAt: text,
  eventCount: number,
  usage,
});
const turn = run.extend({ ...result.shape, input: anything, error: failure.optional() });
const stepStatus = z.enum(["running", "waiting", "done", "failed", "stopped"]);
const timed = { status: stepStatus, start: number, end: maybeNumber, tokens: maybeNumber, error: maybeText };
const call = z.object({ kind: z.enum(["tool", "model", "function", "child", "attempt"]), name: text, ...timed });
const step = z.object({
  index: number,
  id: text,
  node: text,
  ...timed,
  queuedAt: number,
  startedAt: number,
  endedAt: maybeNumber,
  causes: list(number),
  attempts: maybeNumber,
  source: z.enum(["cache", "fork"]).optional(),
  calls: list(call).optional(),
});
const value = z.object({
  topic: text,
  sequence: number,
  role: z.enum(["input", "output", "question", "answer", "signal"]).optional(),
  step: z.object({ index: number, id: text, node: text }).optional(),
  data: anything,
});
const values = { input: maybeAnything, output: maybeAnything, failure: failure.optional() };
const nextCursor = maybeText;

export const assistants = z.object({
  assistants: list(z.object({ name: text, description: maybeText, manifest, inputSchema: record.optional() })),
}) satisfies Of<"GET /api/assistants">;

export const runs = z.object({ runs: list(run), nextCursor }) satisfies Of<"GET /api/runs">;
export const waits = z.object({ waits: list(z.object({ run, wait })), nextCursor }) satisfies Of<"GET /api/waits">;
export const turns = z.object({ turns: list(turn), nextCursor }) satisfies Of<"GET /api/conversations/:id">;
export const preview = z.object({ input: text, output: text }) satisfies Of<"GET /api/runs/:id/preview">;
export const causes = z.object({ causes: list(value), steps: list(number) }) satisfies Of<"GET /api/runs/:id/causes">;
export const accepted = result
  .partial()
  .extend({ ...ids, status, error: apiError.optional() }) satisfies Of<"POST /api/runs">;

export const deleted = numbers("deleted") satisfies Of<"POST /api/runs/:id/delete">;

const ofTurn = { assistantRequestId: text, status, userId: maybeText, createdAt: text };
export const conversations = z.object({
  conversations: list(z.object({ conversationId: text, title: text, ...ofTurn, assistant: text, updatedAt: text })),
  nextCursor,
}) satisfies Of<"GET /api/conversations">;

const attachment = { url: maybeText, data: maybeText, mediaType: maybeText };
const part = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text }),
  z.object({ type: z.literal("image"), ...attachment }),
  z.object({ type: z.literal("file"), ...attachment, filename: maybeText }),
]);
const message = z.looseObject({
  id: text,
  role: z.enum(["system", "user", "assistant", "tool"]),
  content: z.union([text, list(part), z.null()]),
  toolCalls: list(z.object({ id: text, name: text, arguments: text })).optional(),
  toolCallId: maybeText,
  name: maybeText,
  isError: z.boolean().optional(),
  reasoning: maybeText,
  stopped: z.boolean().optional(),
  ...ofTurn,
  siblings: list(text),
});
export const messages = z.object({
  messages: list(message),
  nextCursor,
}) satisfies Of<"GET /api/conversations/:id/messages">;

export const uiMessages = z.object({
  messages: list(
    z.object({
      id: text,
      role: z.enum(["user", "assistant"]),
      metadata: z
        .object({ runId: text, status, error: apiError.optional(), siblings: list(text).optional() })
        .optional(),
      parts: list(z.looseObject({ type: text })),
    }),
  ),
  nextCursor,
}) satisfies Of<"GET /api/chat/:assistant/:conversationId/messages">;

export const stopped = z.object({ stopped: list(text) }) satisfies Of<"POST /api/chat/:assistant/:conversationId/stop">;

export const runDetail = turn.extend({
  manifest: manifest.optional(),
  explanation: z.object({
    status,
    reasons: list(text),
    error: failure.optional(),
    waiting: list(wait),
    halfMet: list(z.object({ node: text, has: list(text), lacks: list(text) })),
    queued: list(z.object({ node: text, count: number })),
  }),
  children: list(run),
  forkedFrom: z.object({ runId: text, invocationId: text }).optional(),
  hasCode: z.boolean(),
}) satisfies Of<"GET /api/runs/:id">;

export const steps = z.object({
  sequence: number,
  steps: list(step),
  topics: list(z.object({ name: text, sequences: list(number) })),
}) satisfies Of<"GET /api/runs/:id/steps">;

const choice = z.object({
  functions: list(text),
  toolChoice: z.union([z.enum(["auto", "none", "required"]), z.object({ name: text })]).optional(),
  params: z.record(text, z.unknown()).optional(),
});

export const stepDetail = step.extend({
  ...values,
  input: anything,
  calls: list(
    call.extend({
      ...values,
      usage: usage.partial().optional(),
      trimmed: flag,
      summary: flag,
      prepared: choice.optional(),
    }),
  ),
  published: list(value),
  logs: list(z.object({ time: number, message: text, data: maybeAnything })),
}) satisfies Of<"GET /api/runs/:id/steps/:step">;

export const events = z.object({
  events: list(z.looseObject({ eventId: text, eventType: text, sequence: number, timestamp: text, name: text })),
  nextAfter: maybeNumber,
});

const streamed = { node: text, invocationId: text };
export const streamEvent = z.discriminatedUnion("type", [
  z.object({ type: z.literal("delta"), ...streamed, kind: z.enum(["text", "reasoning"]), text }),
  z.object({ type: z.literal("reset"), ...streamed }),
  z.object({ type: z.literal("output"), topic: text, data: anything }),
  z.object({ type: z.literal("waiting"), wait }),
  z.object({ type: z.literal("call"), callId: text, name: text, arguments: anything, node: text }),
  z.object({ type: z.literal("result"), callId: text, name: text, output: anything, isError: z.boolean() }),
  z.object({ type: z.literal("partial"), ...streamed, data: anything }),
  z.object({ type: z.literal("end"), result, error: apiError.optional() }),
]) satisfies z.ZodType<StreamEvent<Include>>;

const side = z.object({ assistantRequestId: text, status, steps: number, durationMs: number, usage });
const diffStep = z.object({ id: text, status: stepStatus, input: anything, output: maybeAnything }).optional();
export const diff = z.object({
  same: z.boolean(),
  a: side,
  b: side,
  outputs: list(z.object({ topic: text, a: maybeAnything, b: maybeAnything })),
  steps: list(z.object({ node: text, a: diffStep, b: diffStep })),
  nodes: list(z.object({ node: text, a: numbers("steps", "tokens"), b: numbers("steps", "tokens") })),
}) satisfies Of<"GET /api/runs/:id/diff/:other">;

export const stats = z.object({
  runs: number,
  truncated: z.boolean(),
  statuses: numbers(...status.options),
  successRate: maybeNumber,
  usage,
  nodes: list(
    numbers("count", "failures", "tokens", "cacheHits").extend({
      assistant: text,
      node: text,
      p50Ms: maybeNumber,
      p95Ms: maybeNumber,
    }),
  ),
  bucketMs: number,
  overTime: list(
    numbers("runs", "completed", "failed", "inputTokens", "outputTokens", "costUsd").extend({ start: text }),
  ),
}) satisfies Of<"GET /api/stats">;
