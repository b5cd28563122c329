import type { Scope } from "../step/scope.ts";
import { scopeOf } from "../step/scoped-context.ts";
import type { Payload } from "../values/payload.ts";
import type { NodeContext } from "./node-context.ts";
import type { Runnable } from "./runnable.ts";
import { Tool, type ToolJson } from "./tool.ts";

/** An assistant or workflow as a node's tool. The node offers each of the child's outputs. */
export class ChildRunTool extends Tool {
  override readonly children: readonly Runnable[];

  constructor(private readonly child: Runnable) {
    super({ name: child.name, type: "ChildRunTool", oiSpanType: "CHAIN" });
    this.children = [child];
  }

  override get usesHistory(): boolean {
    return this.child.usesHistory;
  }

  async *invoke(input: unknown, ctx: NodeContext): AsyncGenerator {
    const scope = scopeOf(ctx);
    for (const output of await this.outputs(scope.host.toPayload(input, "The input"), scope)) yield output.copy();
  }

  outputs(input: Payload, outer: Scope): Promise<readonly Payload[]> {
    return outer.within("run", async (scope) => (await scope.host.runChild(scope, this.child, input, true)).outputs);
  }

  override toJSON(): ToolJson {
    // A child's details are kept with its parent's, outside the workflow's manifest.
    const { details: _, ...child } = this.child.toJSON() as { readonly details?: unknown };
    return { ...super.toJSON(), child };
  }
}
