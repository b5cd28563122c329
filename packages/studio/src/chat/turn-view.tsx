import { useState } from "react";
import { post } from "../api/client.ts";
import { isActive, isFinal, useAction } from "../api/queries.ts";
import type { AssistantInfo } from "../api/types.ts";
import { WaitCard } from "../inbox/wait-card.tsx";
import { durationOf, tokensOf } from "../run/rows.ts";
import { runHref, setParams } from "../shell/route.ts";
import { formatDuration, plural } from "../ui/format.ts";
import { IconButton } from "../ui/icon.tsx";
import { Refusal } from "../ui/placeholders.tsx";
import { Status } from "../ui/status.tsx";
import { ErrorView } from "../values/value-view.tsx";
import { TurnEditor } from "./turn-editor.tsx";
import { TurnMessages } from "./turn-messages.tsx";
import { type ChatTurn, useRunOf } from "./use-turns.ts";

/** Moves between a turn's edits and regenerations. */
function Versions({ turn: { siblings, assistantRequestId } }: { turn: ChatTurn }) {
  const at = siblings.indexOf(assistantRequestId);
  const move = (by: number) => ({
    disabled: siblings[at + by] === undefined,
    onClick: () => setParams({ branch: siblings[at + by] }, "push"),
  });
  return (
    <span className="line versions">
      <IconButton icon="left" label="Previous version" {...move(-1)} />
      {at + 1} / {siblings.length}
      <IconButton icon="right" label="Next version" {...move(1)} />
    </span>
  );
}

interface TurnProps {
  readonly turn: ChatTurn;
  readonly conversationId: string;
  /** Those whose code the server has. */
  readonly assistants: readonly AssistantInfo[];
  /** A turn of the conversation is under way. */
  readonly busy: boolean;
}

/** One run as a turn of a chat: what was said, what it waits for, and what can be done with it. */
export function TurnView({ turn, conversationId, assistants, busy }: TurnProps) {
  const { assistantRequestId: id, status } = turn;
  const run = useRunOf(turn);
  const [isEditing, setEditing] = useState(false);
  const act = useAction(async (verb: "resume" | "cancel" | "regenerate") => {
    await post(`POST /api/runs/:id/${verb}`, [id]);
    if (verb === "regenerate") setParams({ branch: undefined });
  });
  // A fork's conversation begins with turns of the one that it came from.
  const assistant = run?.conversationId === conversationId && assistants.find(({ name }) => name === run.assistant);
  const waits = isFinal(turn) ? [] : (run?.waiting ?? []);
  const hasStopped = run?.status === status && !isActive(turn);
  const action = (label: string, onClick: () => void, disabled = false) => (
    <button type="button" className="link-button" disabled={disabled || act.isPending} onClick={onClick}>
      {label}
    </button>
  );
  if (isEditing && run && assistant) {
    return (
      <li className="turn">
        <TurnEditor run={run} assistant={assistant} onClose={() => setEditing(false)} />
      </li>
    );
  }
  return (
    <li className="turn stack">
      <TurnMessages turn={turn} waits={waits} />
      {run && waits.map((wait) => <WaitCard key={wait.id} run={run} wait={wait} />)}
      {hasStopped && run.error && status !== "cancelled" && <ErrorView error={run.error} />}
      <Refusal error={act.error} />
      <footer className="line wrap muted">
        {turn.siblings.length > 1 && <Versions turn={turn} />}
        {status !== "completed" && <Status state={status} />}
        {hasStopped && <span>{formatDuration(durationOf(run))}</span>}
        {hasStopped && tokensOf(run) > 0 && <span>{plural(tokensOf(run), "token")}</span>}
        <a href={runHref(id)}>Open run</a>
        {(isActive(turn) || status === "waiting") && action("Stop", () => act.mutate("cancel"))}
        {assistant && status === "failed" && action("Resume", () => act.mutate("resume"))}
        {assistant && !isActive(turn) && action("Edit", () => setEditing(true), busy)}
        {assistant && !isActive(turn) && action("Regenerate", () => act.mutate("regenerate"), busy)}
      </footer>
    </li>
  );
}
