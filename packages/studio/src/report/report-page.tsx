import { useMutation } from "@tanstack/react-query";
import { useMemo } from "react";
import { tokensOf } from "../run/rows.ts";
import { formatCost, formatCount, plural } from "../ui/format.ts";
import { Empty, Loading, Refusal } from "../ui/placeholders.tsx";
import { Status } from "../ui/status.tsx";
import { useFirst } from "../ui/use-first.tsx";
import { CaseCard, formatScore } from "./case-card.tsx";
import { type Report, readReport, worstFirst } from "./report.ts";

function Total({ label, old, now }: { label: string; old?: string | undefined; now: string }) {
  return (
    <section className="card padded total" aria-label={label}>
      <h3 className="clip">{label}</h3>
      {old !== undefined && <span className="muted">{old} → </span>}
      <strong>{now}</strong>
    </section>
  );
}

function Totals({ summary: { scores, usage, spent, old } }: Pick<Report, "summary">) {
  const oldScores = new Map(Object.entries(old?.scores ?? {}).map(([name, mean]) => [name, formatScore(mean)]));
  return (
    <div className="figures">
      {Object.entries(scores).map(([name, mean]) => (
        <Total key={name} label={`Mean of ${name}`} old={oldScores.get(name)} now={formatScore(mean)} />
      ))}
      <Total label="Model calls" old={old && formatCount(old.usage.modelCalls)} now={formatCount(usage.modelCalls)} />
      <Total label="Tokens" old={old && formatCount(tokensOf(old))} now={formatCount(tokensOf({ usage }))} />
      <Total label="Cost" old={old && formatCost(old.usage.costUsd)} now={formatCost(usage.costUsd)} />
      <Total label="Spent on this report" now={formatCost(spent.costUsd)} />
    </div>
  );
}

function ReportView({ report: { cases, summary }, name }: { report: Report; name: string }) {
  const [shown, more] = useFirst(useMemo(() => worstFirst(cases), [cases]));
  const counts = Object.entries(summary.outcomes)
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => `${formatCount(count)} ${outcome}`);
  return (
    <>
      <div className="line wrap" role="status">
        <h2 className="clip">{name}</h2>
        <Status state={summary.passed ? "passed" : "failed"} />
        <p className="muted">
          {summary.old ? "Backtest" : "Eval"} of {plural(cases.length, "case")}
          {counts.length > 0 && `: ${counts.join(", ")}`}
        </p>
      </div>
      {summary.problems.length > 0 && (
        <p className="notice prose" data-state="failed">
          {summary.problems.join("\n")}
        </p>
      )}
      <Totals summary={summary} />
      {shown.map((each, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes, and two exports may have one id
        <CaseCard key={at} shown={each} />
      ))}
      {more}
    </>
  );
}

/** Shows the report of an eval or a backtest. The file is read in the browser, and is not sent to the server. */
export function ReportPage() {
  const opening = useMutation({ mutationFn: readReport, networkMode: "always" });
  return (
    <div className="page stack loose">
      <header className="line wrap">
        <h1>Reports</h1>
        <label className="button push file-button">
          Open a report
          <input
            type="file"
            className="unseen"
            onChange={({ target }) => {
              const file = target.files?.[0];
              if (file) opening.mutate(file);
              // Choosing the same file again, once it has been rewritten, must count as a change.
              target.value = "";
            }}
          />
        </label>
      </header>
      <Refusal error={opening.error} />
      {opening.isPending && <Loading />}
      {opening.isSuccess && (
        <ReportView key={opening.submittedAt} report={opening.data} name={opening.variables.name} />
      )}
      {opening.isIdle && (
        <Empty icon="compare" title="No report is open">
          Run <code>topica eval</code> or <code>topica backtest</code> with <code>--output report.json</code>, and open
          that file here.
        </Empty>
      )}
    </div>
  );
}
