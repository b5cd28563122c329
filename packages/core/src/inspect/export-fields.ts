import { isRecord, nameProblem } from "../errors/checks.ts";
import { quote } from "../errors/topica-error.ts";
import type { EventType } from "../events/event.ts";

/** What each line of an export must hold. Written by hand so that core does not load zod. */

type Test = (value: unknown) => boolean;
export type Line = Record<string, unknown>;

const isName: Test = (value) => nameProblem(value) === undefined;
const isText: Test = (value) => typeof value === "string";
const isNumber: Test = (value) => typeof value === "number";
const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isTime: Test = (value) => isNumber(value) && !Number.isNaN(new Date(value as number).getTime());
const isDate: Test = (value) =>
  isText(value) && /^\d{4}-\d\d-\d\dT/.test(value as string) && isTime(Date.parse(value as string));
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const oneOf =
  (...values: unknown[]): Test =>
  (value) =>
    values.includes(value);
const shape =
  (fields: Record<string, Test>): Test =>
  (value) =>
    isRecord(value) && misfit(value, fields) === undefined;
const isPlace: Test = (value) => Array.isArray(value) && isText(value[0]) && isCount(value[1]);
const isError: Test = (value) => shape({ name: isText, message: isText, cause: optional(isError) })(value);
const isStatus = oneOf("queued", "running", "waiting", "completed", "stalled", "failed", "cancelled");

const misfit = (line: Line, fields: Record<string, Test>) =>
  Object.keys(fields).find((name) => !fields[name]?.(line[name]));

/** The fields of `detail` that each type of event cannot do without. `value` stands for its payload or reference. */
const NEEDS: Record<EventType, string> = {
  AssistantInvoke: "",
  AssistantRespond: "",
  AssistantFailed: "error",
  WorkflowInvoke: "",
  WorkflowRespond: "",
  WorkflowFailed: "error",
  NodeInvoke: "value",
  NodeRespond: "",
  NodeFailed: "error",
  PromptBuilt: "value",
  ToolInvoke: "",
  ToolRespond: "",
  ToolFailed: "error",
  ValueYielded: "invocationId position value",
  ConsumeFromTopic: "invocationId offset",
  PublishToTopic: "offset value",
  SubscriptionReleased: "slot",
  StepCompleted: "invocationId unit",
  CacheHit: "invocationId",
  StepReused: "invocationId",
  Log: "message",
  WaitOpened: "waitId kind",
  WaitAnswered: "waitId",
  WaitClosed: "waitId outcome",
  SignalReceived: "",
  AbortRequested: "invocationId",
  RequestRefused: "requestId",
  BranchAborted: "invocationId",
  ChildRunStarted: "invocationId unit childId",
  ChildRunSettled: "invocationId unit childId status usage",
  RunForked: "from",
  TurnStarted: "",
  TurnJoined: "runId",
  MessageSent: "from runId value",
  MessageWithdrawn: "from",
  MessageJoined: "invocationId from runId value",
  CancelRequested: "",
  TextStopped: "invocationId value",
  HistoryTrimmed: "invocationId window view",
  RunWaiting: "",
  RunResumed: "",
};

const DETAIL: Record<string, Test> = {
  ...Object.fromEntries(
    "invocationId unit callId waitId requestId childId topic model message outcome"
      .split(" ")
      .map((name) => [name, isText]),
  ),
  ...Object.fromEntries("offset attempt branch position steps".split(" ").map((name) => [name, isCount])),
  ...Object.fromEntries("runId summaryId".split(" ").map((name) => [name, isName])),
  earlier: shape({
    last: isName,
    turns: isCount,
    cuts: optional(listOf(isPlace)),
    summaries: optional(listOf(isName)),
  }),
  view: shape({ turns: isCount, plain: optional(isCount), brief: optional(isCount), summary: optional(isName) }),
  whenBusy: oneOf("queue", "reject", "interrupt", "steer"),
  prepared: shape({ functions: listOf(isText) }),
  alsoOn: listOf(isName),
  slot: isNumber,
  dueAt: isTime,
  status: isStatus,
  kind: oneOf("question", "approval", "client", "signal", "timer", "child"),
  error: isError,
  cause: isPlace,
  inputs: listOf(isPlace),
  usage: (value) => isRecord(value) && Object.values(value).every(isNumber),
};

const isMark = shape({
  through: isCount,
  conversationId: optional(isName),
  unfinished: optional(listOf(listOf(isCount))),
});

const LINES = {
  header: { assistantRequestId: isName, runs: isCount, version: isCount },
  manifest: {
    manifestId: isName,
    manifest: shape({
      nodes: listOf(shape({ name: isName, publishTo: listOf(isName) })),
      topics: listOf(shape({ name: isName, kind: isText })),
    }),
  },
  run: {
    ...Object.fromEntries("run invokeId conversationId assistant".split(" ").map((name) => [name, isName])),
    ...Object.fromEntries("userId parentId manifestId".split(" ").map((name) => [name, optional(isName)])),
    turn: optional(isCount),
    follows: optional(listOf(isName)),
    status: isStatus,
    createdAt: isDate,
    events: isCount,
    metadata: optional(isRecord),
  },
  event: {
    eventType: (value) => isText(value) && Object.hasOwn(NEEDS, value as string),
    name: isName,
    timestamp: isDate,
    eventId: optional(isName),
    detail: optional(isRecord),
  },
} satisfies Record<string, Record<string, Test>>;

/** Throws if a line lacks a field or has one of the wrong type. */
export function checkLine(kind: keyof typeof LINES, line: Line): void {
  const field = misfit(line, LINES[kind]) ?? (kind === "event" ? misfitInEvent(line) : undefined);
  if (field) throw new Error(`its field ${quote(field)} is missing or wrong`);
}

function misfitInEvent({ eventType, detail = {}, payload, ref }: Line): string | undefined {
  const fields: Line = { ...(detail as Line), value: payload === undefined ? ref : true };
  const needed = NEEDS[eventType as EventType].split(" ").filter(Boolean);
  const tests: Record<string, Test> = {
    ...DETAIL,
    history: eventType === "AssistantInvoke" || eventType === "TurnStarted" ? isMark : listOf(isCount),
  };
  const field =
    needed.find((name) => fields[name] === undefined) ??
    Object.keys(tests).find((name) => fields[name] !== undefined && !tests[name]?.(fields[name]));
  return field && (field === "value" ? "payload" : `detail.${field}`);
}
