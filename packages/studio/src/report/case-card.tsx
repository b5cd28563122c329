import { tokensOf } from "../run/rows.ts";
import { formatCost, formatCount } from "../ui/format.ts";
import { Facts, Section, Status } from "../ui/status.tsx";
import { Text, ValueView } from "../values/value-view.tsx";
import type { CaseResult, ReportCase } from "./report.ts";

export const formatScore = (score: number): string => String(Number(score.toFixed(3)));

function Result({ title, result }: { title: string; result: CaseResult }) {
  const { output, calls, error, scores, usage } = result;
  const reasons = new Map(Object.entries(result.reasons ?? {}));
  return (
    <Section title={title}>
      {(output !== undefined || !error) && <ValueView value={output} />}
      {error && (
        <div className="notice" data-state="failed">
          <Text text={error} />
        </div>
      )}
      {calls.length > 0 && (
        <Text json text={calls.map((call) => `${call.name}(${JSON.stringify(call.arguments) ?? ""})`).join("\n")} />
      )}
      {Object.entries(scores).map(([name, score]) => (
        <p key={name} className="prose">
          {name} <strong>{formatScore(score)}</strong> <span className="muted">{reasons.get(name)}</span>
        </p>
      ))}
      {usage.modelCalls > 0 && (
        <Facts of={{ Tokens: formatCount(tokensOf({ usage })), Cost: formatCost(usage.costUsd) }} />
      )}
    </Section>
  );
}

/** One case: its input, and then the old or expected output beside the new one. */
export function CaseCard({ shown }: { shown: ReportCase }) {
  const { assistantRequestId, name = assistantRequestId, outcome, input, expected, old } = shown;
  return (
    <article className="card padded stack" aria-label={name}>
      <header className="line">
        <h2 className="clip">{name}</h2>
        <Status state={outcome} />
      </header>
      <Section title="Input">
        <ValueView value={input} />
      </Section>
      <div className="sides case-sides">
        {old ? (
          <Result title="Old" result={old} />
        ) : (
          <Section title="Expected">
            <ValueView value={expected} />
          </Section>
        )}
        <Result title={old ? "New" : "Output"} result={shown} />
      </div>
    </article>
  );
}
