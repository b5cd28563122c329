import { type Container, TopicaError } from "@topica/core";
import {
  check,
  decodeUnicode,
  fromJsonSchema,
  type JsonSchema,
  messageOf,
  parseInputJson,
  quote,
} from "@topica/core/internal";
import { settingsOf } from "@topica/core/runtime";
import { misuse } from "../exit.ts";

/** All of standard input. Reading stops at the limit, since a pipe may have no end. */
export async function readInput(maxBytes: number, limit: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > maxBytes) throw new TopicaError("LIMIT_EXCEEDED", `Standard input is larger than ${limit}.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** An argument, or with "-" all of standard input. */
export async function textFrom(container: Container, argument: string): Promise<string> {
  if (argument !== "-") return argument;
  const { maxValueBytes } = settingsOf(container);
  // As UTF-16, text takes up to twice the room.
  const bytes = await readInput(2 * maxValueBytes, `a value's limit of ${maxValueBytes} bytes (maxValueBytes)`);
  return decodeUnicode(bytes).replace(/\r?\n$/, "");
}

/** What a person typed, as the value that a topic takes: text where it takes text or messages, and otherwise JSON. */
export async function valueFor(schema: JsonSchema | undefined, text: string): Promise<unknown> {
  if (!schema || schema.type === "string") return text;
  const validator = await fromJsonSchema(schema);
  const fits = (value: unknown) => check(validator, value).problem === undefined;
  if (schema.type === "boolean" && isYes(text) !== undefined) return isYes(text);
  try {
    const parsed: unknown = parseInputJson(text);
    return fits(parsed) || !fits(text) ? parsed : text;
  } catch (error) {
    // An object or a list that is refused for what it holds was not meant as text.
    if (error instanceof TopicaError && /^\s*[[{]/.test(text)) throw error;
    if (fits(text) || schema.enum) return text;
    if (error instanceof TopicaError) throw error;
    throw misuse(
      `${quote(text.slice(0, 80))} is not JSON (${messageOf(error)}). Expected: ${JSON.stringify(schema).slice(0, 400)}`,
    );
  }
}

export function isYes(text: string): boolean | undefined {
  return /^\s*(y|yes|true)\s*$/i.test(text) ? true : /^\s*(n|no|false)\s*$/i.test(text) ? false : undefined;
}
