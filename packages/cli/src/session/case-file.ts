import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { decodeUnicode, isRecord, type JsonSchema, messageOf, parseInputJson, quote } from "@topica/core/internal";
import type { EvalCase } from "@topica/testing";
import { misuse } from "../exit.ts";
import { type CaseRecord, csvRows } from "./csv-rows.ts";
import { readInput, valueFor } from "./values.ts";

const MAX_MIB = 256;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it is what is removed
const END_OF_FILE = /\x1a\s*$/;

/** The schemas of an assistant's input and output, which say how to read a CSV cell. */
interface Schemas {
  readonly input: JsonSchema | undefined;
  readonly output: JsonSchema | undefined;
}

/** The cases of a JSON Lines, JSON or CSV file, or with "-" of standard input. */
export async function readCases(file: string, schemas: Schemas): Promise<EvalCase[]> {
  try {
    const bytes = file === "-" ? await readInput(MAX_MIB * 2 ** 20, `${MAX_MIB} MiB`) : await readFile(file);
    if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
      throw new Error("It is a workbook. Save it as CSV UTF-8.");
    // DOS's `copy` ends a file with Ctrl-Z.
    const text = decodeUnicode(bytes)
      .replace(/\r*\n|\r/g, "\n")
      .replace(END_OF_FILE, "");
    const isCsv = /^\.[ct]sv$/i.test(extname(file)) || !(/^\s*[[{]/.test(text) || /json/i.test(extname(file)));
    const cases: EvalCase[] = [];
    for (const { place, fields } of isCsv ? csvRows(text) : jsonRecords(text)) {
      try {
        cases.push(await caseOf(place, fields, isCsv ? schemas : undefined));
      } catch (error) {
        throw new Error(`${place}: ${messageOf(error)}`);
      }
    }
    if (cases.length === 0) throw new Error("It has no case.");
    return cases;
  } catch (error) {
    throw misuse(`Cannot read the cases in ${quote(file)}. ${messageOf(error)}`, error);
  }
}

/** A list, an object with the list `cases`, or a case on each line. */
function jsonRecords(text: string): CaseRecord[] {
  const lines = text.split("\n").map((line, at) => ({ place: `Line ${at + 1}`, line: line.trim() }));
  const filled = lines.filter(({ line }) => line !== "");
  const isByLine = filled.length === 0 || (filled.length > 1 && /^\{.*\}$/s.test(filled[0]?.line ?? ""));
  if (!isByLine) {
    const whole = parseInputJson(text);
    const list: unknown = isRecord(whole) && !("input" in whole) ? (whole.cases ?? whole) : whole;
    return [list].flat().map((fields, at) => ({ place: `Case ${at + 1}`, fields }));
  }
  return filled.map(({ place, line }) => {
    try {
      return { place, fields: parseInputJson(line) };
    } catch (error) {
      throw new Error(`${place}: ${messageOf(error)}`);
    }
  });
}

/** `cells` is given where every field is text that may stand for another value. */
async function caseOf(place: string, fields: unknown, cells: Schemas | undefined): Promise<EvalCase> {
  const entries = isRecord(fields) ? Object.entries(fields) : [];
  const field = (name: string) => entries.find(([key]) => key.trim().toLowerCase() === name)?.[1] ?? undefined;
  const typed = (value: unknown, schema: JsonSchema | undefined) =>
    cells && typeof value === "string" ? valueFor(schema, value) : value;
  const [input, userId, metadata] = [
    field("input"),
    field("userid"),
    await typed(field("metadata"), { type: "object" }),
  ];
  if (input === undefined) throw new Error('It has no "input".');
  return {
    name: String(field("name") ?? field("id") ?? place.toLowerCase()),
    input: await typed(input, cells?.input),
    expected: await typed(field("expected"), cells?.output),
    userId: userId === undefined ? undefined : String(userId),
    metadata: metadata as EvalCase["metadata"],
  };
}
