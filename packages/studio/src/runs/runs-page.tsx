import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { get } from "../api/client.ts";
import { isFinal, POLL_MS } from "../api/queries.ts";
import type { RunInfo } from "../api/types.ts";
import { durationOf, tokensOf } from "../run/rows.ts";
import { go, hrefOf, type Params, runHref, setParams } from "../shell/route.ts";
import { formatAge, formatCount, formatDuration, formatMoment } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Empty, Loaded } from "../ui/placeholders.tsx";
import { Status } from "../ui/status.tsx";
import { StatusFilter, TextFilter } from "./filters.tsx";

const PAGE = 25;

function RunRow({ run, ticked, onTick }: { run: RunInfo; ticked: boolean; onTick(): void }) {
  const { assistantRequestId: id, conversationId } = run;
  // The server reads a run's whole log for this, so it is asked once for each status and not with each poll.
  const { data: preview } = useQuery({
    queryKey: ["preview", run.invokeId, run.status],
    queryFn: () => get("GET /api/runs/:id/preview", [id]),
    placeholderData: keepPreviousData,
    staleTime: isFinal(run) ? "static" : 0,
  });
  return (
    <tr className="opens" onClick={({ target }) => (target as Element).closest("a, input") || go(runHref(id))}>
      <td>
        <input type="checkbox" aria-label={`Compare ${id}`} checked={ticked} onChange={onTick} />
      </td>
      <td className="clip">
        <a className="run-link" href={runHref(id)} title={id}>
          <strong>{run.assistant}</strong>
        </a>
      </td>
      <td className="clip" title={preview?.input}>
        {preview?.input}
      </td>
      <td className="clip muted" title={preview?.output}>
        {preview && (preview.output || "–")}
      </td>
      <td>
        <Status state={run.status} />
      </td>
      <td>
        {conversationId !== id && (
          <a
            className="button quiet square"
            href={hrefOf(["runs"], { conversation: conversationId })}
            aria-label={`Show the runs of ${conversationId}`}
            title={`Show the runs of ${conversationId}`}
          >
            <Icon name="chat" />
          </a>
        )}
      </td>
      <td className="number">{formatDuration(durationOf(run))}</td>
      <td className="number">{tokensOf(run) > 0 ? formatCount(tokensOf(run)) : <span className="muted">–</span>}</td>
      <td className="number muted" title={formatMoment(run.createdAt)}>
        {formatAge(run.createdAt)}
      </td>
    </tr>
  );
}

export function RunsPage({ params }: { params: Params }) {
  const filter = {
    status: params.status,
    assistant: params.assistant,
    conversationId: params.conversation,
    search: params.search?.trim(),
  };
  // The cursors of the pages so far, so that the way back is in the address too.
  const cursors = params.pages?.split(" ") ?? [];
  const turnTo = (pages: string[]) => setParams({ pages: pages.join(" ") }, "push");
  const list = useQuery({
    queryKey: ["runs", filter, cursors.at(-1)],
    queryFn: () => get("GET /api/runs", [], { ...filter, limit: PAGE, cursor: cursors.at(-1) }),
    refetchInterval: POLL_MS,
    placeholderData: keepPreviousData,
  });
  const [ticked, setTicked] = useState<string[]>([]);
  const tick = (id: string) =>
    setTicked(ticked.includes(id) ? ticked.filter((each) => each !== id) : [...ticked.slice(-1), id]);
  const next = list.isPlaceholderData ? undefined : list.data?.nextCursor;
  return (
    <div className="page stack loose">
      <header className="line wrap">
        <h1>Runs</h1>
        {ticked.length > 0 && (
          <button
            type="button"
            className="button"
            disabled={ticked.length < 2}
            onClick={() => go(hrefOf(["compare", ...ticked]))}
          >
            <Icon name="compare" /> {ticked.length < 2 ? "Tick one more" : "Compare"}
          </button>
        )}
        <span className="push" />
        <TextFilter name="search" label="Search ids" params={params} />
        <TextFilter
          name="assistant"
          label="Assistant"
          params={params}
          suggestions={list.data?.runs.map((run) => run.assistant) ?? []}
        />
        <TextFilter name="conversation" label="Conversation" params={params} />
        <StatusFilter params={params} />
      </header>
      <div className="card scrolls">
        <Loaded query={list}>
          {({ runs }) =>
            runs.length > 0 ? (
              <table className="table runs" aria-label="Runs">
                <thead>
                  <tr>
                    <th>
                      <span className="unseen">Compare</span>
                    </th>
                    <th>Assistant</th>
                    <th>Input</th>
                    <th>Output</th>
                    <th>Status</th>
                    <th>
                      <span className="unseen">Conversation</span>
                    </th>
                    <th className="number">Duration</th>
                    <th className="number">Tokens</th>
                    <th className="number">Started</th>
                  </tr>
                </thead>
                <tbody>
                  {runs.map((run) => (
                    <RunRow
                      key={run.assistantRequestId}
                      run={run}
                      ticked={ticked.includes(run.assistantRequestId)}
                      onTick={() => tick(run.assistantRequestId)}
                    />
                  ))}
                </tbody>
              </table>
            ) : Object.values(params).some(Boolean) ? (
              <Empty icon="runs" title="No run matches">
                <a href={hrefOf(["runs"])}>Clear the filters</a>
              </Empty>
            ) : (
              <Empty icon="runs" title="No runs yet">
                Invoke an assistant that uses this store, and its run appears here at once.
              </Empty>
            )
          }
        </Loaded>
      </div>
      {(next || cursors.length > 0) && (
        <nav className="line" aria-label="Pages">
          <span className="muted">Page {cursors.length + 1}</span>
          <button
            type="button"
            className="button push"
            disabled={cursors.length === 0}
            onClick={() => turnTo(cursors.slice(0, -1))}
          >
            Newer
          </button>
          <button type="button" className="button" disabled={!next} onClick={() => next && turnTo([...cursors, next])}>
            Older
          </button>
        </nav>
      )}
    </div>
  );
}
