import { expect } from "vitest";
import { MARKUP } from "./assistants.fixture.ts";
import { countOf, test, textOf } from "./studio.fixture.ts";

test("the list of runs is live, paged and filtered", async ({ studio }) => {
  const { page, button } = studio;
  const rows = page.locator("tbody tr");
  await studio.open("/");
  await page.getByText("No runs yet").waitFor();
  await studio.support.run("Refund order 5.", { assistantRequestId: "oldest", conversationId: "talk" });
  for (let count = 0; count < 26; count++)
    await studio.editor.run(`text ${count}`, { assistantRequestId: `edit-${count}` });
  await textOf(rows.first()).toContain("text 25TEXT 25");
  expect(await rows.count()).toBe(25);
  await button("Older").click();
  await textOf(rows).toMatch(/^editortext 0TEXT 0Completed.*\nsupportRefund order 5.–Waiting.*s410just now$/);
  await button("Newer").click();
  await countOf(rows).toBe(25);

  await page.getByLabel("Search ids").fill("dit-1");
  await countOf(rows).toBe(11);
  await page.getByLabel("Status").selectOption("waiting");
  await page.getByRole("link", { name: "Clear the filters" }).click();
  for (const [label, text] of Object.entries({ Assistant: "support", Conversation: "talk" })) {
    await countOf(rows).toBe(25);
    await page.getByLabel(label, { exact: true }).fill(text);
    await countOf(rows).toBe(1);
    await page.getByLabel(label, { exact: true }).clear();
  }
});

test("a run is followed live, then read: retries, logs, a child run, causes and the slider", async ({ studio }) => {
  const { page, box, row, details } = studio;
  const held = ["read moons", "read tides"].map(studio.hold);
  await studio.research.invoke("moons, tides, winds", { assistantRequestId: "r" }).accepted();
  await studio.open("/runs/r");
  await textOf(box("read")).toMatch(/2 running.*1 queued/);
  const midway = await page.getByRole("slider").inputValue();
  for (const release of held) release();
  await textOf(studio.status).toBe("Completed");
  await textOf(box("read")).toBe("read 3 done");
  await textOf(box("note")).toBe("note 3");

  await textOf(row("attempt 1")).toContain("The archive timed out.");
  await row("2 attempts").click();
  await textOf(details).toMatch(/Attempts2.*Inputtides.*Outputnotes on tides.*Read the source \{"name":"tides"\}/);
  await row("child run").locator(".twisty").click();
  await row("polish").click();
  await page.waitForURL(/step=polish/);
  await page.reload();
  await textOf(details).toMatch(/^polishDone.*NOTES ON MOONS/);
  await textOf(page.getByRole("treeitem", { selected: true })).toContain("polish");

  const lit = page.locator('.graph button[data-lit="true"] .clip:not(.muted)');
  await box("receipt").click();
  await textOf(lit).toBe("file\nsubjects\nreceipt");
  await textOf(page.locator('.row[data-lit="true"] .name')).toBe("file");
  await box("report").click();
  await textOf(lit).toBe("plan\nread\nwrite\nedit\nsubjects\nsubject\nnote\ndraft\nreport");

  await page.getByRole("slider").fill(midway);
  await textOf(box("read")).toMatch(/2 running.*1 queued/);
  await textOf(box("note")).toBe("note 0");
});

test("the keyboard alone reaches a step and its exact prompt, and steps through the log", async ({ studio }) => {
  const { page, details } = studio;
  await studio.support.run("Hello.", { conversationId: "talk" });
  await studio.support.run("Again.", { conversationId: "talk" });
  const tabTo = async (locator) => {
    await locator.waitFor();
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await locator.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`Tab does not reach ${locator}.`);
  };
  await studio.open("/runs");
  await tabTo(page.getByRole("link", { name: "support" }).first());
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("slider"));
  for (const key of ["Home", "ArrowRight"]) await page.keyboard.press(key);
  await textOf(page.locator("output")).toMatch(/^2 \/ \d+ · WorkflowInvoke support-flow$/);
  await page.keyboard.press("End");
  await tabTo(page.getByRole("tree"));
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowLeft"]) await page.keyboard.press(key);
  await countOf(page.getByRole("treeitem")).toBe(3);
  await textOf(details.getByRole("region", { name: "Prompt" }).getByRole("listitem")).toBe(
    "systemHelp customers with their orders.\nuserHello.\nassistantThanks for waiting. You said: Hello.\nuserAgain.",
  );
  await page.waitForURL(/\?step=think/);
});

