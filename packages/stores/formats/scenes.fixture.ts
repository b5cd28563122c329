// What `npm run freeze` puts into a store. Each scene has a SQLite file, a Postgres dump and exports of its own.
import assert from "node:assert/strict";
import type { Container } from "topica";
import { assistantsIn, NOTE } from "./assistants.fixture.ts";
import { CHAT_EXPORTS, CONTRACT, guideIn, reviewIn } from "./chats.fixture.ts";

export interface Scene {
  /** The start of its files' names. */
  readonly prefix: string;
  readonly exports: readonly string[];
  /** Makes its runs. Returns, for some of them, the key of the last side effect that the run began. */
  play(container: Container): Promise<Record<string, string>>;
}

/** A finished, a failed, a waiting and a half-run run. */
export const RUNS: Scene = {
  prefix: "",
  exports: ["finished", "failed", "waiting", "half-run"],
  async play(container) {
    const keys: Record<string, string> = {};
    const packUntilSeal = (id: string, atSeal: () => unknown) =>
      assistantsIn(container, (effect, key) => {
        keys[id] = key;
        return effect === "seal" ? atSeal() : undefined;
      }).packing.run({ items: ["tea", "coffee"], note: NOTE }, { assistantRequestId: id });

    const { support } = assistantsIn(container, () => {});
    const chat = { conversationId: "chat", userId: "user-1", metadata: { plan: "free" } };
    await support.run("Refund the lamp.", { ...chat, assistantRequestId: "first-turn" });
    await support.run("Refund the rest.", { ...chat, assistantRequestId: "waiting" });
    await packUntilSeal("finished", () => {});
    await assert.rejects(packUntilSeal("failed", () => Promise.reject(new Error("Out of tape."))));
    await new Promise<void>((reached) => packUntilSeal("half-run", () => new Promise(() => reached())));
    return keys;
  },
};

/**
 * Since format 2: a conversation that is branched and summarized and waits for its client, with notes and a rating;
 * and a large value that goes to two child runs, with a finished and a failed fork.
 */
export const CHATS: Scene = {
  prefix: "chats-",
  exports: CHAT_EXPORTS,
  async play(container) {
    const { guide, summarizer } = guideIn(container);
    const say = (text: string, assistantRequestId: string, options = {}) =>
      guide.run(text, { conversationId: "trip", userId: "ann", assistantRequestId, ...options });
    await say("#1 I like trains.", "first");
    await say("#typo", "typo");
    await say("#2", "edit", { replaces: "typo" });
    await guide.regenerate("edit", { assistantRequestId: "again" }).result();
    for (const turn of [3, 4, 5, 6]) await say(`#${turn}`, `turn-${turn}`);
    await say("#7 Where am I?", "locating");
    assert.equal(summarizer.requests.length, 1);
    await container.eventStore.notes.add("ann", "Lives in Bergen.");
    await container.eventStore.ratings.set("again", { score: 1, comment: "Better." });

    const review = reviewIn(container, () => {});
    await review.run(CONTRACT, { assistantRequestId: "reviewed" });
    await review.fork("reviewed", { from: "legal.1", assistantRequestId: "forked" }).result();
    const keys: Record<string, string> = {};
    const failing = reviewIn(container, (_, key) => {
      keys["open-fork"] = key;
      throw new Error("The accountant is away.");
    });
    await assert.rejects(failing.fork("reviewed", { from: "money.1", assistantRequestId: "open-fork" }).result());
    return keys;
  },
};
