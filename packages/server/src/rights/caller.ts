import type { Budget, RunInfo, Wait } from "@topica/core";
import { isRecord, messageOf, nameProblem } from "@topica/core/internal";
import { checkedBudget } from "@topica/core/runtime";

/**
 * Something that a caller may be allowed to do.
 *
 * - `chat`: start, regenerate, stop and follow runs, read their messages, and answer questions.
 * - `approve`: approve or decline a function call.
 * - `signal`, `resume`, `fork`, `delete`: do that to a run.
 * - `inspect`: read steps, prompts, events, exports, manifests, child runs and the details of errors.
 */
export type Action = "chat" | "approve" | "signal" | "resume" | "fork" | "delete" | "inspect";

export const ACTIONS: readonly Action[] = ["chat", "approve", "signal", "resume", "fork", "delete", "inspect"];

/** What an action concerns. A request for a list has no run: each run in the list is then asked about separately. */
export interface Subject {
  readonly assistant?: string | undefined;
  readonly conversationId?: string | undefined;
  readonly run?: RunInfo | undefined;
  /** The wait that is being answered. */
  readonly wait?: Wait | undefined;
}

/**
 * Who is calling, and what they may do.
 *
 * @example
 * import type { Caller } from "topica/server";
 *
 * const customer: Caller = { userId: "u1", may: ["chat"], budget: { costUsd: 0.5 } };
 * const staff: Caller = { may: ({ action, wait }) => action === "approve" && wait?.node !== "payouts" };
 */
export interface Caller {
  /** Confines the caller to this user's runs and conversations. Without it, the caller reaches everyone's. */
  readonly userId?: string;
  /** The allowed actions, or a function that decides each one. Default: all, except `delete` for a caller with a `userId`. */
  readonly may?: readonly Action[] | ((request: Subject & { readonly action: Action }) => boolean | Promise<boolean>);
  /** Added to the metadata of each run that the caller starts. Each key replaces the caller's own. */
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
  /** The most that each of the caller's runs may use. The caller can only ask for less. */
  readonly budget?: Budget | undefined;
}

const FIELDS = ["may", "metadata", "budget"];

/** A `Response`, an error or an empty list has no fields either, and must not pass for `{}`. */
function isCallerWithoutUser(given: object): boolean {
  const prototype = Object.getPrototypeOf(given);
  // `Object.prototype` is recognised by having no prototype, since a framework may run the hook in another realm.
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return (isPlain || "may" in given) && Object.keys(given).every((key) => FIELDS.includes(key));
}

/** Checks what `authenticate` returned. A hook that meant to set a limit, and failed to, must not grant everything. */
export function checkedCaller(given: Caller): Caller {
  const wrong = (advice: string) => new Error(`authenticate must give ${advice}.`);
  if (typeof given !== "object" || ("userId" in given ? nameProblem(given.userId) : !isCallerWithoutUser(given))) {
    throw wrong("{ userId } with a non-empty string, {} for full access, or undefined");
  }
  const { userId, may, metadata } = given;
  const isList = Array.isArray(may) && may.every((action) => ACTIONS.includes(action));
  if ("may" in given && !isList && typeof may !== "function")
    throw wrong(`may as a function, or as a list of some of ${ACTIONS.join(", ")}`);
  if (metadata !== undefined && !isRecord(metadata)) throw wrong("metadata as an object");
  try {
    return { userId, may, metadata, budget: checkedBudget(given.budget) };
  } catch (error) {
    throw wrong(`a valid budget: ${messageOf(error).replace(/\.$/, "")}`);
  }
}
