import { isRecord } from "../errors/checks.ts";

/** The text of the answer `{ error }`, with which a client says that its function failed. */
export const clientErrorOf = (answer: unknown): string | undefined =>
  isRecord(answer) && typeof answer.error === "string" && Object.keys(answer).length === 1 ? answer.error : undefined;
