import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { tempFolder } from "@topica/fixtures/stores";
import { expect, test } from "vitest";

test("300 MB of values stream through a process with a heap of 128 MB", async () => {
  const main = fileURLToPath(new URL("long-stream.fixture.ts", import.meta.url));
  const args = ["--max-old-space-size=128", "--import", "tsx", main, join(tempFolder(), "events.db"), "3003", "100000"];
  expect((await promisify(execFile)(process.execPath, args)).stdout).toBe("completed [ 300000 ]\n");
});
