import type { NodeContext } from "./node-context.ts";
import type { AnyTool } from "./tool.ts";

/** As much of a `Command` as the layers below it need to know. */
interface RegisteredCommand {
  invoke(input: unknown, ctx: NodeContext): unknown;
}

/** What `Command.register` was given, by the prototype of the tool's class. */
export const commandRegistry = new Map<unknown, (tool: never) => RegisteredCommand>();

export function registeredCommandFor(tool: AnyTool): RegisteredCommand | undefined {
  for (let kind = Object.getPrototypeOf(tool); kind; kind = Object.getPrototypeOf(kind)) {
    const create = commandRegistry.get(kind);
    if (create) return create(tool as never);
  }
  return undefined;
}
