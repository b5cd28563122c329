/** These are part of the second schema: a change is a new migration. */

/** Written out, and not as parameters, because only then can a database use the partial index for a query. */
export const IS_UNFINISHED_TURN = "status in ('queued', 'running', 'waiting') and turn is not null";

/** The `invoke_id` of a conversation's current turn, as an expression. `among` narrows the turns, which are `r`. */
export function currentTurn(conversationId: string, among = "true"): string {
  // With `=` and an order by position alone, Postgres may walk back through every run of the store. A range, ordered
  // by both columns, leaves it only the conversation's index.
  const newest = (condition: string) => `(select r.invoke_id from topica_runs r
    where r.conversation_id between ${conversationId} and ${conversationId} and r.turn is not null and ${condition}
    order by r.conversation_id desc, r.position desc limit 1)`;
  return `coalesce(${newest(`${among} and ${linkLacks("kind")}`)}, ${newest(among)})`;
}

/**
 * The condition that the turn `r` has no link with this column set. Postgres would turn `not exists` into a join that
 * reads every link. And it expects `is null` or `= 0` to hold so rarely that it would sort a whole conversation.
 */
export const linkLacks = (column: "kind" | "follows"): string =>
  `(select count(own.${column}) from topica_turns own where own.invoke_id = r.invoke_id) <> 1`;

/** What a trigger does, in terms that both databases share. */
export interface Trigger {
  readonly name: string;
  /** Such as `after insert`. The table is always `topica_runs`. */
  readonly on: string;
  readonly when: string;
  /** A statement to run, or the message of an error to raise. */
  readonly action: { readonly run: string } | { readonly refuse: string };
}

/** The database links a new turn itself. So the link is atomic with the turn, whichever version of Topica creates it. */
export const LINK_NEW_TURN: Trigger = {
  name: "topica_link_turn",
  on: "after insert",
  when: "new.turn > 1",
  action: {
    run: `insert into topica_turns (invoke_id, follows)
      select new.invoke_id, previous
      from (select ${currentTurn("new.conversation_id", "r.position < new.position")} as previous) turn
      where previous <> new.invoke_id on conflict do nothing`,
  },
};

/**
 * A process of version 0.1 that was running during the migration does not check the schema again. It may finish the
 * runs that it holds and start its own, but it would misread a newer run. Its claims do not count, and so are refused.
 */
export const FENCE_OLD_VERSIONS: Trigger = {
  name: "topica_fence_claims",
  on: "before update of owner",
  when: "new.owner is not null and new.owner <> coalesce(old.owner, '') and new.claims = old.claims",
  action: {
    refuse: "A newer version of Topica has migrated this store. Upgrade this process to resume or cancel runs",
  },
};

/** The `claims` of a run that is about to be deleted, in the same transaction. */
export const DOOMED = -1;

/** Version 0.1 would delete a turn and leave the summaries that repeat it. It does not mark what it deletes. */
export const FENCE_OLD_DELETIONS: Trigger = {
  name: "topica_fence_deletions",
  on: "before delete",
  when: `old.claims <> ${DOOMED}`,
  action: { refuse: "Only a current version of Topica may delete runs from this store. Upgrade this process" },
};

/** In format 1, a conversation is its turns in the order of their creation. */
export const LINK_OLD_TURNS = `insert into topica_turns (invoke_id, follows)
  select invoke_id, previous from (
    select invoke_id, lag(invoke_id) over (partition by conversation_id order by position) as previous
    from topica_runs where turn is not null) turns
  where previous <> invoke_id on conflict do nothing`;
