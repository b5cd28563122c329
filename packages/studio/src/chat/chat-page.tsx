import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { isActive, traceQuery, useAssistants } from "../api/queries.ts";
import type { AssistantInfo } from "../api/types.ts";
import { RunGraph } from "../graph/run-graph.tsx";
import { Waterfall } from "../run/waterfall.tsx";
import { go, hrefOf, runHref } from "../shell/route.ts";
import { Icon } from "../ui/icon.tsx";
import { Empty, Loaded } from "../ui/placeholders.tsx";
import { Composer } from "./composer.tsx";
import { ConversationList } from "./conversation-list.tsx";
import { TurnView } from "./turn-view.tsx";
import { useTurns } from "./use-turns.ts";

const newConversationId = () => `chat-${crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36)}`;

interface Address {
  readonly name: string | undefined;
  readonly conversationId: string | undefined;
  /** A run on the branch to show. Default: the current branch. */
  readonly branch: string | undefined;
}

function HowToChat({ name }: { name: string | undefined }) {
  return (
    <>
      To chat, start the studio with <code>topica dev module.ts</code>, where the module exports{" "}
      {name ?? "your assistants"}.
    </>
  );
}

export function ChatPage({ name, conversationId, branch }: Address) {
  const query = useAssistants();
  const assistant = query.data?.assistants.find((each) => name === undefined || each.name === name);
  useEffect(() => {
    if (assistant && !conversationId) go(hrefOf(["chat", assistant.name, newConversationId()]), "replace");
  }, [assistant, conversationId]);
  return (
    <Loaded query={query}>
      {({ assistants }) => (
        <div className="chat-page">
          <ConversationList current={conversationId} />
          {name && conversationId ? (
            <Chat assistants={assistants} name={name} conversationId={conversationId} branch={branch} />
          ) : (
            <div className="card pane no-conversation">
              {!assistant && (
                <Empty icon="chat" title="Choose a conversation to read">
                  <HowToChat name={name} />
                </Empty>
              )}
            </div>
          )}
        </div>
      )}
    </Loaded>
  );
}

interface ChatProps {
  readonly assistants: readonly AssistantInfo[];
  readonly name: string;
  readonly conversationId: string;
  readonly branch: string | undefined;
}

/** A conversation beside the graph and the steps of its last turn. Without the assistant's code, it can only be read. */
function Chat({ assistants, name, conversationId, branch }: ChatProps) {
  const assistant = assistants.find((each) => each.name === name);
  const turns = useTurns(conversationId, branch);
  const last = turns.data?.at(-1);
  const busy = last !== undefined && isActive(last);
  const { data: trace } = useQuery({ ...traceQuery(last?.assistantRequestId ?? ""), enabled: last !== undefined });
  const manifest = trace?.run.manifest ?? assistant?.manifest;
  return (
    <>
      <div className="card pane conversation">
        <header className="line toolbar">
          <h1 className="unseen">Chat</h1>
          <select
            className="input"
            aria-label="Assistant"
            value={name}
            onChange={({ target }) => go(hrefOf(["chat", target.value]))}
          >
            {!assistant && <option>{name}</option>}
            {assistants.map((each) => (
              <option key={each.name}>{each.name}</option>
            ))}
          </select>
          {assistant && (
            <a className="button quiet push" href={hrefOf(["chat", name])}>
              <Icon name="plus" /> New chat
            </a>
          )}
        </header>
        <div className="transcript">
          <Loaded query={turns}>
            {(list) =>
              list.length === 0 ? (
                <Empty icon="chat" title={name}>
                  {assistant && (assistant.description ?? "Start a run, and watch it move through the graph.")}
                </Empty>
              ) : (
                <div className="stack loose">
                  {turns.hasNextPage && (
                    <button type="button" className="button" onClick={() => turns.fetchNextPage()}>
                      Show earlier turns
                    </button>
                  )}
                  <ol className="stack loose" aria-label="Conversation">
                    {list.map((turn) => (
                      <TurnView key={turn.assistantRequestId} {...{ turn, conversationId, assistants, busy }} />
                    ))}
                  </ol>
                </div>
              )
            }
          </Loaded>
        </div>
        {assistant ? (
          <Composer
            assistant={assistant}
            conversationId={conversationId}
            userId={last?.userId}
            follows={branch && last?.assistantRequestId}
            busy={busy || turns.isPlaceholderData}
          />
        ) : (
          <p className="composer muted">
            <HowToChat name={name} />
          </p>
        )}
      </div>
      <div className="card pane">{manifest && <RunGraph manifest={manifest} trace={trace} />}</div>
      <div className="card pane">
        {trace ? (
          <Waterfall
            key={trace.run.assistantRequestId}
            trace={trace}
            onOpen={(runId, step) => go(runHref(runId, { step }))}
          />
        ) : (
          <Empty icon="runs" title="No steps yet">
            The steps of the latest turn appear here.
          </Empty>
        )}
      </div>
    </>
  );
}
