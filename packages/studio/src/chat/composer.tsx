import { type FormEvent, type KeyboardEvent, useState } from "react";
import { post } from "../api/client.ts";
import { useAction } from "../api/queries.ts";
import type { AssistantInfo } from "../api/types.ts";
import { initialValue, type Schema } from "../forms/schema.ts";
import { SchemaField } from "../forms/schema-field.tsx";
import { setParams } from "../shell/route.ts";
import { Icon } from "../ui/icon.tsx";
import { Refusal } from "../ui/placeholders.tsx";

/** Starts the next turn: from a message, or from a form where the assistant takes a typed input. */
export function Composer({
  assistant,
  conversationId,
  userId,
  follows,
  busy,
}: {
  assistant: AssistantInfo;
  conversationId: string;
  /** Whose conversation it is. A turn of anyone else would lock that user out of it, and outlast their deletion. */
  userId: string | undefined;
  /** The turn to continue from, when an older branch is shown. */
  follows: string | undefined;
  busy: boolean;
}) {
  const schema: Schema = assistant.inputSchema ?? { type: "string" };
  const isText = schema.type === "string" && !schema.enum;
  const [value, setValue] = useState(() => (isText ? "" : initialValue(schema)));
  const start = useAction(async (input: unknown) => {
    await post("POST /api/runs", [], { assistant: assistant.name, conversationId, userId, follows, input });
    if (follows) setParams({ branch: undefined });
    // What was typed stays if it was refused, and so does what has been typed since.
    if (isText) setValue((now: unknown) => (now === input ? "" : now));
  });
  const blocked = busy || start.isPending || (isText && !String(value).trim());
  const submit = (event: FormEvent) => {
    event.preventDefault();
    if (!blocked) start.mutate(value);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing) submit(event);
  };
  return (
    <form className="composer stack" onSubmit={submit}>
      <Refusal error={start.error} />
      {isText ? (
        <div className="line">
          <textarea
            className="input"
            rows={1}
            aria-label="Message"
            placeholder={`Message ${assistant.name}`}
            value={String(value)}
            onChange={({ target }) => setValue(target.value)}
            onKeyDown={onKeyDown}
          />
          <button type="submit" className="button primary square" aria-label="Send" disabled={blocked}>
            <Icon name="send" />
          </button>
        </div>
      ) : (
        <>
          <SchemaField label="Input" schema={schema} value={value} onChange={setValue} />
          <button type="submit" className="button primary push" disabled={blocked}>
            <Icon name="play" /> Run
          </button>
        </>
      )}
    </form>
  );
}
