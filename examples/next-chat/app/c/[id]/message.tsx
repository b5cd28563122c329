import { type ChatAddToolApproveResponseFunction, getToolName, isToolUIPart, type UIMessage } from "ai";
import type { ReactNode } from "react";
import type { UiMetadata } from "topica/server";

export type ChatMessage = UIMessage<UiMetadata>;

type OnApproval = { onApproval: ChatAddToolApproveResponseFunction };

export const textIn = ({ parts }: ChatMessage) => parts.map((part) => (part.type === "text" ? part.text : "")).join("");

const CALL_STATES = {
  "input-streaming": "running",
  "input-available": "running",
  "approval-requested": "needs your approval",
  "approval-responded": "answered",
  "output-available": "done",
  "output-error": "failed",
  "output-denied": "declined",
};

export function Message({ message, onApproval, children }: { message: ChatMessage; children: ReactNode } & OnApproval) {
  const { status, error } = message.metadata ?? {};
  return (
    <article className={message.role}>
      {message.parts.map((part, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: parts have no ids, and are only appended
        <Part key={index} part={part} isStopped={status === "cancelled"} onApproval={onApproval} />
      ))}
      {error && <p role="alert">{error.message}</p>}
      <footer>
        {status === "cancelled" && <span>Stopped</span>}
        {children}
      </footer>
    </article>
  );
}

function Part({
  part,
  isStopped,
  onApproval,
}: { part: ChatMessage["parts"][number]; isStopped: boolean } & OnApproval) {
  // Version 6 of the SDK cannot remove the text of an attempt that was retried, so the server marks it.
  if (part.type === "text") return part.providerMetadata?.topica?.retracted ? null : <p>{part.text}</p>;
  if (part.type === "reasoning") return <p className="aside">{part.text}</p>;
  if (part.type === "file") return <p className="aside">Attached: {part.filename ?? part.mediaType}</p>;
  if (!isToolUIPart(part)) return null;
  const isCutOff = isStopped && !part.state.startsWith("output-");
  return (
    <div className="call">
      <code>
        {getToolName(part)}({JSON.stringify(part.input)})
      </code>
      <span>{isCutOff ? "stopped" : CALL_STATES[part.state]}</span>
      {part.state === "approval-requested" &&
        [true, false].map((approved) => (
          <button key={String(approved)} type="button" onClick={() => onApproval({ id: part.approval.id, approved })}>
            {approved ? "Approve" : "Decline"}
          </button>
        ))}
    </div>
  );
}