test("markup in a message, a node's name, an id or an error is text", async ({ studio }) => {
  const { page } = studio;
  await studio.support.run(MARKUP, { conversationId: "talk" });
  await expect(studio.flaky.run(MARKUP, { assistantRequestId: MARKUP })).rejects.toThrow();
  const run = `/runs/${encodeURIComponent(MARKUP)}`;
  for (const [path, ...places] of [
    ["/chat/support/talk", ".bubble", ".answer", ".conversations"],
    [run, ".node-box", ".row .name", ".row .error", ".reasons", ".details .notice", ".facts"],
    [`${run}?view=events`, ".event", ".details"],
    ["/runs", "tbody"],
    ["/overview", "tbody"],
  ]) {
    await studio.open(path);
    for (const place of places) await textOf(page.locator(place)).toMatch(/<img src=x onerror=.*><b>bold<\/b>/);
    expect(await page.locator("main").locator("img, b").count()).toBe(0);
  }
});

test("a stalled run names what it lacks, and the overview counts it", async ({ studio }) => {
  const { page, box } = studio;
  await studio.open("/overview");
  await page.getByText("No runs to count").waitFor();
  await expect(studio.quote.run("lamp", { assistantRequestId: "r" })).rejects.toThrow();
  for (const words of ["One.", "Two.", "Three."]) await studio.support.run(words);
  await studio.open("/runs/r");
  await textOf(page.locator(".reasons")).toMatch(/"merge".*"prices"/);
  await textOf(box("merge")).toContain("half met");
  expect(await box("prices").getAttribute("data-state")).toBe("waiting");

  await page.getByRole("link", { name: "Overview" }).click();
  await textOf(page.getByRole("region", { name: "Success rate" })).toContain("75%0 failed, 1 stalled");
  await textOf(page.getByRole("row", { name: "think" })).toMatch(/3––435$/);
  const tokens = await page.getByRole("figure", { name: "Tokens over time" }).textContent();
  expect([...tokens.matchAll(/\nInput (\d+)/g)].reduce((sum, [, count]) => sum + Number(count), 0)).toBe(360);
});

test("a long run draws only the rows in view, and its address keeps up with the keys and the slider", async ({
  studio,
}) => {
  const { page } = studio;
  const subjects = Array.from({ length: 300 }, (_, at) => `s${at}`);
  await studio.research.run(subjects.join(", "), { assistantRequestId: "r" });
  await studio.open("/runs/r?node=read");
  await page.getByRole("tree").press("End");
  await page.waitForURL(/step=/);
  await page.reload();
  await textOf(studio.details).toContain("notes on s299");
  await page.getByRole("treeitem", { selected: true }).waitFor();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(60);

  // Chromium ignores a page after its 200th change of address in ten seconds.
  await page.getByRole("slider").evaluate((slider) => {
    for (let sequence = 1; sequence <= 250; sequence++) {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, sequence);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  await page.waitForURL(/at=250/);
});

test("a token is asked for, an unknown run is named, and a lost server is reported", async ({ studio }) => {
  const { page, button, support } = studio;
  const server = await studio.serve({ assistants: [support], token: "a-made-up-token" });
  await studio.open("/runs/nope");
  await page.getByLabel("Token").fill("wrong");
  await button("Continue").click();
  await page.getByText("The server refused that token.").waitFor();
  await page.getByLabel("Token").fill("a-made-up-token");
  await button("Continue").click();
  await textOf(page.getByRole("alert")).toContain('no run "nope"');

  studio.hold("stream");
  await studio.open("/chat");
  await page.getByLabel("Message").fill("Hello.");
  await button("Send").click();
  await textOf(page.locator(".answer")).toBe("Thanks for waiting.");
  await button("Stop").click();
  await textOf(page.locator(".turn .pill")).toBe("Cancelled");

  await server.close();
  await studio.open("/overview");
  await textOf(page.getByRole("alert")).toContain("The server does not answer.");
  await page.getByText("Server not reachable").waitFor();
});

test("the theme follows the system until one is chosen", async ({ studio }) => {
  const { page } = studio;
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await studio.open("/runs");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  await studio.button("Use the light theme").waitFor();
  expect(await background()).not.toBe(light);
  await studio.button("Use the light theme").click();
  await page.reload();
  await studio.button("Use the dark theme").waitFor();
  expect(await background()).toBe(light);
});
