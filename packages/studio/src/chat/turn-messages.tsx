import { useMemo } from "react";
import { isActive } from "../api/queries.ts";
import type { Wait } from "../api/types.ts";
import { Icon } from "../ui/icon.tsx";
import { Status } from "../ui/status.tsx";
import { useFirst } from "../ui/use-first.tsx";
import { Markdown } from "../values/markdown.tsx";
import { type Message, messagesIn, type ToolCall, textOf } from "../values/messages.ts";
import { Reasoning, Text, ValueView } from "../values/value-view.tsx";
import { useStream } from "./use-stream.ts";
import type { ChatTurn } from "./use-turns.ts";

/** A typed value is a message of its JSON. Returns that value, or `undefined` for any other text. */
function typedValueIn(text: string): unknown {
  if (!/^[[{]/.test(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    // What would be shown otherwise than it was written, such as a number of 20 digits, stays text.
    return JSON.stringify(value).replace(/\s/g, "") === text.replace(/\s/g, "") ? value : undefined;
  } catch {
    return undefined;
  }
}

function Said({ text, as: Words }: { text: string; as: typeof Text | typeof Markdown }) {
  const value = useMemo(() => typedValueIn(text), [text]);
  return value === undefined ? <Words text={text} /> : <ValueView value={value} />;
}

function stateOf(call: ToolCall, result: Message | undefined, turn: ChatTurn, waits: readonly Wait[]): string {
  if (result?.isError) return textOf(result).startsWith("The call was declined") ? "declined" : "failed";
  if (result) return "done";
  if (turn.status === "waiting" || waits.some(({ callId }) => callId === call.id)) return "waiting";
  return isActive(turn) ? "running" : "unfinished";
}

function CallView({ call, result, state }: { call: ToolCall; result: Message | undefined; state: string }) {
  return (
    <details className="chat-call" aria-label={`Call of ${call.name}`}>
      <summary className="line">
        <Icon name="right" size={13} />
        <code className="json-literal">{call.name}</code>
        <code className="clip muted">{call.arguments.slice(0, 200)}</code>
        <span className="push" />
        <Status state={state} />
      </summary>
      <div className="stack">
        <h3>Arguments</h3>
        <Said text={call.arguments} as={Text} />
        {result && <h3>Result</h3>}
        {result && <Said text={textOf(result)} as={Text} />}
      </div>
    </details>
  );
}

function Answer({ text, reasoning }: { text: string; reasoning: string | undefined }) {
  return (
    <>
      {reasoning && <Reasoning text={reasoning} />}
      {text && (
        <div className="answer">
          <Said text={text} as={Markdown} />
        </div>
      )}
    </>
  );
}

/** The text of the steps whose messages have yet to be read from the log. */
function Streaming({ turn }: { turn: ChatTurn }) {
  const stored = turn.messages.filter(({ role }) => role === "assistant");
  return [...useStream(turn.assistantRequestId)].map(([step, { text, reasoning }]) => {
    const isStored = stored.some(
      (message) => textOf(message).startsWith(text) && (message.reasoning ?? "").startsWith(reasoning),
    );
    return !isStored && <Answer key={step} text={text} reasoning={reasoning} />;
  });
}

/** An open question is shown with its form, and so not as a message too. */
function isAsked(text: string, waits: readonly Wait[]): boolean {
  return waits.some(({ kind, data }) => {
    const words = typeof data === "string" ? data : (messagesIn(data)?.map(textOf).join("\n") ?? JSON.stringify(data));
    return kind === "question" && words === text;
  });
}

/** What was said in a turn, in order, with each call's result inside that call. */
export function TurnMessages({ turn, waits }: { turn: ChatTurn; waits: readonly Wait[] }) {
  const results = new Map(
    turn.messages.filter(({ role }) => role === "tool").map((result) => [result.toolCallId, result]),
  );
  const [shown, more] = useFirst(
    turn.messages.filter(({ role }) => role !== "tool"),
    100,
  );
  return (
    <div className="stack" aria-live="polite" aria-busy={isActive(turn)}>
      {shown.map((message) => {
        const text = textOf(message);
        return message.role === "assistant" ? (
          <div key={message.id} className="stack spoken">
            <Answer text={isAsked(text, waits) ? "" : text} reasoning={message.reasoning} />
            {message.toolCalls?.map((call) => {
              const result = results.get(call.id);
              return <CallView key={call.id} call={call} result={result} state={stateOf(call, result, turn, waits)} />;
            })}
          </div>
        ) : (
          <div key={message.id} className="bubble">
            {message.role === "system" && <h3>System</h3>}
            <Said text={text} as={Text} />
          </div>
        );
      })}
      {more}
      {isActive(turn) && <Streaming turn={turn} />}
    </div>
  );
}
