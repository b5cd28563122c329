// The process of one job: warms up, and then takes a sample whenever its parent asks for one.
import type { Setup, Trial } from "./job.ts";

const setup: Setup = JSON.parse(process.argv[2] as string);

const sides = {
  topica: () => import("./sides/topica/index.ts"),
  floor: () => import("./sides/floor.ts"),
  langgraph: () => import("./sides/langgraph.ts"),
  mastra: () => import("./sides/mastra.ts"),
  dbos: () => import("./sides/dbos.ts"),
  "bare-loop": () => import("./sides/bare-loop.ts"),
  "ai-sdk": () => import("./sides/ai-sdk.ts"),
  "openai-agents": () => import("./sides/openai-agents.ts"),
  langchain: () => import("./sides/langchain.ts"),
};

const timeImport: Trial = async () => async () => {
  const [name, expected] = setup.side === "topica" ? ["topica", "Assistant"] : ["@langchain/langgraph", "StateGraph"];
  const start = performance.now();
  const loaded = await import(name);
  const ms = performance.now() - start;
  if (typeof loaded[expected] !== "function") throw new Error(`${name} does not export ${expected}.`);
  return { ms };
};

const trials = setup.trial === "import" ? { import: timeImport } : await sides[setup.side]();
const sample = await ((trials as Record<string, Trial>)[setup.trial] as Trial)(setup);

for (const until = performance.now() + setup.warmUpMs; performance.now() < until; ) await sample();
process.on("message", async () => process.send?.(await sample()));
process.on("disconnect", () => process.exit(0));
process.send?.("ready");
