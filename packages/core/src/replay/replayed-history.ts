import { isDeepStrictEqual } from "node:util";
import { format1TranscriptOf } from "../conversation/format-1-transcript.ts";
import { History, marksIn } from "../conversation/history.ts";
import { earlierTurnOf } from "../conversation/transcript.ts";
import { speaksForTurn, type TurnLog } from "../conversation/turn-fold.ts";
import type { Entry } from "../events/entry.ts";
import type { Message } from "../messages/message.ts";
import { messagesIn } from "../messages/prompt-parts.ts";

type Runs = ReadonlyMap<string, readonly Entry[]>;

/** The earlier turns for the replay of one of `turns`, from nothing but the given events. */
export function replayedHistory(runId: string, turns: readonly string[], runs: Runs): History {
  const marks = runs.get(runId)?.map(marksIn).findLast(Boolean);
  const before = marks ? turns.slice(0, Math.max(0, turns.indexOf(runId))) : [];
  const given = before.map((id) => {
    const log = logOf(id, runs);
    return marks?.history ? format1TranscriptOf(log.entries) : earlierTurnOf(log).messages;
  });
  const shown = longestHistory(runId, runs);
  const all = given.flat();
  const wasTrimmed = [...runs.values()].some((log) => log.some(({ type }) => type === "HistoryTrimmed"));
  // Prompts show only as much as their models were given, so whole turns are better where they agree.
  const agree = !wasTrimmed && isDeepStrictEqual(all.slice(all.length - shown.messages.length), shown.messages);
  const newestFirst = (agree ? given : inTurns(shown.messages, shown.turns)).reverse();
  return new History({}, () => newestFirst.map((messages) => ({ invokeId: "", messages })));
}

function logOf(runId: string, runs: Runs): TurnLog {
  const entries = runs.get(runId) ?? [];
  const childIds = entries.flatMap(({ type, detail }) =>
    type === "ChildRunStarted" && speaksForTurn(detail.unit) ? detail.childId : [],
  );
  return { invokeId: runId, entries, children: new Map(childIds.map((id) => [id, logOf(id, runs)])) };
}

interface Shown {
  readonly messages: readonly Message[];
  readonly turns?: number | undefined;
}

/** The longest history in the prompts of a run and its children. */
function longestHistory(runId: string, runs: Runs): Shown {
  let longest: Shown = { messages: [] };
  for (const { type, detail, value } of runs.get(runId) ?? []) {
    let found: Shown | undefined = type === "ChildRunStarted" ? longestHistory(detail.childId, runs) : undefined;
    const isPrompt = type === "PromptBuilt" || (type === "ToolInvoke" && !detail.summary);
    if (isPrompt && detail.history && value) {
      found = {
        messages: messagesIn(value).slice(...detail.history),
        turns: detail.historyTurns,
      };
    }
    if (found && found.messages.length > longest.messages.length) longest = found;
  }
  return longest;
}

/** Splits messages where a user begins to speak, into no more turns than they are known to be. */
function inTurns(messages: readonly Message[], most = Infinity): Message[][] {
  const turns: Message[][] = [];
  for (const [at, message] of messages.entries()) {
    const begins = message.role === "user" && messages[at - 1]?.role !== "user" && turns.length < most;
    if (begins || turns.length === 0) turns.push([]);
    turns.at(-1)?.push(message);
  }
  return turns;
}
