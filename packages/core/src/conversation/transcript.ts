import type { ErrorRecord } from "../errors/error-record.ts";
import type { Message, ToolCall } from "../messages/message.ts";
import { shortened, withinItsBound } from "../messages/shorten.ts";
import { noteFor, pairToolResults, withArguments } from "../messages/tool-results.ts";
import type { EarlierTurn } from "./history.ts";
import { type Said, TurnFold, type TurnLog } from "./turn-fold.ts";

/** A message that was refused as too long, or for no stated reason, keeps this much of its text. */
const KEPT_OF_OVERFLOW = 1000;
const KEPT_OF_REFUSED = 10_000;

/** A run as later turns' models see it: what its model was shown, the calls as they ran, and the answer. */
export function earlierTurnOf(log: TurnLog): EarlierTurn {
  const fold = new TurnFold(log, (child) => child.prompts.input());
  const { invokeId } = log;
  const { summary, refusals, trims, joined } = fold;
  const isWithdrawn = summary.awaitsAdmission && summary.error?.reason === "withdrawn";
  if (summary.joinedRun !== undefined || isWithdrawn) return { invokeId, messages: [] };
  const ofInput = [...refusals].find(([step]) => step.shown)?.[1];
  const input = inputForModel(fold).map((message) => defused(message, ofInput));
  const body = fold.body.flatMap((said) => {
    const messages = fold.shownAnswers.get(said) ?? [asItRan(said.message, fold)];
    return messages.flatMap((message) => [
      message.role === "user" ? defused(message, [...refusals.values()][0]) : message,
      ...(message.toolCalls ?? []).map((call) => resultForModel(call, fold)),
    ]);
  });
  return { invokeId, messages: [...pairToolResults(input), ...body], refused: refusals.size > 0, trims, joined };
}

/** A run as a person reads it: what they sent, the calls as they ran with their whole results, and the answer. */
export function saidIn(log: TurnLog): Omit<Said, "isAnswer">[] {
  const fold = new TurnFold(log, () => undefined);
  if (fold.summary.joinedRun !== undefined) return [];
  const body = fold.body.flatMap(({ id, timestamp, message }) => [
    { id, timestamp, message: asItRan(message, fold) },
    ...(message.toolCalls ?? []).flatMap((call, at) => {
      const result = settledResult(call, fold);
      return result ? { id: `${id}-${at}`, timestamp, message: result } : [];
    }),
  ]);
  return [...fold.input, ...body];
}

function inputForModel({ prompts, input, blocked, refusedByChild, summary }: TurnFold): Message[] {
  if (refusedByChild) return [];
  const shown = prompts.input();
  if (shown) return shown;
  // Hooks or a `prompt` stand between the input and the model. Until they have run, nobody knows what they leave out.
  const unscreened =
    summary.opening.screens !== undefined && summary.status !== "completed" && summary.status !== "waiting";
  return blocked || unscreened ? [] : input.map(({ message }) => message);
}

/** Hooks may change a result before it is published, so with hooks the function's own value does not count. */
function settledResult({ id }: ToolCall, { calls, summary }: TurnFold): Message | undefined {
  const call = calls.get(id);
  return call?.published ?? (summary.opening.screens === "hooks" ? undefined : call?.returned);
}

function resultForModel(call: ToolCall, fold: TurnFold): Message {
  const { shown, waits, returned } = fold.calls.get(call.id) ?? {};
  if (shown) return defused(shown.message, fold.refusals.get(shown.step));
  const result = fold.summary.opening.screens === "hooks" ? undefined : settledResult(call, fold);
  if (result) return withinItsBound(result, false);
  if (returned) return noteFor(call, "This call ran. Its result is not available.");
  if (fold.summary.status === "cancelled") return noteFor(call, "This call was stopped before it had a result.");
  return noteFor(call, waits ? "This call waits for a person's answer, and has not finished." : undefined);
}

function asItRan(message: Message, { calls }: TurnFold): Message {
  return withArguments(message, ({ id }) => calls.get(id)?.arguments);
}

/** What a provider refused once it would refuse in every later prompt. */
function defused(message: Message, refusal: ErrorRecord | undefined): Message {
  if (!refusal) return message;
  return shortened(message, refusal.reason === "context_overflow" ? KEPT_OF_OVERFLOW : KEPT_OF_REFUSED);
}
