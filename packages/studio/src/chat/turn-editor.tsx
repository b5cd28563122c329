import { type FormEvent, type KeyboardEvent, useState } from "react";
import { post } from "../api/client.ts";
import { useAction } from "../api/queries.ts";
import type { AssistantInfo, Turn } from "../api/types.ts";
import { SchemaField } from "../forms/schema-field.tsx";
import { setParams } from "../shell/route.ts";
import { Refusal } from "../ui/placeholders.tsx";
import { messagesIn } from "../values/messages.ts";

/** The words of an input, and how to put others in their place. Attachments and earlier messages are kept. */
function wordsOf(input: unknown): { text: string; replace(text: string): unknown } | undefined {
  if (typeof input === "string") return { text: input, replace: (text) => text };
  const messages = messagesIn(input) ?? [];
  const last = messages.at(-1);
  if (!last) return undefined;
  const { content } = last;
  const parts = typeof content === "string" ? [{ type: "text", text: content }] : (content ?? []);
  const attachments = parts.filter(({ type }) => type !== "text");
  return {
    text: parts.flatMap(({ type, text }) => (type === "text" ? [text] : [])).join("\n"),
    replace: (text) =>
      messages.with(-1, { ...last, content: attachments.length > 0 ? [{ type: "text", text }, ...attachments] : text }),
  };
}

/** Starts a turn in the place of another, from that one's input, for the same user and with the same metadata. */
export function TurnEditor({ run, assistant, onClose }: { run: Turn; assistant: AssistantInfo; onClose(): void }) {
  const schema = assistant.inputSchema;
  const words = !schema || (schema.type === "string" && !schema.enum) ? wordsOf(run.input) : undefined;
  const [value, setValue] = useState(words ? words.text : run.input);
  const save = useAction(async () => {
    const { assistantRequestId: replaces, metadata } = run;
    await post("POST /api/runs", [], { replaces, metadata, input: words ? words.replace(String(value)) : value });
    setParams({ branch: undefined });
  });
  const submit = (event: FormEvent) => {
    event.preventDefault();
    if (!save.isPending) save.mutate(undefined, { onSuccess: onClose });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Escape") onClose();
    if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing) submit(event);
  };
  return (
    <form className="stack" aria-label="Edit the turn" onSubmit={submit}>
      {words ? (
        <textarea
          // biome-ignore lint/a11y/noAutofocus: it replaces the button that had the focus
          autoFocus
          className="input"
          aria-label="Edited message"
          value={String(value)}
          onChange={({ target }) => setValue(target.value)}
          onKeyDown={onKeyDown}
        />
      ) : (
        <SchemaField label="Edited input" schema={schema ?? {}} value={value} onChange={setValue} />
      )}
      <Refusal error={save.error} />
      <div className="line">
        <button type="button" className="button push" onClick={onClose}>
          Cancel
        </button>
        <button type="submit" className="button primary" disabled={save.isPending}>
          Send edit
        </button>
      </div>
    </form>
  );
}
