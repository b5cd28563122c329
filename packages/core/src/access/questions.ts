import { askOnce } from "../step/ask-person.ts";
import { scopeOf } from "../step/scoped-context.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { JsonSchema } from "../values/schema.ts";

/** Like `ctx.ask`, where the answer's schema is known only as JSON. */
export function askPerson(
  ctx: NodeContext,
  { data, schema, deadlineMs }: { readonly data: unknown; readonly schema: JsonSchema; readonly deadlineMs?: number },
): Promise<unknown> {
  return askOnce(scopeOf(ctx), data, schema, deadlineMs);
}
