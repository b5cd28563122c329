import { nameProblem } from "@topica/core/internal";
import { z } from "zod";

/** The fields that several requests have. */

export const id = z
  .string()
  .min(1)
  .max(256)
  .refine(
    (text) => text === "" || text.length > 256 || !nameProblem(text),
    "must not contain U+0000 or half of a surrogate pair",
  );

/** An id that a later request can name in its path, where URLs drop dots. */
export const newId = id.refine((text) => text !== "." && text !== "..", 'must not be "." or ".."');

export const whole = (min: number, max = Number.MAX_SAFE_INTEGER) =>
  z.coerce.number().int().min(min).max(max).optional();

export const page = { limit: whole(1, 1000), cursor: z.string().optional() };

/** `Date` would also take 01/02/2026, and guess which is the month. */
const time = z
  .union([z.iso.date(), z.iso.datetime({ offset: true })], "must be a date such as 2026-01-31 or 2026-01-31T09:00:00Z")
  .optional();

/** Its length is checked before its items, since a report on each of a million would hold up every other caller. */
export const list = <Item extends z.ZodType>(item: Item, max: number) =>
  z.preprocess((given, context) => {
    if (Array.isArray(given) && given.length > max) context.addIssue(`must have at most ${max} items`);
    return given;
  }, z.array(item).max(max));

export const filter = {
  assistant: z.string().optional(),
  conversationId: z.string().optional(),
  userId: z.string().optional(),
  since: time,
  until: time,
};

/** Any JSON, but not nothing. */
export const value = z.unknown().refine((given) => given !== undefined, "is missing");

const amount = z.number().min(0).optional();
export const budget = z.strictObject({ tokens: amount, modelCalls: amount, costUsd: amount, steps: amount }).optional();

export const include = list(z.enum(["calls", "partials"]), 2)
  .optional()
  .describe("More kinds of update, for a stream.");

export const branch = id.optional().describe("A turn's run, such as a sibling. Default: the current branch.");

export const whenBusy = z
  .enum(["overlap", "queue", "reject", "interrupt", "steer"])
  .optional()
  .describe("What happens if another turn of the conversation is queued or running. Default: the assistant's.");
