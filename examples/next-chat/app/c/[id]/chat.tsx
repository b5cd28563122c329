"use client";

import { Chat as SdkChat, useChat } from "@ai-sdk/react";
import {
  DefaultChatTransport,
  lastAssistantMessageIsCompleteWithApprovalResponses,
  lastAssistantMessageIsCompleteWithToolCalls,
} from "ai";
import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { type ChatMessage, Message, textIn } from "./message";

// With `latest`, a page that reconnects also gets an answer that ended while it was away.
const transport = new DefaultChatTransport({ api: "/api/chat/support?latest=true" });

// Version 6 of `useChat` repeats text after a lost connection, unless it is given a chat that was made outside it.
function createChat(id: string, messages: ChatMessage[], onFirstAnswer: () => void) {
  const chat: SdkChat<ChatMessage> = new SdkChat({
    id,
    messages,
    transport,
    sendAutomaticallyWhen: (state) =>
      lastAssistantMessageIsCompleteWithApprovalResponses(state) || lastAssistantMessageIsCompleteWithToolCalls(state),
    onToolCall({ toolCall: { toolName: tool, toolCallId } }) {
      if (tool === "local_time") void chat.addToolOutput({ tool, toolCallId, output: new Date().toString() });
    },
    onFinish: ({ messages, isError }) => !isError && messages.length <= 2 && onFirstAnswer(),
  });
  return chat;
}

export function Chat({ id, stored }: { id: string; stored: ChatMessage[] }) {
  // A refresh brings a new conversation's title to the list.
  const router = useRouter();
  const [created] = useState(() => createChat(id, stored, () => router.refresh()));
  const chat = useChat({ chat: created });
  const { messages, status, error, resumeStream } = chat;
  const [draft, setDraft] = useState<{ text: string; messageId?: string }>({ text: "" });
  // Text that is typed before React has taken the page over would be lost.
  const [isHydrated, setHydrated] = useState(false);
  useEffect(() => setHydrated(true), []);

  // An answer that is unfinished and has no stream: the page was just loaded, or the server went away.
  const isStreaming = status === "submitted" || status === "streaming";
  const isUnfinished = ["queued", "running"].includes(messages.at(-1)?.metadata?.status ?? "");
  useEffect(() => {
    if (isStreaming || !isUnfinished) return;
    const timer = setTimeout(resumeStream, error ? 1000 : 0);
    return () => clearTimeout(timer);
  }, [isStreaming, isUnfinished, error, resumeStream]);

  // The page was loaded while a turn waited for its function, which only a stream calls.
  const waited = stored
    .at(-1)
    ?.parts.some((part) => part.type === "tool-local_time" && part.state === "input-available");
  useEffect(() => void (waited && resumeStream()), [waited, resumeStream]);

  function send(form: FormData) {
    const files = new DataTransfer();
    for (const file of form.getAll("files")) if (file instanceof File && file.name) files.items.add(file);
    void chat.sendMessage({ ...draft, files: files.files });
    setDraft({ text: "" });
  }

  // The SDK's own `stop` only hangs up, and the answer would go on.
  const stop = () => fetch(`/api/chat/support/${encodeURIComponent(id)}/stop`, { method: "POST" });
  const isBusy = isStreaming || isUnfinished;

  return (
    <main>
      <div className="scroller">
        <div role="log">
          {messages.map((message) => (
            <Message key={message.id} message={message} onApproval={chat.addToolApprovalResponse}>
              {isBusy ? null : message.role === "user" ? (
                <button type="button" onClick={() => setDraft({ text: textIn(message), messageId: message.id })}>
                  Edit
                </button>
              ) : (
                <button type="button" onClick={() => chat.regenerate({ messageId: message.id })}>
                  Regenerate
                </button>
              )}
            </Message>
          ))}
          {error && isUnfinished && <p role="status">Reconnecting…</p>}
          {error && !isUnfinished && !messages.at(-1)?.metadata?.error && <p role="alert">{error.message}</p>}
        </div>
      </div>
      <form action={send}>
        <input
          aria-label="Message"
          placeholder="Where is order 1042?"
          required
          disabled={!isHydrated}
          value={draft.text}
          onChange={({ target }) => setDraft({ ...draft, text: target.value })}
        />
        <input aria-label="Attachments" type="file" name="files" accept="image/*,application/pdf" multiple />
        {draft.messageId && (
          <button type="button" onClick={() => setDraft({ text: "" })}>
            Discard
          </button>
        )}
        {isBusy && (
          <button type="button" onClick={stop}>
            Stop
          </button>
        )}
        <button type="submit" disabled={isBusy}>
          {draft.messageId ? "Save" : "Send"}
        </button>
      </form>
    </main>
  );
}
