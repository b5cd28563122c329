import { createHash } from "node:crypto";

/**
 * A large value is kept apart from its event, under its digest, so that child runs and forks share one copy. In the
 * event's payload it leaves a tag in the codec's form, which no data can pass for. This is part of the second format.
 */

/** Characters of JSON. */
export const LARGE = 32 * 1024;

const TAG_START = '{"$":"shared","v":"';
const TAGS = /\{"\$":"shared","v":"([0-9a-f]{64})","bytes":(\d+)\}/g;
const BACKSLASH = 92;

/** The payload with a tag in place of each large value. The values are added to `values`, by digest. */
export function withTags(payload: string, values: Map<string, string>): string {
  if (payload.length < LARGE || payload.includes(TAG_START)) return payload;
  const pieces: string[] = [];
  let done = 0;
  for (const [start, end] of largeValuesIn(payload)) {
    const value = payload.slice(start, end);
    const digest = createHash("sha256").update(value).digest("hex");
    values.set(digest, value);
    pieces.push(payload.slice(done, start), `${TAG_START}${digest}","bytes":${Buffer.byteLength(value)}}`);
    done = end;
  }
  return pieces.join("") + payload.slice(done);
}

export const hasTags = (payload: string | undefined): payload is string => payload?.includes(TAG_START) ?? false;

/** The values that a payload refers to. */
export function tagsIn(payload: string | undefined): { digest: string; bytes: number }[] {
  if (!hasTags(payload)) return [];
  return Array.from(payload.matchAll(TAGS), ([, digest = "", bytes]) => ({ digest, bytes: Number(bytes) }));
}

/** The payload as it was given. A tag whose value is unknown stays, and the codec refuses it. */
export const withValues = (payload: string, values: ReadonlyMap<string, string>): string =>
  payload.replace(TAGS, (tag, digest: string) => values.get(digest) ?? tag);

/**
 * Where JSON has a large string, list or object with nothing large inside it. So a document is found alone, whatever it
 * is wrapped in: `{"page":1,"doc":"…"}` and `[{"role":"user","content":"…"}]` share it.
 */
function* largeValuesIn(json: string): Generator<[start: number, end: number]> {
  const delimiter = /["[\]{}]/g;
  const opened: number[] = [];
  let lastEnd = 0;
  while (delimiter.test(json)) {
    const at = delimiter.lastIndex - 1;
    if (json[at] === "[" || json[at] === "{") {
      opened.push(at);
      continue;
    }
    const isString = json[at] === '"';
    const start = isString ? at : (opened.pop() ?? at);
    const end = isString ? endOfString(json, at) : at + 1;
    delimiter.lastIndex = end;
    const isKey = json[end] === ":";
    if (end - start < LARGE || start < lastEnd || isKey) continue;
    lastEnd = end;
    yield [start, end];
  }
}

function endOfString(json: string, start: number): number {
  for (let quote = json.indexOf('"', start + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let escapes = 0;
    while (json.charCodeAt(quote - escapes - 1) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return quote + 1;
  }
  return json.length;
}
