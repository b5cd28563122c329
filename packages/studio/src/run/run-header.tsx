import { useState } from "react";
import { post } from "../api/client.ts";
import { isFinal, type Trace, useAction } from "../api/queries.ts";
import { hrefOf, runHref } from "../shell/route.ts";
import { Dialog } from "../ui/dialog.tsx";
import { formatCost, formatCount, formatDuration, formatMoment } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Refusal } from "../ui/placeholders.tsx";
import { Facts, Status } from "../ui/status.tsx";
import { ExportDialog } from "./export-dialog.tsx";
import { durationOf, tokensOf } from "./rows.ts";

/** A run's name and figures, what can be done with it, and why it is not moving if it is not. */
export function RunHeader({ trace: { run, steps } }: { trace: Trace }) {
  const { assistantRequestId: id, conversationId, status, parentId, forkedFrom, hasCode } = run;
  const [dialog, setDialog] = useState<"export" | "cancel">();
  const close = () => setDialog(undefined);
  const act = useAction((verb: "resume" | "cancel") => post(`POST /api/runs/:id/${verb}`, [id]).finally(close));

  const unfinished = !isFinal(run);
  return (
    <header className="stack">
      <div className="line wrap">
        <h1 className="clip">{run.assistant}</h1>
        <Status state={status} />
        <span className="push" />
        {forkedFrom && (
          <a className="button" href={hrefOf(["compare", forkedFrom.runId, id])}>
            <Icon name="compare" /> Compare with the original
          </a>
        )}
        {!parentId && (
          <a className="button" href={hrefOf(["chat", run.assistant, conversationId])}>
            <Icon name="chat" /> Open chat
          </a>
        )}
        <button type="button" className="button" onClick={() => setDialog("export")}>
          <Icon name="download" /> Export as a test
        </button>
        {unfinished && (
          <button type="button" className="button" onClick={() => setDialog("cancel")}>
            Cancel run
          </button>
        )}
        {/* A run whose process died still reads "running". Resuming a live one only follows it. */}
        {hasCode && unfinished && status !== "waiting" && (
          <button
            type="button"
            className={status === "running" ? "button" : "button primary"}
            disabled={act.isPending}
            onClick={() => act.mutate("resume")}
          >
            <Icon name="play" /> Resume
          </button>
        )}
      </div>
      <Facts
        of={{
          Run: id,
          Conversation: conversationId !== id && (
            <a href={hrefOf(["runs"], { conversation: conversationId })}>{conversationId}</a>
          ),
          Parent: parentId && <a href={runHref(parentId)}>{parentId}</a>,
          Started: formatMoment(run.createdAt),
          Duration: formatDuration(durationOf(run)),
          Steps: formatCount(steps.length),
          Tokens: tokensOf(run) > 0 && formatCount(tokensOf(run)),
          Cost: run.usage.costUsd > 0 && formatCost(run.usage.costUsd),
        }}
      />
      <Refusal error={act.error} />
      {unfinished && (
        <p className="notice reasons" data-state={status} role="status">
          {run.explanation.reasons.join(" ")}
        </p>
      )}
      {dialog === "export" && <ExportDialog run={run} onClose={close} />}
      {dialog === "cancel" && (
        <Dialog title="Cancel this run?" onClose={close}>
          <p className="muted">Its running steps and child runs stop. A cancelled run cannot be resumed.</p>
          <button
            type="button"
            className="button primary push"
            disabled={act.isPending}
            onClick={() => act.mutate("cancel")}
          >
            Cancel it
          </button>
        </Dialog>
      )}
    </header>
  );
}
