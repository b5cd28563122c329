// Builds examples/next-chat against a packed Topica, and uses it in Chromium. A local server is the model and the shop.
// Usage: node scripts/check-next-chat.mjs TARBALL [FOLDER]. A named folder is kept, and gets a screenshot.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("..", import.meta.url));
const [tarball, kept] = process.argv.slice(2);
assert.ok(tarball && existsSync(tarball), "Name the tarball that npm pack made.");
const project = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), "topica-next-chat-"));
const next = join(project, "node_modules/next/dist/bin/next");
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", CHAT_DATABASE: `chat-${Date.now()}.db` };
const PATIENCE_MS = 60_000;

async function step(name, body) {
  const started = Date.now();
  await body();
  console.log(`ok  ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
}

async function until(read, expected) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

function install() {
  const skipped = /[\\/](node_modules|\.next|package-lock\.json)$/;
  cpSync(join(root, "examples/next-chat"), project, { recursive: true, filter: (path) => !skipped.test(path) });
  cpSync(tarball, join(project, "topica.tgz"));
  const options = { cwd: project, env, stdio: "inherit" };
  // The workspace has built the SQLite addon already, so it is copied and not compiled again.
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "./topica.tgz"], options);
  const addon = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";
  cpSync(join(root, addon), join(project, addon));
}

/** Speaks OpenAI's Chat Completions. A story stops after its first words, and a search for an order hangs, until `release`. */
async function startModel() {
  const [prompts, held] = [[], []];
  const server = createServer(async (request, response) => {
    const { messages } = await json(request);
    if (request.url === "/shop/cancel") return response.end('{"status":"cancelled"}');
    if (request.url === "/shop/find") return held.push(() => response.end('{"status":"packed"}'));
    const { role, content } = messages.at(-1);
    prompts.push(messages);
    const send = (delta, finish_reason = null) =>
      response.write(`data: ${JSON.stringify({ choices: [{ index: 0, delta, finish_reason }] })}\n\n`);
    response.writeHead(200, { "content-type": "text/event-stream" });
    const order = role === "user" && /order (\d+)/.exec(content)?.[1];
    const calls = order || content === "What time is it?";
    if (calls) {
      const name = !order ? "local_time" : /cancel/i.test(content) ? "cancel_order" : "find_order";
      const call = { name, arguments: JSON.stringify(order ? { order } : {}) };
      send({ tool_calls: [{ index: 0, id: `call_${prompts.length}`, type: "function", function: call }] });
    } else if (/story/.test(content)) {
      send({ content: "Once upon" });
      await new Promise((finish) => held.push(finish));
      send({ content: " a time." });
    } else
      send({ content: role === "tool" ? `It is ${/packed|cancelled|GMT/.exec(content)}.` : `You said: ${content}` });
    send({}, calls ? "tool_calls" : "stop");
    response.end("data: [DONE]\n\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref();
  async function release() {
    await until(() => held.length > 0, true);
    for (const finish of held.splice(0)) finish();
  }
  return { url: `http://127.0.0.1:${server.address().port}`, prompts, release };
}

let app;
/** Returns the address. `next start` serves from its own process, so killing that kills the server. */
async function startApp(model, port = 0) {
  app = spawn(process.execPath, [next, "start", "--hostname", "127.0.0.1", "--port", String(port)], {
    cwd: project,
    env: { ...env, SHOP_URL: `${model.url}/shop`, OPENAI_BASE_URL: `${model.url}/v1`, OPENAI_API_KEY: "made-up" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  let output = "";
  app.stdout.on("data", (chunk) => (output += chunk));
  await until(() => /Ready/.test(output), true);
  return /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0];
}

async function useInBrowser(browser) {
  const model = await startModel();
  const url = await startApp(model);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const button = (name) => page.getByRole("button", { name, exact: true }).last();
  const lines = (of = page) => of.locator("article > p, .call > span").allTextContents();
  const endsWith = (...expected) => until(async () => (await lines()).slice(-expected.length), expected);
  const isIdle = () => button("Regenerate").waitFor();
  const load = (address) => page.goto(address).then(() => page.locator("input[required]:enabled").waitFor());
  const send = async (text, name = "Send") => {
    await page.locator("button[type=submit]:enabled").waitFor();
    await page.getByLabel("Message").fill(text);
    await button(name).click();
  };

  await step("send, and watch a call", async () => {
    await load(url);
    await send("Where is order 1042?");
    await endsWith("Where is order 1042?", "running");
    await model.release();
    await endsWith("Where is order 1042?", "done", "It is packed.");
    await page.getByRole("link", { name: "Where is order 1042?" }).waitFor();
  });
  await step("approve, after a reload", async () => {
    await send("Cancel order 1042");
    await endsWith("needs your approval");
    await load(page.url());
    if (kept) await page.screenshot({ path: join(project, "screenshot.png") });
    await button("Approve").click();
    await endsWith("Cancel order 1042", "done", "It is cancelled.");
  });
  await step("a function that runs in the browser", async () => {
    await send("What time is it?");
    await endsWith("What time is it?", "done", "It is GMT.");
  });
  await step("reload in mid-answer", async () => {
    await send("A story");
    await endsWith("A story", "Once upon");
    const calls = model.prompts.length;
    await load(page.url());
    await endsWith("A story", "Once upon");
    await model.release();
    await endsWith("A story", "Once upon a time.");
    assert.equal(model.prompts.length, calls);
  });
  await step("stop", async () => {
    await send("Another story");
    await endsWith("Another story", "Once upon");
    await button("Stop").click();
    await page.getByText("Stopped", { exact: true }).waitFor();
    await load(page.url());
    await endsWith("Another story", "Once upon");
  });
  await step("edit", async () => {
    await button("Edit").click();
    await send("Thanks", "Save");
    await endsWith("Once upon a time.", "Thanks", "You said: Thanks");
    assert.doesNotMatch(JSON.stringify(model.prompts.at(-1)), /Another story/);
  });
  await step("SIGKILL in mid-answer", async () => {
    await send("The last story");
    await endsWith("The last story", "Once upon");
    const calls = model.prompts.length;
    app.kill("SIGKILL");
    await page.getByText("Reconnecting").waitFor();
    await startApp(model, new URL(url).port);
    await until(() => model.prompts.length, calls + 1);
    await model.release();
    await endsWith("You said: Thanks", "The last story", "Once upon a time.");
    await isIdle();
    const shown = await lines();
    await load(page.url());
    assert.deepEqual(await lines(), shown);
  });
  await step("a second user sees nothing of it", async () => {
    const other = await browser.newPage();
    await other.goto(page.url());
    assert.deepEqual([await lines(other), await other.getByRole("link").allTextContents()], [[], ["+ New chat"]]);
    assert.equal((await fetch(`${url}/api/conversations`)).status, 401);
  });
  assert.deepEqual(errors, []);
}

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(existsSync);
assert.ok(executablePath, "Chromium is not on the PATH.");

let browser;
try {
  await step("install", install);
  await step("build", () => execFileSync(process.execPath, [next, "build"], { cwd: project, env, stdio: "inherit" }));
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  await useInBrowser(browser);
} finally {
  app?.kill("SIGKILL");
  await browser?.close();
  if (!kept) rmSync(project, { recursive: true, force: true, maxRetries: 3 });
}
