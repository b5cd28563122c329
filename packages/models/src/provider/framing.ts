import { type Piece, textIn } from "./answer.ts";
import { isSaid, say, type Turn } from "./turns.ts";

/**
 * For APIs that have one system text and in which the model only ever speaks after the user. They refuse another
 * node's answer at the end of a prompt, or take it for the start of their own.
 */
export function framed(all: readonly Turn[]): { system: string; turns: Turn[] } {
  const turns: Turn[] = [];
  const prompt = () => {
    if ((turns.at(-1)?.role ?? "assistant") === "assistant")
      turns.push(say("user", "Go on, as your instructions say."));
  };
  for (const turn of all) {
    if (turn.role === "assistant") prompt();
    if (turn.role !== "system") turns.push(turn);
  }
  prompt();
  return { system: all.flatMap(({ role, pieces }) => (role === "system" ? textIn(pieces) : [])).join("\n\n"), turns };
}

/** Framed turns as the two sides' alternating messages. Tool results are the user's. */
export function sides(turns: readonly Turn[]): { assistant: boolean; turns: Turn[] }[] {
  const groups: ReturnType<typeof sides> = [];
  for (const turn of turns) {
    const assistant = turn.role === "assistant";
    if (groups.at(-1)?.assistant !== assistant) groups.push({ assistant, turns: [] });
    groups.at(-1)?.turns.push(turn);
  }
  return groups;
}

/** A model's turn or a result, with its calls written out as text and without its provider's own blocks. */
export function asPlainText({ role, pieces, answers, isError }: Turn): Turn {
  if (answers) {
    const heading = `[${isError ? "Error from" : "Result of"} ${answers.call.name}]`;
    return { role: "user", pieces: [{ text: heading }, ...pieces] };
  }
  const tell = ({ call, text }: Piece) => ({ text: call ? `[Called ${call.name} with ${call.arguments}]` : text });
  return { role, pieces: pieces.filter(isSaid).map(tell) };
}
