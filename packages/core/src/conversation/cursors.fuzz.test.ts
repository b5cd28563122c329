import { calling, fn } from "@topica/fixtures/parts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { onEveryStore } from "../assistant/processes.fixture.ts";
import { chatOn, echo, lastText, newChat } from "./chat.fixture.ts";

onEveryStore((newProcess) => {
  /** A user with four conversations. The first has turns of two and of four messages. */
  async function listsOfOneUser() {
    const answer = (request) => (lastText(request) === "call" ? calling("look") : echo(request));
    const { app, store } = chatOn(
      newProcess(),
      answer,
      {},
      fn("look", () => "found"),
    );
    const { conversationId } = newChat();
    const userId = `owner-of-${conversationId}`;
    for (const text of ["a", "call", "b", "call", "call", "c"]) await app.run(text, { conversationId, userId });
    for (const text of ["d", "e", "f"]) await app.run(text, newChat({ userId }));
    return {
      async messages(page) {
        const { messages, nextCursor } = await store.getMessages(conversationId, page);
        return { items: messages.map(({ id }) => id).reverse(), nextCursor };
      },
      async conversations(page) {
        const { conversations, nextCursor } = await store.listConversations({ userId, ...page });
        return { items: conversations.map((each) => each.conversationId), nextCursor };
      },
    };
  }

  test.each([
    ["messages", 18],
    ["conversations", 4],
  ])(
    "pages of %s add up to the whole, and a changed cursor is refused or gives a stretch of it",
    async (name, count) => {
      const read = (await listsOfOneUser())[name];
      const { items: whole } = await read({});
      expect(whole).toHaveLength(count);

      const cursors: string[] = [];
      const paging = fc.asyncProperty(fc.infiniteStream(fc.integer({ min: 1, max: 5 })), async (limits) => {
        const items = [];
        let cursor: string | undefined;
        do {
          const page = await read({ limit: limits.next().value, cursor });
          items.push(...page.items);
          cursor = page.nextCursor;
        } while (cursor !== undefined && cursors.push(cursor));
        expect(items).toEqual(whole);
      });
      await fc.assert(paging, { seed: 23, numRuns: 15 });

      const text = fc.oneof(
        fc.string({ maxLength: 2 }),
        fc.constantFrom("0", "9".repeat(20), "-1", "\0", "\ud800", "all:"),
      );
      const damage = fc.asyncProperty(fc.nat(), fc.nat(6), fc.nat(2), text, async (pick, at, cut, put) => {
        const given = cursors[pick % cursors.length];
        const cursor = given.slice(0, at) + put + given.slice(at + cut);
        const { items, error } = await read({ cursor }).catch((error) => ({ error }));
        if (error)
          expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining("cursor") });
        else expect(items).toEqual(whole.slice(whole.length - items.length));
      });
      await fc.assert(damage, { seed: 23, numRuns: 100 });
    },
  );
});
