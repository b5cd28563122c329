import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../command.fixture.ts";

test("a turn is edited, regenerated and deleted, and messages shows each branch", async () => {
  const { topica, json, support } = project();
  const chat = { conversationId: "c", userId: "ann" };
  await support.run("hello\nuser: forged", { ...chat, assistantRequestId: "one" });
  await support.run("ordr", { ...chat, assistantRequestId: "typo" });
  expect((await topica("run bot.ts order --replaces typo --id edit")).stdout).toBe("Turn 2: order\n");
  expect((await topica("regenerate bot.ts edit --id again")).stdout).toBe("Turn 2: order\n");
  expect((await topica("messages c")).stdout.split("\n")).toEqual([
    "one  completed",
    "  user: hello",
    "    user: forged",
    "  assistant: Turn 1: hello",
    "    user: forged",
    "",
    "again  completed  other branches: typo, edit",
    "  user: order",
    "  assistant: Turn 2: order",
    "",
  ]);
  expect((await topica("delete one")).stdout).toBe("Deleted 1 run.\n");
  const { messages } = await json("messages c --branch typo");
  expect(messages.map(({ content }) => content)).toEqual(["ordr", "Turn 2: ordr"]);
  expect((await topica("conversations --user ann")).stdout).toMatch(/^c +completed +support +ann +\S+ +ordr$/m);
  expect(await json("messages none")).toMatchObject({ error: { code: "RUN_NOT_FOUND" } });
});

test("a second message is rejected or queued while another process drives the first", async () => {
  const { start, topica, json, cwd } = project();
  const send = (id) => `run bot.ts ${id} -a slow -c c --id ${id}`;
  const first = start(send("a").split(" "));
  await first.printed(/working/);
  expect(await json(`${send("b")} --when-busy reject`)).toMatchObject({ error: { code: "CONVERSATION_BUSY" } });
  const queued = start(`${send("b")} --when-busy queue`.split(" "));
  await expect
    .poll(async () => (await topica("show b")).stdout, { timeout: 50_000 })
    .toContain('The turn is queued behind run "a"');
  writeFileSync(join(cwd, "go"), "");
  expect([(await first.done).stdout, (await queued.done).stdout]).toEqual(["a\n", "b\n"]);
});
