import { textOf } from "@topica/core";
import { isMessages, toPlainJson } from "@topica/core/internal";
import { returns, route } from "../http/route.ts";
import { turnOf } from "./lists.ts";
import * as responses from "./responses.ts";
import { theRun } from "./subjects.ts";

const MAX_CHARACTERS = 200;

export const previewRoute = route({
  route: "GET /api/runs/:id/preview",
  operationId: "getPreview",
  summary: "The start of a run's input and output, for a list",
  responses: returns(responses.preview),
  about: theRun,
  action: "inspect",
  async handle({ service }, { run }) {
    const { input, outputs, text, error, status } = turnOf(await service.skim(run));
    const failure = (status === "failed" || status === "stalled") && error?.message;
    const output = failure || text || (outputs.length > 0 ? wordsOf(outputs[0]) : "");
    return { input: startOf(wordsOf(input)), output: startOf(output) };
  },
});

/** Of several messages, the last that the user wrote says most. An attachment is named by its kind. */
function wordsOf(value: unknown): string {
  if (!isMessages(value) || value.length === 0) return typeof value === "string" ? value : toPlainJson(value ?? null);
  const message = value.findLast(({ role }) => role === "user") ?? value.at(-1);
  const parts = Array.isArray(message?.content) ? message.content : [];
  return textOf(message) || parts.map(({ type }) => `[${type}]`).join(" ");
}

/** It is cut by code points, so that no emoji is split, and before that by length, since a text may have megabytes. */
function startOf(text: string): string {
  const line = text
    .trimStart()
    .slice(0, 10 * MAX_CHARACTERS)
    .replace(/\s+/g, " ")
    .trimEnd();
  const characters = [...line];
  return characters.length > MAX_CHARACTERS ? `${characters.slice(0, MAX_CHARACTERS - 1).join("")}…` : line;
}
