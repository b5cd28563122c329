import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Figures } from "../job.ts";
import { pathOf, profileFlags } from "../programs/launch.ts";
import { ANSWER } from "./script.ts";

/** From spawning a program to the first token that it prints. It must print the whole answer, and end by itself. */
export async function timeProgram(name: string, ...args: string[]): Promise<Figures> {
  const start = performance.now();
  const child = spawn(process.execPath, [...profileFlags(), pathOf(name), ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let [ms, text] = [Number.NaN, ""];
  child.stdout.setEncoding("utf8").on("data", (piece: string) => {
    if (text === "") ms = performance.now() - start;
    text += piece;
  });
  const [code] = await once(child, "close");
  assert.equal(code, 0);
  assert.ok(text === ANSWER, "The program did not print the model's answer.");
  return { ms };
}
