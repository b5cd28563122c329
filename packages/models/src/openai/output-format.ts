import type { Json } from "../provider/json.ts";
import type { Question } from "../provider/provider-tool.ts";
import { instructed, type Turn } from "../provider/turns.ts";
import { SCHEMA_DIALECTS } from "../schemas/dialects.ts";
import { schemaInstruction, toStrict } from "../schemas/output-schema.ts";
import { toDialect } from "../schemas/to-dialect.ts";
import type { OpenAIProfile } from "./profiles.ts";

type Format = { type: "json_object" } | { type: "json_schema"; name: string; strict: boolean; schema: Json };

/** How a structured answer is asked of this server. */
export function outputFormat(
  { turns, functions, output, workarounds }: Question,
  { structuredOutput, schemas = "standard" }: OpenAIProfile,
): { turns: readonly Turn[]; format?: Format } {
  if (!output) return { turns };
  const mode = workarounds.has("outputByInstruction") ? "prompt" : structuredOutput;
  const strict = mode === "strict" ? toStrict(output, true) : undefined;
  const schema = strict ?? toDialect(output, SCHEMA_DIALECTS[schemas]);
  const format = { type: "json_schema", name: "answer", strict: Boolean(strict), schema } as const;
  if (mode === "strict") return { turns, format };
  const told = instructed(turns, schemaInstruction(output));
  // These servers refuse a format beside functions, or hold the model to it so that it can call none.
  if (mode === "prompt" || functions.length > 0) return { turns: told };
  return { turns: told, format: mode === "json" ? { type: "json_object" } : format };
}
