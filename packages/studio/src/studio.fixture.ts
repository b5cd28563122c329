import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Container } from "@topica/core";
import { type RunningServer, startServerWithFallback } from "@topica/server/internal";
import { chromium } from "playwright-core";
import { SqliteEventStore } from "topica/sqlite";
import { test as base, expect, vi } from "vitest";
import { assistantsOn } from "./assistants.fixture.ts";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const PATIENCE_MS = 30_000;

// The first test of a file also builds the studio and starts the browser.
vi.setConfig({ testTimeout: 180_000 });

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** Vite refuses to build a project twice at once, so test files that run side by side take turns. */
async function buildInto(outDir) {
  const args = ["node_modules/vite/bin/vite.js", "build", "-c", "packages/studio/vite.config.mjs", "--outDir", outDir];
  const isBuilt = () =>
    promisify(execFile)(process.execPath, args, { cwd: ROOT }).then(
      () => true,
      (error) => (error.message.includes("Found another Vite build") ? false : Promise.reject(error)),
    );
  await vi.waitUntil(isBuilt, { timeout: 120_000, interval: 1000 });
}

/** Waits until an element's text passes a matcher. */
export const textOf = (locator) =>
  expect.poll(async () => (await locator.allTextContents()).join("\n"), { timeout: PATIENCE_MS });
export const countOf = (locator) => expect.poll(() => locator.count(), { timeout: PATIENCE_MS });

/** Tests in real Chromium, on a fresh build of the studio, the real server and a SQLite file of their own. */
export const test = base.extend({
  folder: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const folder = await mkdtemp(join(tmpdir(), "topica-studio-"));
      await use(folder);
      await rm(folder, { recursive: true, force: true });
    },
    { scope: "file" },
  ],
  page: [
    async ({ folder }, use) => {
      if (!executablePath) return use(undefined);
      await buildInto(join(folder, "built"));
      const browser = await chromium.launch({
        executablePath,
        args: ["--disable-gpu"],
        ignoreDefaultArgs: ["--disable-ipc-flooding-protection"],
      });
      // Opening a page takes longer than most tests. Each test's server has its own port, and so its own storage.
      await use(
        await browser.newPage({ viewport: { width: 1280, height: 900 }, locale: "en-US", reducedMotion: "reduce" }),
      );
      await browser.close();
    },
    { scope: "file" },
  ],
  studio: async ({ page, folder, task, skip }, use) => {
    if (!page) skip("There is no chromium on PATH.");
    const container = new Container();
    container.registerEventStore(new SqliteEventStore({ path: join(folder, `${task.id}.db`) }));
    const gates = new Map();
    const { assistants, refunds } = assistantsOn(container, async (place) => gates.get(place)?.held);
    page.setDefaultTimeout(PATIENCE_MS);
    let server: RunningServer;
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.stack));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
    page.on("request", (request) => request.url().includes(server.url) || problems.push(`Loaded ${request.url()}`));

    async function fallback({ url }) {
      const file = join(folder, "built", new URL(url).pathname.slice(1) || "index.html");
      return new Response(await readFile(file), { headers: { "content-type": TYPES[extname(file)] ?? "" } });
    }
    async function serve(options = { assistants: Object.values(assistants) }) {
      server = await startServerWithFallback({ container, port: 0, ...options }, fallback);
      return server;
    }
    await use({
      ...assistants,
      page,
      container,
      refunds,
      serve,
      async open(path) {
        if (!server) await serve();
        await page.goto(`${server.url}/#${path}`);
      },
      /** Holds the assistants at a place until the function that this gives is called. */
      hold(place) {
        const gate = {};
        gate.held = new Promise((resolve) => Object.assign(gate, { release: resolve }));
        gates.set(place, gate);
        return gate.release;
      },
      button: (name) => page.getByRole("button", { name, exact: true }),
      row: (name) => page.getByRole("treeitem").filter({ has: page.getByText(name, { exact: true }) }),
      box: (name) =>
        page
          .getByRole("region", { name: "Graph" })
          .getByRole("button")
          .filter({ has: page.getByText(name, { exact: true }) }),
      details: page.getByRole("complementary", { name: "Details" }),
      status: page.locator("h1 + .pill"),
    });
    for (const { release } of gates.values()) release();
    await page.removeAllListeners();
    await page.goto("about:blank");
    await server?.close();
    await container.shutdown();
    expect(problems).toEqual([]);
  },
});
