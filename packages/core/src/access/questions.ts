import { scopeOf } from "../step/scoped-context.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { JsonSchema } from "../values/schema.ts";

/**
 * Asks a person from inside a function call or a node's code, as a wait of kind `question`. The run may be released
 * while it waits, and the calling code then runs again from its start: its n-th question gets the n-th answer from the
 * log. Resolves to `undefined` if the deadline passes.
 */
export function askPerson(
  ctx: NodeContext,
  { data, schema, deadlineMs }: { readonly data: unknown; readonly schema: JsonSchema; readonly deadlineMs?: number },
): Promise<unknown> {
  return scopeOf(ctx).within("ask", async (scope) => {
    const question = scope.host.toPayload(data, "The question");
    return (await scope.host.ask(scope, { kind: "question", data: question, schema, deadlineMs }))?.copy();
  });
}
