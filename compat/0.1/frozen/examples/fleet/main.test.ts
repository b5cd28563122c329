import { expect, test } from "vitest";
import { hasPostgres, NO_POSTGRES } from "../../packages/stores/src/postgres.fixture.ts";
import { runExample } from "../example.fixture.ts";

test("the order of a killed worker is shipped by another, and not packed again", { timeout: 180_000 }, async ({
  skip,
}) => {
  skip(!hasPostgres, NO_POSTGRES);
  const { status, stdout, stderr } = await runExample("fleet");
  expect(status, stderr).toBe(0);
  const shipped = stdout.match(/^Order \d+(?=: packed by worker [ABC], shipped by worker [BC]$)/gm);
  expect(shipped.sort()).toEqual(Array.from({ length: 12 }, (_, at) => `Order ${at + 1}`).sort());
  expect(stdout).toContain("Worker A was killed.");
  expect(stdout).toMatch(/packed by worker A, shipped by worker [BC]/);
});
