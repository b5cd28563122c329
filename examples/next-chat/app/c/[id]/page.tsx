import { headers } from "next/headers";
import type { Api } from "topica/server";
import { isScripted } from "@/lib/agent";
import { api } from "@/lib/topica";
import { Chat } from "./chat";
import type { ChatMessage } from "./message";

/** Asks the API in this process, as the user, so the page shows only what they may read. */
async function read<Body>(path: string): Promise<Body> {
  const response = await api.request(path, { headers: { cookie: (await headers()).get("cookie") ?? "" } });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export default async function Conversation({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  const [{ messages }, { conversations }] = await Promise.all([
    read<{ messages: ChatMessage[] }>(`/api/chat/support/${encodeURIComponent(id)}/messages?limit=200`),
    read<Api["GET /api/conversations"]["response"]>("/api/conversations"),
  ]);
  return (
    <>
      <nav>
        <a href="/">+ New chat</a>
        {conversations.map(({ conversationId, title }) => (
          <a
            key={conversationId}
            href={`/c/${encodeURIComponent(conversationId)}`}
            aria-current={conversationId === id ? "page" : undefined}
          >
            {title || "Untitled"}
          </a>
        ))}
        {isScripted && <p>The model is a script. Set OPENAI_API_KEY for a real one.</p>}
      </nav>
      <Chat key={id} id={id} stored={messages} />
    </>
  );
}
