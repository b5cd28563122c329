import { messageOf } from "../errors/error-record.ts";
import { type ContentPart, isPart, type Message, toJsonValue, toPromptText } from "../messages/message.ts";
import { isObservable, valuesOf } from "../recording/observables.ts";
import { isStream } from "../recording/streams.ts";
import { ITEMS_AT_ONCE, nextTurn } from "../time/defer.ts";
import { OutputMeter, PIECE_BYTES } from "./output-meter.ts";
import type { Scope } from "./scope.ts";

/** What a function returned, or all that it yielded. */
export async function settle(returned: unknown, scope: Scope): Promise<unknown> {
  const given = await returned;
  const value = isObservable(given) ? valuesOf(given, scope.signal) : given;
  if (!isStream(value)) return value;
  const items: unknown[] = [];
  const meter = new OutputMeter(scope.host, "values");
  for await (const item of value) {
    meter.add(toResultText(item), PIECE_BYTES);
    if (items.push(item) % ITEMS_AT_ONCE === 0) await nextTurn();
    scope.host.throwIfEnded();
    scope.overrides.signal?.throwIfAborted();
  }
  return items.every((item) => typeof item === "string") ? items.join("") : items;
}

const PART_FIELDS = new Set(["type", "text", "url", "data", "mediaType", "filename"]);

/** A folder listing also has entries with `type: "file"` and a `url`. Its other fields, such as `size`, tell it apart. */
const isOnlyPart = (item: Record<string, unknown>): boolean =>
  isPart(item) && ("mediaType" in item || Object.keys(item).every((field) => PART_FIELDS.has(field)));

/** A function's value as the content of its result. */
export function contentOf(value: unknown): Message["content"] {
  const hasMedia = Array.isArray(value) && value.every(isOnlyPart) && value.some(({ type }) => type !== "text");
  return hasMedia ? (value as ContentPart[]) : toResultText(value);
}

/** Like `toPromptText`, for a value that never was in the log, and so may hold errors and cycles. */
function toResultText(value: unknown): string {
  if (typeof value !== "object" || value === null) return toPromptText(value);
  // Each holder that JSON.stringify is inside of, with the object that it was made from.
  const path: [holder: unknown, original: unknown][] = [];
  const text = JSON.stringify(value, function (this: unknown, _key, item: unknown) {
    if (typeof item !== "object" || item === null) return toJsonValue(item);
    while (path.length > 0 && path.at(-1)?.[0] !== this) path.pop();
    if (path.some(([, original]) => original === item)) return "[Circular]";
    const plain = item instanceof Error ? { name: item.name, message: messageOf(item) } : toJsonValue(item);
    path.push([plain, item]);
    return plain;
  });
  return text ?? "";
}
