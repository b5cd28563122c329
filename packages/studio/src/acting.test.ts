import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { countOf, ROOT, test, textOf } from "./studio.fixture.ts";

test("chat, watch the graph, approve a call, fork, compare", async ({ studio }) => {
  const { page, button, box, row, refunds } = studio;
  const [think, stream] = [studio.hold("model"), studio.hold("stream")];
  await studio.open("/chat");
  await page.getByLabel("Message").fill("Refund order 1042, please.");
  await page.keyboard.press("Enter");
  await textOf(box("think")).toContain("1 running");
  await textOf(box("act")).toContain("not run");
  think();

  await textOf(box("act")).toMatch(/1 waiting.*1 done/);
  expect(await box("act").getAttribute("data-state")).toBe("waiting");
  expect(await page.getByLabel("amount").inputValue()).toBe("40");
  await page.getByLabel("amount").fill("1234567890123456789");
  await page.getByRole("button", { name: /^Approve/ }).click();
  expect(await page.getByLabel("amount").evaluate((input) => input.validationMessage)).toContain("would be rounded");
  await page.getByLabel("amount").fill("40");
  expect(refunds).toEqual([]);
  await button("Approve").click();
  await textOf(page.locator(".answer")).toBe("Thanks for waiting.");
  stream();
  await textOf(page.locator(".answer")).toBe("Thanks for waiting. Order 1042 got €40 back by card.");
  await textOf(box("think")).toContain("3 done");

  await page.getByRole("link", { name: "Open run" }).click();
  await textOf(studio.status).toBe("Completed");
  await row("think").first().click();
  await button("Fork from here").click();
  await page.getByLabel("user message").fill("Refund order 77, please.");
  await button("Fork and compare").click();

  const side = (name) => page.getByRole("region", { name, exact: true }).locator("h2 + .pill");
  await textOf(side("Original")).toBe("Completed");
  await textOf(side("Fork")).toBe("Waiting");
  await page.getByLabel("method").selectOption("voucher");
  await button("Approve as edited").click();
  await textOf(side("Fork")).toBe("Completed");
  await textOf(page.getByRole("region", { name: "Output reply" })).toMatch(
    /1042 got €40 back by card.*77 got €40 back by voucher/,
  );
  expect(refunds).toEqual([
    { order: "1042", amount: 40, method: "card" },
    { order: "77", amount: 40, method: "voucher" },
  ]);
});

test("the inbox makes a form of each schema, and sends typed answers and reasons", async ({ studio }) => {
  const { page, button, booking, support } = studio;
  await studio.open("/inbox");
  await page.getByText("Nothing is waiting for you").waitFor();
  const trip = await booking.run({ city: "Lisbon" });
  const refund = await support.run("Refund order 5.");
  await textOf(page.locator(".badge")).toBe("2");

  await page.getByText("How will you fly to Lisbon?").waitFor();
  await page.getByLabel("seat").selectOption("window");
  await button("Send answer").click();
  await textOf(page.locator(".field:has(:user-invalid) label")).toBe("bags");
  await page.getByLabel("bags").fill("2");
  await button("Send answer").click();
  await textOf(page.locator(".badge")).toBe("1");
  await page.getByLabel("Reason").fill("Too late.");
  await button("Decline").click();
  await page.getByText("Nothing is waiting for you").waitFor();

  expect((await booking.attach(trip.assistantRequestId).result()).outputs).toEqual([
    { seat: "window", bags: 2, meal: false },
  ]);
  expect((await support.attach(refund.assistantRequestId).result()).text).toContain("declined: Too late.");
  expect(studio.refunds).toEqual([]);
});

test("a typed input gets a form, and a refused one stays in it with the reason", async ({ studio }) => {
  const { page, button } = studio;
  await studio.open("/chat/booking");
  await page.getByLabel("city").fill("x");
  await button("Run").click();
  await textOf(page.getByRole("alert")).toContain("city");
  expect(await page.getByLabel("city").inputValue()).toBe("x");
  await page.getByLabel("city").fill("Porto");
  await button("Run").click();
  await page.getByText("How will you fly to Porto?").waitFor();
});

test("a failed run is resumed, and a waiting one is cancelled after a question", async ({ studio }) => {
  const { page, button, status } = studio;
  await expect(studio.flaky.run("no luck", { assistantRequestId: "failed" })).rejects.toThrow("no luck");
  await studio.support.run("Refund order 5.", { assistantRequestId: "waiting" });
  await studio.open("/runs/failed");
  await button("Resume").click();
  await textOf(status).toBe("Completed");

  await studio.open("/runs/waiting");
  await textOf(page.locator(".reasons")).toContain('waits for approval to call "refund"');
  await button("Cancel run").click();
  await button("Cancel it").click();
  await textOf(status).toBe("Cancelled");
  await countOf(button("Approve")).toBe(0);
});

test("without the code, an answer is stored for whoever has it, and chat and fork are not offered", async ({
  studio,
}) => {
  const { page, button, support, status } = studio;
  await support.run("Refund order 5.", { assistantRequestId: "r" });
  await studio.serve({});
  await studio.open("/runs/r");
  await button("Approve").click();
  await textOf(status).toBe("Queued");
  await studio.row("think").first().click();
  await studio.details.getByRole("region", { name: "Prompt" }).waitFor();
  expect(await button("Fork from here").or(button("Resume")).count()).toBe(0);
  await support.resume("r").result();
  await textOf(status).toBe("Completed");
  await page.getByRole("link", { name: "Chat", exact: true }).click();
  await page.getByText("topica dev module.ts").waitFor();
});

test("an exported test passes on the same code and fails on other code", async ({ studio, folder }) => {
  const { page, button } = studio;
  await studio.editor.run("quiet", { assistantRequestId: 'a "run"/1?' });
  await studio.open(`/runs/${encodeURIComponent('a "run"/1?')}`);
  await button("Export as a test").click();
  let file = "";
  for (const name of ["Download the run", "Download the test"]) {
    const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
    file = join(folder, download.suggestedFilename());
    await download.saveAs(file);
  }
  await writeFile(join(folder, "package.json"), '{ "type": "module" }');
  const paths = { extends: join(ROOT, "tsconfig.json"), include: [".", join(ROOT, "packages")], exclude: [] };
  await writeFile(join(folder, "tsconfig.json"), JSON.stringify(paths));
  const runWith = async (pause) => {
    const source = `import { Container } from "topica";
      import { assistantsOn } from ${JSON.stringify(join(import.meta.dirname, "assistants.fixture.ts"))};
      export const assistant = assistantsOn(new Container(), ${pause}).assistants.editor;`;
    await writeFile(join(folder, "assistant.ts"), source);
    const env = { ...process.env, TSX_TSCONFIG_PATH: join(folder, "tsconfig.json") };
    return promisify(execFile)(process.execPath, ["--import", "tsx", file], { cwd: ROOT, env });
  };
  expect((await runWith("async () => {}")).stdout).toContain("pass 1");
  await expect(runWith('async () => { throw new Error("changed"); }')).rejects.toMatchObject({
    stdout: expect.stringContaining("fail 1"),
  });
});
