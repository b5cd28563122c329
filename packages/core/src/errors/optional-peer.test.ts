import { createRequire } from "node:module";
import { expect, test, vi } from "vitest";
import { importPeer } from "./optional-peer.ts";

test("a missing peer gives the line that installs it", async () => {
  const missing = importPeer("not-here", async () => createRequire(import.meta.url)("not-here"));
  await expect(missing).rejects.toMatchObject({
    code: "MISSING_DEPENDENCY",
    message: expect.stringContaining("npm install not-here"),
  });
});

const { version } = createRequire(import.meta.url)("zod/package.json");

test.each(["10.0.0", version.replace(/\.\d+\./, ".100."), version.replace(/\d+$/, "100")])(
  "a peer that is older than %s is refused by name, and is not loaded",
  async (oldest) => {
    const load = vi.fn();
    await expect(importPeer("zod", load, { feature: "This", oldest })).rejects.toMatchObject({
      code: "MISSING_DEPENDENCY",
      message: `This needs "zod" ${oldest} or later, but ${version} is installed. Run: npm install zod@${oldest.split(".")[0]}`,
    });
    expect(load).not.toHaveBeenCalled();
  },
);

test.each([version, "3.100.0"])("a peer that is %s or later is loaded", async (oldest) => {
  expect(await importPeer("zod", async () => "loaded", { feature: "This", oldest })).toBe("loaded");
});

test("a peer that fails to load keeps its own error", async () => {
  const error = new SyntaxError("broken");
  await expect(importPeer("pg", () => Promise.reject(error))).rejects.toBe(error);
});
