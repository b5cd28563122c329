import { types } from "node:util";
import type { ZodType } from "zod";
import { isRecord } from "../errors/checks.ts";
import { messageOf } from "../errors/error-record.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { decodeUnicode } from "../values/decode-file.ts";
import { parseJson } from "../values/parse-json.ts";
import { check } from "../values/schema.ts";
import {
  type AssistantEntry,
  assistantShape,
  type DetailsEntry,
  detailsShape,
  type WorkflowEntry,
  workflowShape,
} from "./manifest-shape.ts";

/** A manifest whose shape has been checked. */
export interface Definition {
  /** Absent for a workflow without an assistant. */
  readonly assistant: AssistantEntry | undefined;
  readonly workflow: WorkflowEntry;
  readonly details: DetailsEntry;
  /** By the node that runs each. */
  readonly children: ReadonlyMap<string, Definition>;
}

/** Schemas, subscriptions and children are read by recursion. */
const MAX_DEPTH = 200;

const unreadable = (problem: string) => new TopicaError("INVALID_ARGUMENT", `The manifest ${problem}`);

/** Reads a manifest from an object, a JSON text, or the bytes of a file. */
export function readManifest(given: unknown): Definition {
  const json = parse(textOf(given));
  if (!isRecord(json) || !("workflow" in json || "nodes" in json))
    throw unreadable('must be an object with a "workflow", as assistant.toJSON() returns it.');
  if (depthOf(json) > MAX_DEPTH) throw unreadable(`is nested deeper than ${MAX_DEPTH} levels.`);
  return definitionOf(json, json.details, "");
}

/** Checks a value's shape. It returns the value itself, since a manifest's id depends on the order of its keys. */
export function checked<T>(shape: ZodType<T>, value: unknown, place: string): T {
  const { problem } = check(shape, value);
  if (problem !== undefined) throw unreadable(`is not valid${place}: ${problem}.`);
  return value as T;
}

function textOf(given: unknown): string {
  if (typeof given === "string") return given;
  if (types.isUint8Array(given)) return decodeUnicode(given);
  if (types.isArrayBuffer(given)) return decodeUnicode(new Uint8Array(given));
  if (given instanceof URL) throw unreadable("must be a file's content, and not its URL. Read the file first.");
  if (types.isPromise(given)) throw unreadable("is a promise. Await it first.");
  try {
    return JSON.stringify(given) ?? "null";
  } catch (error) {
    throw unreadable(`is not JSON: ${messageOf(error)}`);
  }
}

function parse(saved: string): unknown {
  // `trimEnd` leaves the Ctrl-Z with which DOS's `copy` ends a file.
  const text = (saved.endsWith("\u001a") ? saved.slice(0, -1) : saved).replace(/^\ufeff+/, "").trimEnd();
  if (text === "") throw unreadable("is empty.");
  if (text.slice(0, 8).includes("\0")) throw unreadable("is UTF-16 that was read as UTF-8. Pass the file's bytes.");
  if (/^[^\s{["][^\n{]*\.json$/i.test(text))
    throw unreadable("must be a file's content, and not its path. Read the file first.");
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof TopicaError) throw error;
    // Without a position, the message quotes the lines around the mistake.
    const message = messageOf(error).replace(/\s+/g, " ");
    const [, reason, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    const line = text.slice(0, Number(position)).split(/\r*\n|\r/).length;
    throw unreadable(reason ? `is not JSON, on line ${line}: ${reason}.` : `is not JSON: ${message}`);
  }
}

function depthOf(json: object): number {
  let depth = 0;
  for (let level = [json]; level.length > 0; depth++)
    level = level.flatMap((each) => Object.values(each)).filter((each) => typeof each === "object" && each !== null);
  return depth;
}

function definitionOf(json: unknown, givenDetails: unknown, place: string): Definition {
  const assistant = isRecord(json) && "nodes" in json ? undefined : checked(assistantShape, json, place);
  const workflow = assistant?.workflow ?? checked(workflowShape, json, place);
  const details = checked(detailsShape, givenDetails ?? {}, `${place} in its details`);
  const children = new Map<string, Definition>();
  for (const { name, tool } of workflow.nodes) {
    if (tool?.type !== "ChildRunTool") continue;
    // A child's manifest that was pasted in whole brings its own details.
    const inner = details.nodes?.find((node) => node.name === name)?.child ?? Object(tool.child).details;
    children.set(name, definitionOf(tool.child, inner, ` in the child of node ${quote(name)}${place}`));
  }
  return { assistant, workflow, details, children };
}
