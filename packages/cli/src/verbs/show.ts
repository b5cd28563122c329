import { type EventStore, inspectRun, type RunInspection, type Step, type StepDetail } from "@topica/core";
import { toPlainJson } from "@topica/core/internal";
import { admissionOf, errorOf, skimRun } from "@topica/core/runtime";
import type { Session } from "../session/session.ts";
import { tellWaits } from "../session/waits.ts";
import { out } from "../terminal/screen.ts";
import { counted, display, duration, oneLine, preview, safe, timeOf, tokensOf } from "../terminal/text.ts";

interface Tree {
  readonly label: string;
  readonly branches: readonly Tree[];
}

const DEFAULT_STEPS = 200;

export async function show(
  session: Session,
  options: { all?: boolean; events?: boolean },
  id: string,
  step?: string,
): Promise<void> {
  const store = await session.open("read");
  const run = await inspectRun(store, id);
  const { json } = session.options;
  if (options.events) {
    const events = await store.getAgentEvents(id);
    if (json) return out.json(events);
    const rows = events.map((event) => [
      String(event.sequence),
      event.timestamp,
      oneLine(event.eventType),
      oneLine(event.name),
    ]);
    return out.table(["#", "TIME", "EVENT", "NAME"], rows);
  }
  if (step !== undefined) return json ? out.json(run.step(step)) : printStep(run.step(step));
  const result = run.result();
  const error = errorOf(run);
  if (json) return out.json({ ...run.info, input: run.input, ...result, error, steps: run.steps() });
  const limit = options.all ? Infinity : DEFAULT_STEPS;
  out.line(draw(await treeOf(store, run, limit)).join("\n"));
  out.line(`\n${out.paint("dim", "input ")} ${preview(run.input)}`);
  for (const output of result.outputs.slice(0, limit)) out.line(`${out.paint("dim", "output")} ${preview(output)}`);
  if (result.outputs.length > limit) out.line(`… ${counted(result.outputs.length - limit, "more output")}`);
  if (error) out.line(`${out.paint("red", "error ")} ${safe(error.message)}`);
  const { isPending, joinedRun } = admissionOf(run);
  if ((isPending && result.status === "queued") || joinedRun !== undefined)
    out.line(safe(run.explain().reasons[0] ?? ""));
  tellWaits(session, id, result.waiting);
}

function facts(
  { status, start, end, tokens, error }: Pick<Step, "status" | "start" | "end" | "tokens" | "error">,
  ...more: unknown[]
): string {
  const measured = [end !== undefined && duration(end - start), tokens && counted(tokens, "token"), ...more].filter(
    Boolean,
  );
  return [out.status(status), out.paint("dim", measured.join(", ")), error && oneLine(error)]
    .filter(Boolean)
    .join("  ");
}

const stepLabel = (step: Omit<Step, "calls">): string =>
  `${out.paint("dim", `#${step.index}`)} ${oneLine(step.node)}  ${facts(step, step.source && `from the ${step.source === "fork" ? "original run" : "cache"}`)}`;

async function treeOf(store: EventStore, run: RunInspection, limit: number): Promise<Tree> {
  const { info } = run;
  const steps = run.steps();
  const branches: Tree[] = [];
  for (const step of steps.slice(0, limit)) {
    const calls: Tree[] = [];
    for (const call of step.calls ?? []) {
      const isStored = call.kind === "child" && (await store.getRun(call.name))?.parentId === info.assistantRequestId;
      const label = `${call.kind === "attempt" ? "" : `${call.kind} `}${oneLine(call.name)}  ${facts(call)}`;
      calls.push(isStored ? await treeOf(store, await skimRun(store, call.name), limit) : { label, branches: [] });
    }
    branches.push({ label: stepLabel(step), branches: calls });
  }
  if (steps.length > limit)
    branches.push({ label: `… ${counted(steps.length - limit, "more step")}. --all shows them.`, branches: [] });
  const tokens = tokensOf(info.usage);
  const measured = [
    timeOf(info),
    tokens && counted(tokens, "token"),
    info.usage.costUsd && `$${info.usage.costUsd.toFixed(4)}`,
  ];
  const name = `${out.paint("bold", oneLine(info.assistant))} ${oneLine(info.assistantRequestId)}`;
  return {
    label: `${name}  ${out.status(info.status)}  ${out.paint("dim", measured.filter(Boolean).join(", "))}`,
    branches,
  };
}

function draw({ label, branches }: Tree): string[] {
  const below = branches.flatMap((branch, at) => {
    const [first, rest] = at === branches.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return draw(branch).map((line, row) => (row === 0 ? first : rest) + line);
  });
  return [label, ...below];
}

function printStep(step: StepDetail): void {
  const section = (title: string, text: string) =>
    out.line(`\n${out.paint("bold", title)}\n${safe(text).replace(/^/gm, "  ")}`);
  out.line(`${stepLabel(step)}  ${out.paint("dim", oneLine(step.id))}`);
  section("input", display(step.input, 2));
  for (const { kind, name, input, output, failure, trimmed, summary, prepared } of step.calls.filter(
    (call) => call.kind !== "tool",
  )) {
    const title = oneLine(kind === "attempt" ? name : `${summary ? "summary by " : ""}${kind} ${name}`);
    if (prepared) section(`${title}: chosen for this call`, toPlainJson(prepared));
    if (kind === "model" && Array.isArray(input)) {
      section(
        `${title}: prompt${trimmed ? ", trimmed to fit the window" : ""}`,
        input.map((message) => `${message?.role}: ${display([message])}`).join("\n"),
      );
    } else if (input !== undefined) section(`${title}: input`, display(input, 2));
    section(`${title}: ${failure ? "error" : "result"}`, failure?.message ?? display(output, 2));
  }
  for (const { message, data } of step.logs)
    section("log", data === undefined ? message : `${message} ${toPlainJson(data)}`);
  if (step.status !== "done" && step.output !== undefined)
    section("said before it was stopped", display(step.output, 2));
  if (step.failure) section("error", step.failure.stack ?? step.failure.message);
  for (const { topic, data } of step.published) section(`published to ${oneLine(topic)}`, display(data, 2));
}
