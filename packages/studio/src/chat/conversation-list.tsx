import { useInfiniteQuery } from "@tanstack/react-query";
import { get } from "../api/client.ts";
import { POLL_MS } from "../api/queries.ts";
import { hrefOf } from "../shell/route.ts";
import { formatAge } from "../ui/format.ts";
import { Loaded } from "../ui/placeholders.tsx";
import { lacksConversations } from "./use-turns.ts";

/** The conversations of all assistants and users, the one with the newest turn first. */
export function ConversationList({ current }: { current: string | undefined }) {
  const list = useInfiniteQuery({
    queryKey: ["conversations"],
    queryFn: ({ pageParam }) => get("GET /api/conversations", [], { cursor: pageParam, limit: 25 }),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(({ conversations }) => conversations),
    refetchInterval: ({ state }) => !lacksConversations(state.error) && POLL_MS,
  });
  return (
    <nav className="card conversations stack" aria-label="Conversations">
      <h3>Conversations</h3>
      {lacksConversations(list.error) ? (
        <p className="muted">This store cannot list them.</p>
      ) : (
        <Loaded query={list}>
          {(conversations) =>
            conversations.length === 0 ? (
              <p className="muted">None yet</p>
            ) : (
              <ol>
                {conversations.map(({ conversationId, title, assistant, userId, status, updatedAt }) => (
                  <li key={conversationId}>
                    <a
                      href={hrefOf(["chat", assistant, conversationId])}
                      title={title}
                      aria-current={conversationId === current ? "page" : undefined}
                    >
                      <span className="line">
                        <strong className="clip">{title || conversationId}</strong>
                        {status !== "completed" && (
                          <span className="dot push" data-state={status} role="img" aria-label={status} />
                        )}
                      </span>
                      <span className="clip muted">
                        {[assistant, userId, formatAge(updatedAt)].filter(Boolean).join(" · ")}
                      </span>
                    </a>
                  </li>
                ))}
              </ol>
            )
          }
        </Loaded>
      )}
      {list.hasNextPage && (
        <button type="button" className="button" onClick={() => list.fetchNextPage()}>
          Show older
        </button>
      )}
    </nav>
  );
}
