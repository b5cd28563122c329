import { TopicaError } from "../errors/topica-error.ts";
import type { RunQuery, StoreDriver, StoredRun } from "./contract.ts";

/**
 * One edge of a conversation's tree. Turns are named by `invokeId`. A link outlives its turn for as long as an
 * ancestor of that turn exists, so that a path leads through the gap.
 */
export interface TurnLink {
  readonly invokeId: string;
  /** The turn that this one follows. It may be in another conversation, as a fork's is, or no longer exist. */
  readonly follows: string | undefined;
  /**
   * `restored`: an imported turn that is older than the conversation's current one, and so does not become current.
   * `joined`: its message has joined another turn, so it is neither current nor anyone's sibling.
   * `summary`: not a turn, but a child run that summarizes `follows` and its ancestors. It is deleted with any of them.
   */
  readonly kind?: "restored" | "joined" | "summary" | undefined;
}

/** What a conversation's tree needs to know of a run. */
export type TurnRun = Pick<
  StoredRun,
  "assistantRequestId" | "invokeId" | "conversationId" | "userId" | "status" | "sequence" | "position" | "createdAt"
>;

/** A link with its run. A deleted turn has none. */
export interface TurnNode extends TurnLink {
  readonly run: TurnRun | undefined;
}

/**
 * What a `StoreDriver` adds to keep conversations as trees. It also changes two of the driver's own methods. A `commit`
 * that creates a turn with no link gives it one, to the conversation's current turn. `deleteRuns` also deletes the
 * summaries below the turns that it deletes, and the links that no longer have an existing ancestor.
 */
export interface ConversationDriver {
  /** Stores a link, before its run is created. If it is there, only its kind and a missing `follows` are set. */
  link(link: TurnLink): Promise<void>;
  /** The newest turn whose link has no `kind`, or else the newest. */
  current(conversationId: string): Promise<TurnRun | undefined>;
  /** A turn and its ancestors, nearest first, at most `limit`. It ends before an id with neither a run nor a link. */
  path(invokeId: string, limit: number): Promise<TurnNode[]>;
  /** The turns that follow any of these directly, deleted ones included. Summaries are left out. */
  followers(invokeIds: readonly string[]): Promise<TurnNode[]>;
  /** The conversation's turns that do not follow an existing turn of the same conversation, oldest first. */
  roots(conversationId: string): Promise<TurnNode[]>;
  /** The conversation's oldest turn that follows nothing, or else its oldest. */
  first(conversationId: string): Promise<TurnRun | undefined>;
  /** The conversation's turns that are queued, running or waiting, oldest first. */
  unfinished(conversationId: string): Promise<StoredRun[]>;
  /** The newest matching turn of each conversation, newest first. */
  latest(query: Pick<RunQuery, "userId" | "assistants" | "before" | "limit">): Promise<StoredRun[]>;
  /** Like `deleteRuns`, for the run with this `invokeId`. */
  deleteRun(invokeId: string): Promise<number>;
}

const known = new WeakMap<StoreDriver, ConversationDriver | undefined>();

/** A driver's conversations, if it has them. */
export function conversationsOf(driver: StoreDriver): ConversationDriver | undefined {
  if (known.has(driver)) return known.get(driver);
  let found: ConversationDriver | undefined;
  // A proxy around an older driver answers to any name, and then throws, rejects or returns something else.
  try {
    const given = driver.conversationDriver?.();
    if (typeof given?.path === "function") found = given;
    else Promise.resolve(given).catch(() => {});
  } catch {}
  known.set(driver, found);
  return found;
}

export function requireConversations(driver: StoreDriver, feature: string): ConversationDriver {
  const conversations = conversationsOf(driver);
  if (conversations) return conversations;
  const text = `${feature} needs a store whose StoreDriver has the member "conversationDriver", and this one does not.`;
  throw new TopicaError("INVALID_ARGUMENT", text, { retryable: false });
}
