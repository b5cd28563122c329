import { useEffect, useRef } from "react";
import { RequestError } from "../api/client.ts";
import { useAssistants } from "../api/queries.ts";
import { ChatPage } from "../chat/chat-page.tsx";
import { ComparePage } from "../compare/compare-page.tsx";
import { Arrowheads } from "../graph/run-graph.tsx";
import { InboxPage, useInbox } from "../inbox/inbox-page.tsx";
import { OverviewPage } from "../overview/overview-page.tsx";
import { ReportPage } from "../report/report-page.tsx";
import { RunPage } from "../run/run-page.tsx";
import { RunsPage } from "../runs/runs-page.tsx";
import { capitalized } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Boundary, Empty } from "../ui/placeholders.tsx";
import { hrefOf, type Route, useRoute } from "./route.ts";
import { ThemeToggle } from "./theme-toggle.tsx";
import { TokenForm } from "./token-form.tsx";

const SECTIONS = [
  ["runs", "runs"],
  ["chat", "chat"],
  ["inbox", "inbox"],
  ["overview", "chart"],
  ["reports", "compare"],
] as const;

function Page({ path: [section = "runs", first, second], params }: Route) {
  if (section === "runs")
    return first === undefined ? <RunsPage params={params} /> : <RunPage id={first} params={params} />;
  if (section === "chat") return <ChatPage name={first} conversationId={second} branch={params.branch} />;
  if (section === "inbox") return <InboxPage />;
  if (section === "overview") return <OverviewPage params={params} />;
  if (section === "reports") return <ReportPage />;
  if (section === "compare" && first && second) return <ComparePage a={first} b={second} />;
  return (
    <Empty icon="alert" title="There is no such page">
      <a href={hrefOf(["runs"])}>Go to the runs</a>
    </Empty>
  );
}

function InboxCount() {
  const { data = [], hasNextPage } = useInbox();
  return data.length > 0 && <span className="badge">{`${data.length}${hasNextPage ? "+" : ""}`}</span>;
}

export function App() {
  const route = useRoute();
  const [section = "runs", subject] = route.path;
  const page = hrefOf(route.path);
  // Read every few seconds on every page, so it also tells whether the server is there and wants a token.
  const { error, errorUpdatedAt, dataUpdatedAt } = useAssistants();
  const failure = useRef<Error | null>(null);
  // A query forgets its error while it asks again.
  failure.current = errorUpdatedAt > dataUpdatedAt ? (error ?? failure.current) : null;
  const status = failure.current instanceof RequestError ? failure.current.status : undefined;
  const main = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new page takes the focus, as a loaded one would
  useEffect(() => main.current?.focus(), [page]);
  return (
    <>
      <title>{[subject, capitalized(section), "Topica"].filter(Boolean).join(" · ")}</title>
      <header className="top-bar">
        <a className="line brand" href={hrefOf(["runs"])}>
          <img src="./icon.svg" alt="" width={22} height={22} /> Topica
        </a>
        <nav className="line" aria-label="Sections">
          {SECTIONS.map(([name, icon]) => (
            <a key={name} className="tab" href={hrefOf([name])} aria-current={name === section ? "page" : undefined}>
              <Icon name={icon} /> {capitalized(name)} {name === "inbox" && <InboxCount />}
            </a>
          ))}
        </nav>
        <span className="push" role="status">
          {status === 0 && (
            <span className="pill" data-state="failed">
              Server not reachable
            </span>
          )}
        </span>
        <ThemeToggle />
      </header>
      <main key={page} ref={main} tabIndex={-1}>
        <Boundary>{status === 401 ? <TokenForm /> : <Page {...route} />}</Boundary>
      </main>
      <Arrowheads />
    </>
  );
}
