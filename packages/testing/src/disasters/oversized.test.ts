import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const main = fileURLToPath(new URL("oversized.fixture.ts", import.meta.url));

test.each([
  ["a step of 900,000 yields of 1 KB", /^LIMIT_EXCEEDED: .*maxStepBytes/],
  ["a step of endless yields in Greek", /^LIMIT_EXCEEDED: .*maxStepBytes/],
  ["a step of endless tiny deltas", /^LIMIT_EXCEEDED: .*maxStepBytes/],
  ["a value that doubles at each of 80 levels", /^LIMIT_EXCEEDED: .*maxValueBytes/],
  ["a value of a million levels", /^LIMIT_EXCEEDED: .*maxValueDepth/],
  ["a value of a gigabyte of text", /^LIMIT_EXCEEDED: .*maxValueBytes/],
  ["a value of 300 MiB of bytes", /^LIMIT_EXCEEDED: .*maxValueBytes/],
  ["an export of 501 MiB", /^LIMIT_EXCEEDED: .*500 MiB/],
  ["an export of eight million levels", /^INVALID_EXPORT: .*line 1: .*deeper than 10000 levels/],
  ["a body without end", /^LIMIT_EXCEEDED: .*maxBodyBytes/],
  ["a body of eight million levels", /^LIMIT_EXCEEDED: .*deeper than 10000 levels/],
  ["a body of a million messages", /^INVALID_ARGUMENT: .*at most 10000 items/],
  ["a body of eight million numbers", /^LIMIT_EXCEEDED: .*more than 2000000 values/],
  ["a body of 16 MiB of empty objects", /^LIMIT_EXCEEDED: .*more than 250000 objects/],
  ["an export of 16 MiB of empty objects", /^INVALID_EXPORT: .*line 1: .*too many for this heap/],
  ["an export of 40 MB of blank lines", /^INVALID_EXPORT: .*ends before its header/],
  ["an export of 40 MB of short lines", /^INVALID_EXPORT: .*line 1: it is not JSON/],
])("%s is refused by a process with a heap of 256 MB", async (input, refusal) => {
  const args = ["--max-old-space-size=256", "--import", "tsx", main, input];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 45_000 });
  expect(stdout).toMatch(refusal);
});
