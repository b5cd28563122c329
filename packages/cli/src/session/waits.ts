import type { Wait } from "@topica/core";
import { toPlainJson } from "@topica/core/internal";
import { misuse } from "../exit.ts";
import { aside } from "../terminal/screen.ts";
import { display, oneLine, safe } from "../terminal/text.ts";
import type { Session } from "./session.ts";
import { isYes, valueFor } from "./values.ts";

/** A wait in full: nobody should approve a call of which they saw only a part. */
export function describeWait({ kind, data, topic, dueAt }: Wait): string {
  const { name, arguments: args } = Object(data);
  if (kind === "client") return oneLine(`What is the result of ${name} with ${toPlainJson(args)}?`);
  if (kind === "approval") return oneLine(`Call ${name} with ${toPlainJson(args)}?`);
  if (kind === "question") return safe(display(data));
  return oneLine(
    kind === "timer" ? `A timer is due at ${dueAt}.` : `Waiting for a signal on topic ${JSON.stringify(topic)}.`,
  );
}

/** Prints each wait with the command that ends it. */
export function tellWaits(session: Session, id: string, waits: readonly Wait[]): void {
  const { module } = session;
  for (const wait of waits) {
    const answer = [
      "answer",
      id,
      wait.id,
      wait.kind === "approval" ? "--approve" : "<value>",
      ...(module ? ["--module", module] : []),
    ];
    aside.line(`${aside.paint("yellow", oneLine(wait.kind))} ${describeWait(wait)}`);
    aside.line(`  ${session.command(...(wait.kind === "timer" ? ["resume", module ?? "<module>", id] : answer))}`);
  }
}

/** An approval takes "yes", "no", "no" and a reason, or its JSON. */
export async function answerFrom({ kind, schema }: Wait, text: string): Promise<unknown> {
  if (kind !== "approval" || /^\s*\{/.test(text)) return valueFor(schema, text);
  const [, word = "", reason] = /^\s*(\w*)[\s,:.]*(.*)$/s.exec(text) ?? [];
  const approved = isYes(word);
  // "Yes, but only half" is no approval of the call as it stands.
  if (approved === undefined || (approved && reason)) throw misuse('Answer "yes", or "no" and, if you like, a reason.');
  return { approved, ...(reason && { reason }) };
}
