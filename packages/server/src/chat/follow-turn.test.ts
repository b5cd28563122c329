import { expect, test, vi } from "vitest";
import { chatOf, screenOf } from "../routes/chat.fixture.ts";
import { serve } from "../server.fixture.ts";

test("following a new turn reads its log at most once for the first delta, and once for the end", async () => {
  const server = await serve();
  const { driver } = server.container.eventStore;
  const [readEvents, getManifest] = [vi.spyOn(driver, "readEvents"), vi.spyOn(driver, "getManifest")];
  const chat = chatOf(6, server, "support");
  await chat.sendMessage({ text: "hi" });
  expect(screenOf(chat)).toEqual(["user: hi", "assistant: Turn 1: hi"]);
  expect(readEvents.mock.calls.length).toBeLessThanOrEqual(2);
  expect(getManifest).not.toHaveBeenCalled();
});
