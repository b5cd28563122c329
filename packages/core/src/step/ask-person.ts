import { checkOptions, checkRange } from "../errors/checks.ts";
import { TopicaError } from "../errors/topica-error.ts";
import { digest } from "../values/digest.ts";
import { asZod, checkJson, type JsonSchema, type Schema, schemaProblems, toJsonInputSchema } from "../values/schema.ts";
import type { Scope } from "./scope.ts";

/** One question as a durable unit of that name. Resolves to `undefined` if its deadline passes. */
export function askOnce(
  outer: Scope,
  question: unknown,
  schema: JsonSchema,
  deadlineMs: number | undefined,
  name = "ask",
): Promise<unknown> {
  return outer.within(name, async (scope) => {
    const data = scope.host.toPayload(question, "The question");
    return (await scope.host.ask(scope, { kind: "question", data, schema, deadlineMs }))?.copy();
  });
}

/** `ctx.ask`. The process that stores an answer knows only the JSON Schema, so one that fails a refinement is asked for again. */
export async function ask(
  scope: Scope,
  question: unknown,
  options: { readonly schema?: Schema | undefined; readonly deadlineMs?: number | undefined } = {},
): Promise<unknown> {
  checkOptions(options, ["schema", "deadlineMs"]);
  const { deadlineMs } = options;
  checkRange(0, { deadlineMs });
  const [problem] = schemaProblems("A question's schema", options.schema);
  if (problem) throw new TopicaError("INVALID_ARGUMENT", problem, { retryable: false });
  const schema = options.schema && asZod(options.schema);
  // Code that runs again may ask in another order, or something else. An answer holds only for what was asked.
  const name = `ask:${digest(scope.host.toPayload(question, "The question").text).slice(0, 16)}`;
  for (;;) {
    const answer = await askOnce(scope, question, schema ? toJsonInputSchema(schema) : {}, deadlineMs, name);
    if (!schema || answer === undefined) return answer;
    const checked = await checkJson(schema, answer);
    if (checked.problem === undefined) return checked.value;
  }
}
