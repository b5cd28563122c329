export interface ToolCall {
  readonly id?: string;
  readonly name: string;
  readonly arguments: string;
}

/** The parts of a message that the studio shows. */
export interface Message {
  readonly role: string;
  readonly content: string | null | readonly Readonly<Record<string, string | undefined>>[];
  readonly toolCalls?: readonly ToolCall[];
  readonly toolCallId?: string;
  readonly name?: string;
  readonly isError?: boolean;
  readonly reasoning?: string;
  readonly refusal?: string;
  readonly truncated?: boolean;
}

const ROLES = new Set(["system", "user", "assistant", "tool"]);
const FIELDS = new Set([
  ..."role content toolCalls toolCallId name isError reasoning refusal truncated providerData metadata".split(" "),
  ..."commentary sources logprobs stopped ranWith".split(" "),
]);
const isText = (value: unknown) => typeof value === "string";

/** Strict, so that users' data that only resembles a message is shown whole, as JSON. */
function isMessage(value: unknown): value is Message {
  const record = Object(value) as Record<string, unknown>;
  const { role, content, toolCalls = [], name = "", reasoning = "", refusal = "" } = record;
  return (
    ROLES.has(role as string) &&
    Object.keys(record).every((field) => FIELDS.has(field)) &&
    [name, reasoning, refusal].every(isText) &&
    (content === null || isText(content) || (Array.isArray(content) && content.every((part) => isText(part?.type)))) &&
    Array.isArray(toolCalls) &&
    toolCalls.every((call) => isText(call?.name) && isText(call.arguments))
  );
}

/** The messages that a value is, if it is one or a list of them. */
export function messagesIn(value: unknown): Message[] | undefined {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  return list.length > 0 && list.every(isMessage) ? list : undefined;
}

/** A message's words. Media is named and never fetched, because the studio loads nothing from outside. */
export function textOf({ content, refusal }: Message): string {
  if (typeof content === "string" || content === null) return content || (refusal ?? "");
  const parts = content.map((part) => {
    if (part.type === "text") return part.text;
    const source = String(part.url).startsWith("data:") ? undefined : part.url;
    return `[${[part.type, part.filename ?? source, part.mediaType].filter(Boolean).join(" · ")}]`;
  });
  return parts.join("\n");
}

/** A value in one line. */
export function summaryOf(value: unknown): string {
  const lines = messagesIn(value)?.map(
    (message) =>
      textOf(message) || (message.toolCalls ?? []).map((call) => `${call.name}(${call.arguments})`).join(", "),
  );
  return (lines?.join(" ") ?? (isText(value) ? value : (JSON.stringify(value) ?? ""))).slice(0, 300);
}
