import { digest } from "../values/digest.ts";
import type { AnyLLM } from "./llm.ts";

/** Settings of a model that are not part of a request, or that show in its prompt. */
const NOT_SENT = ["prices", "stream", "baseUrl", "history", "upstream"];

/** The part of a tool's settings that decides what it sends. */
export function sentSettings(tool: unknown): unknown {
  if (typeof tool !== "object" || tool === null) return tool;
  const sent = Object.entries(tool).filter(([name]) => !("model" in tool && NOT_SENT.includes(name)));
  const isModel = (name: string) => name === "llm" || name === "fallback";
  return Object.fromEntries(sent.map(([name, value]) => [name, isModel(name) ? sentSettings(value) : value]));
}

const fingerprints = new WeakMap<AnyLLM, string>();

/** Stands in the log for the settings of a model that no manifest has: one that code calls, or that `prepare` chose. */
export function fingerprintOf(llm: AnyLLM): string {
  const fingerprint = fingerprints.get(llm) ?? digest(JSON.stringify(sentSettings(llm.toJSON()))).slice(0, 16);
  fingerprints.set(llm, fingerprint);
  return fingerprint;
}
