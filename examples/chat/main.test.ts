import { expect, test } from "vitest";
import { runExample } from "../example.fixture.ts";

test("the chat steers, edits, stops, deletes and summarizes", async () => {
  const { status, stdout, stderr } = await runExample("chat");
  expect([status, stderr]).toEqual([0, ""]);
  const [steered, edited, stopped, deleted, summarized, listed] = stdout.trim().split("\n\n");
  expect(steered).toMatch(/tool: table for 2\n {2}user: By the window\n {2}assistant: Booked, by the window\.$/);
  expect(edited).toMatch(/user: A table for 4, please \[2 versions\].*Booked: a table for 4\.$/s);
  expect(stopped).toMatch(/assistant: Soup,.*\[stopped\]$/);
  expect(deleted).toMatch(/Booked: a table for 4\.$/);
  expect(summarized).toContain("The guest has had: table for 4.");
  expect(listed).toBe("The newest conversation: A table for 2, please");
});
