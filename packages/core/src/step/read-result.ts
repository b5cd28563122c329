import { quote, TopicaError } from "../errors/topica-error.ts";
import { type Message, textOf } from "../messages/message.ts";
import { READ_RESULT } from "../messages/shorten.ts";
import { type LlmFunction, llmFunction } from "../tool/llm-function.ts";
import { scopeOf } from "./scoped-context.ts";
import type { StepHost } from "./step-host.ts";

const DEFAULT_LENGTH = 2000;
const MAX_LENGTH = 20_000;
const MAX_MATCHES = 10;
const AROUND_MATCH = 100;

interface ReadArguments {
  readonly callId: string;
  readonly offset?: number;
  readonly length?: number;
  readonly search?: string;
}

/** Offered to a model whose prompt holds a shortened result. It reads the whole result from the log. */
export const readResult: LlmFunction = llmFunction<ReadArguments>({
  name: READ_RESULT,
  description: "Reads or searches the whole of an earlier function result that was shortened.",
  parameters: {
    type: "object",
    properties: {
      callId: { type: "string", description: "The id given in the shortened result." },
      offset: { type: "integer", minimum: 0, description: "The character to start at. Default 0." },
      length: { type: "integer", minimum: 1, description: `How many characters to read. Default ${DEFAULT_LENGTH}.` },
      search: { type: "string", description: "Text to find, in any case. Returns the places where it occurs." },
    },
    required: ["callId"],
  },
  async execute({ callId, offset = 0, length = DEFAULT_LENGTH, search }, ctx) {
    const result = await findResult(scopeOf(ctx).host, callId);
    if (!result) throw new TopicaError("TOOL_FAILED", `No earlier call has the id ${quote(callId)}.`);
    const text = textOf(result);
    if (search) return matchesIn(text, search, offset);
    const piece = text.slice(offset, offset + Math.min(length, MAX_LENGTH));
    return `Characters ${offset} to ${offset + piece.length} of ${text.length}:\n${piece}`;
  },
});

async function findResult(host: StepHost, callId: string): Promise<Message | undefined> {
  const own = host.resultOf(callId);
  if (own) return own;
  const turn = host.history.turns.find(({ messages }) => messages.some(({ toolCallId }) => toolCallId === callId));
  return turn && host.eventStore.conversations.resultIn(turn.invokeId, callId);
}

function matchesIn(text: string, search: string, offset: number): string {
  const pattern = new RegExp(search.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
  pattern.lastIndex = offset;
  const lines: string[] = [];
  for (const { index, 0: found } of text.matchAll(pattern)) {
    if (lines.length === MAX_MATCHES) return `${lines.join("\n")}\nThere are more. Search again from offset ${index}.`;
    const around = text.slice(Math.max(0, index - AROUND_MATCH), index + found.length + AROUND_MATCH);
    lines.push(`At ${index}: ${around}`);
  }
  return lines.join("\n") || `${quote(search)} does not occur in the result.`;
}
