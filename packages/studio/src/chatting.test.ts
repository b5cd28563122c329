import { EventStore } from "@topica/core";
import { expect } from "vitest";
import { countOf, test, textOf } from "./studio.fixture.ts";

async function send(page, text) {
  await page.getByLabel("Message", { exact: true }).fill(text);
  await page.getByRole("button", { name: "Send", exact: true }).click();
}

test("an answer is Markdown that loads nothing, and links only to other sites", async ({ studio }) => {
  const { page, editor, support } = studio;
  const markdown = [
    "**bold**",
    "| a | b |\n| - | - |\n| x | y |",
    "```\n<script>alert()</script>\n```",
    "<iframe src=https://example.com></iframe>",
    "![chart](https://example.com/leak.png) [site](https://example.com/) [script](javascript:alert()) [api](/api/runs)",
  ].join("\n\n");
  await support.run(markdown, { conversationId: "talk" });
  await studio.open("/chat/support/talk");
  const answer = page.locator(".answer");
  await textOf(answer.locator("strong, td, pre")).toBe("bold\nx\ny\n<script>alert()</script>\n");
  await textOf(answer).toContain("<iframe src=https://example.com></iframe>");
  const links = await answer.locator("a").evaluateAll((all) => all.map((link) => `${link.text} ${link.href}`));
  expect(links).toEqual(["[image · chart] https://example.com/leak.png", "site https://example.com/"]);
  expect(await answer.locator("img, iframe, script").count()).toBe(0);
  await textOf(page.locator(".bubble")).toBe(markdown);

  await editor.run(`${">".repeat(5000)} deep`, { conversationId: "nested" });
  await studio.open("/chat/editor/nested");
  await textOf(answer).toContain("DEEP");
});

test("a call shows while it runs, while it waits, and with what it ran with and gave", async ({ studio }) => {
  const { page, button } = studio;
  const release = studio.hold("function");
  await studio.open("/chat");
  await send(page, "Refund order 7.");
  const calls = page.locator(".chat-call > summary");
  await textOf(calls).toBe('find_order{"order":"7"}Running');
  release();
  await textOf(calls).toMatch(/^find_order.*Done\nrefund.*Waiting$/);
  await page.getByLabel("method").selectOption("voucher");
  await button("Approve as edited").click();
  await textOf(calls.last()).toMatch(/voucher.*Done$/);
  await calls.first().click();
  await page.getByText("Desk lamp").waitFor();

  await send(page, "Refund order 8.");
  await button("Decline").click();
  await textOf(calls.last()).toMatch(/Declined$/);
});

test("a turn is stopped, regenerated and edited, and an older version is continued", async ({ studio }) => {
  const { page, button } = studio;
  const [said, answers, versions] = [".bubble", ".answer", ".versions"].map((place) => page.locator(place));
  const release = studio.hold("stream");
  await studio.open("/chat");
  await send(page, "One");
  await textOf(answers).toBe("Thanks for waiting.");
  await button("Stop").click();
  await textOf(page.locator(".turn footer")).toContain("Cancelled");
  release();
  await page.reload();
  await textOf(answers).toBe("Thanks for waiting.");

  await button("Regenerate").click();
  await textOf(answers).toBe("Thanks for waiting. You said: One");
  await textOf(versions).toBe("2 / 2");
  await button("Edit").click();
  expect(await page.getByLabel("Edited message").inputValue()).toBe("One");
  await page.getByLabel("Edited message").fill("Two");
  await page.keyboard.press("Enter");
  await textOf(answers).toBe("Thanks for waiting. You said: Two");

  await button("Previous version").click();
  await textOf(said).toBe("One");
  await send(page, "Three");
  await textOf(said).toBe("One\nThree");
  await textOf(versions).toBe("2 / 3");
  expect(page.url()).not.toContain("branch");
});

test("an edit keeps the turn's attachments, user and metadata, and a typed input is edited in its form", async ({
  studio,
}) => {
  const { page, button, container } = studio;
  const image = { type: "image", url: "https://example.com/a.png" };
  const input = [{ role: "user", content: [{ type: "text", text: "What is this?" }, image] }];
  await studio.support.run(input, { conversationId: "talk", userId: "ann", metadata: { plan: "free" } });
  await studio.open("/chat/support/talk");
  await button("Edit").click();
  await page.getByLabel("Edited message").fill("Whose is this?");
  await button("Send edit").click();
  await textOf(page.locator(".bubble")).toBe("Whose is this?\n[image · https://example.com/a.png]");
  const [edit] = (await container.eventStore.listRuns()).runs;
  expect(edit).toMatchObject({ userId: "ann", metadata: { plan: "free" } });
  await send(page, "Thanks");
  await countOf(page.locator(".bubble")).toBe(2);
  expect((await container.eventStore.listRuns({ userId: "ann" })).runs).toHaveLength(3);

  await studio.booking.run({ city: "Porto" }, { conversationId: "trip" });
  await studio.open("/chat/booking/trip");
  await page.getByText("How will you fly to Porto?").waitFor();
  await button("Edit").click();
  await page.getByRole("form", { name: "Edit the turn" }).getByLabel("city").fill("Faro");
  await button("Send edit").click();
  await textOf(page.locator(".wait")).toContain("How will you fly to Faro?");
});

test("conversations are listed and paged, and can be read without their code", async ({ studio }) => {
  const { page, button } = studio;
  await studio.support.run("Hello.", { conversationId: "oldest", userId: "ann" });
  for (let count = 0; count < 25; count++) await studio.editor.run(`text ${count}`);
  await studio.serve({});
  await studio.open("/chat");
  const links = page.getByRole("navigation", { name: "Conversations" }).getByRole("link");
  await countOf(links).toBe(25);
  await button("Show older").click();
  await textOf(links.last()).toMatch(/^Hello\.support · ann/);
  await links.last().click();
  await textOf(page.locator(".answer")).toBe("Thanks for waiting. You said: Hello.");
  await textOf(page.locator(".turn footer")).toContain("tokens");
  expect(await button("Edit").or(button("Regenerate")).or(button("Send")).count()).toBe(0);
});

test("a store that keeps conversations as plain lists of runs still has a chat", async ({ studio }) => {
  const { page, container } = studio;
  const { driver } = container.eventStore;
  const get = (_, name) => (name === "conversationDriver" ? undefined : (driver[name]?.bind?.(driver) ?? driver[name]));
  container.registerEventStore(new EventStore(new Proxy({}, { get })));
  await studio.open("/chat");
  await send(page, "One");
  await textOf(page.locator(".answer")).toBe("Thanks for waiting. You said: One");
  await page.getByText("This store cannot list them.").waitFor();
});
