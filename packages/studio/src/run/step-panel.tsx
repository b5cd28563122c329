import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { get } from "../api/client.ts";
import type { Trace } from "../api/queries.ts";
import type { StepDetail } from "../api/types.ts";
import { runHref, setParams } from "../shell/route.ts";
import { formatCount, formatDuration } from "../ui/format.ts";
import { Icon, IconButton } from "../ui/icon.tsx";
import { Loaded } from "../ui/placeholders.tsx";
import { Facts, Section, Status } from "../ui/status.tsx";
import { ErrorView, ValueView } from "../values/value-view.tsx";
import { ForkDialog } from "./fork-dialog.tsx";

type Call = StepDetail["calls"][number];

const timeOf = ({ start, end }: Pick<Call, "start" | "end">) => end !== undefined && formatDuration(end - start);

function CallView({ call, open }: { call: Call; open: boolean }) {
  const [shown, setShown] = useState(open);
  return (
    <details className="call" open={shown} onToggle={(event) => setShown(event.currentTarget.open)}>
      <summary className="line">
        <Icon name={shown ? "down" : "right"} size={13} />
        <strong className="clip">{call.name}</strong>
        <span className="tag">{call.summary ? "summary" : call.kind}</span>
        {call.trimmed && (
          <span className="tag" title="Older messages gave way, so that the prompt fits the model's window">
            trimmed
          </span>
        )}
        <span className="push number muted">{timeOf(call)}</span>
        <span className="dot" data-state={call.status} title={call.status} />
      </summary>
      {shown && (
        <div className="stack">
          {call.kind === "child" && <a href={runHref(call.name)}>Open this child run</a>}
          {call.usage && (
            <Facts
              of={{
                "Tokens in": formatCount(call.usage.inputTokens ?? 0),
                "Tokens out": formatCount(call.usage.outputTokens ?? 0),
              }}
            />
          )}
          {call.failure && <ErrorView error={call.failure} />}
          {call.prepared && (
            <Section title="Chosen for this call">
              <ValueView value={call.prepared} />
            </Section>
          )}
          {call.input !== undefined && (
            <Section title={call.kind === "model" ? "Prompt" : "Given"}>
              <ValueView value={call.input} />
            </Section>
          )}
          {call.output !== undefined && (
            <Section title="Answer">
              <ValueView value={call.output} />
            </Section>
          )}
        </div>
      )}
    </details>
  );
}

function StepView({ trace, step }: { trace: Trace; step: StepDetail }) {
  const [forking, setForking] = useState(false);
  const { run } = trace;
  const lastModel = step.calls.findLast(({ kind }) => kind === "model");
  const topics = [...new Set(step.published.map(({ topic }) => topic))].join(", ");
  const source = step.source && { cache: "the cache", fork: "the original run" }[step.source];
  return (
    <>
      <header className="stack">
        <div className="line">
          <h2 className="clip">{step.node}</h2>
          <Status state={step.status} />
          <span className="push" />
          {run.hasCode && (
            <button type="button" className="button" onClick={() => setForking(true)}>
              <Icon name="fork" /> Fork from here
            </button>
          )}
          <IconButton
            icon="close"
            label="Close the step"
            onClick={() => setParams({ step: undefined, in: undefined })}
          />
        </div>
        <Facts
          of={{
            Time: timeOf(step),
            Tokens: step.tokens && formatCount(step.tokens),
            Attempts: step.attempts,
            From: source,
            "Published to": topics,
          }}
        />
      </header>
      {step.failure && (
        <Section title="Error">
          <ErrorView error={step.failure} />
        </Section>
      )}
      <Section title="Input">
        <ValueView value={step.input} />
      </Section>
      {(step.status === "done" || step.output !== undefined) && (
        <Section title="Output">
          <ValueView value={step.output} />
        </Section>
      )}
      {step.logs.length > 0 && (
        <Section title="Logs">
          {step.logs.map(({ time, message, data }, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: logs only grow at the end
            <pre key={at}>
              <span className="muted">{formatDuration(time)}</span> {message}{" "}
              <span className="muted">{JSON.stringify(data)}</span>
            </pre>
          ))}
        </Section>
      )}
      {step.calls.length > 0 && (
        <Section title="Calls">
          {step.calls.map((call, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: calls only grow at the end
            <CallView key={at} call={call} open={call === lastModel} />
          ))}
        </Section>
      )}
      {forking && <ForkDialog run={run} step={step} onClose={() => setForking(false)} />}
    </>
  );
}

/** One step with its values, its logs and the exact prompt of each model call. */
export function StepPanel({ trace, stepId }: { trace: Trace; stepId: string }) {
  const { assistantRequestId: runId } = trace.run;
  const { status, endedAt } = trace.steps.find(({ id }) => id === stepId) ?? {};
  const query = useQuery({
    // A step that has ended changes no more, and one that has not may change with every event.
    queryKey: ["step", runId, stepId, status, endedAt ?? trace.sequence],
    queryFn: () => get("GET /api/runs/:id/steps/:step", [runId, stepId]),
    placeholderData: (previous) => (previous?.id === stepId ? previous : undefined),
  });
  return <Loaded query={query}>{(step) => <StepView key={step.id} trace={trace} step={step} />}</Loaded>;
}
