import { askWith } from "../llm/ask-model.ts";
import { type AnyLLM, hasOwnInvoke, isLLM } from "../llm/llm.ts";
import { nodePrompt, render } from "../llm/prompt.ts";
import type { Scope } from "../step/scope.ts";
import { contextFor } from "../step/scoped-context.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import { registeredCommandFor } from "../tool/command-registry.ts";
import { FunctionCallTool } from "../tool/function-call-tool.ts";
import type { AnyTool } from "../tool/tool.ts";
import { Payload } from "../values/payload.ts";
import { Command } from "./command.ts";
import { gather, type Outcome, outcomeOf } from "./outcome.ts";

/**
 * Builds a model's prompt from the log, and offers the model the functions of the nodes that subscribe to its output.
 */
export class LLMCommand extends Command<AnyLLM> {
  /** @internal */
  override effectiveInput(input: Payload, scope: Scope): Payload {
    return nodePrompt(this.tool.options, input, scope.host);
  }

  /** @internal */
  override steeringMessages(input: Payload, scope: Scope): Payload {
    return Payload.concat(render(this.tool.options, input, scope.host));
  }

  /** @internal */
  protected override async run(input: Payload, scope: Scope): Promise<Outcome> {
    const { tool } = this;
    const within = scope.overrides.model?.llm === tool ? scope.overrides.model : undefined;
    if (within) return outcomeOf([{ payload: await askWith(tool, input, scope, within.forNode) }]);
    if (!hasOwnInvoke(tool)) return outcomeOf([{ payload: await askWith(tool, input, scope, true) }]);
    // The original is invoked, since a derived copy lacks its private fields. Its `super.invoke` then finds the copy here.
    const ctx = contextFor(scope.with({ model: { origin: tool.underived, llm: tool, forNode: true } }));
    return gather(() => tool.underived.invoke(input.copy() as never, ctx), scope, false);
  }
}

/** Each call waits for its own invoke event, so the turn as a whole needs no commit first. */
class FunctionCallCommand extends Command<FunctionCallTool> {
  protected override async perform(input: Payload, scope: Scope): Promise<Outcome> {
    const payload = await this.tool.answer(input, scope);
    return outcomeOf(payload ? [{ payload }] : []);
  }
}

class ChildRunCommand extends Command<ChildRunTool> {
  protected override async perform(input: Payload, scope: Scope): Promise<Outcome> {
    return outcomeOf((await this.tool.outputs(input, scope)).map((payload) => ({ payload })));
  }
}

const BUILT_IN: readonly unknown[] = [Command, LLMCommand, FunctionCallCommand, ChildRunCommand];

/** The name of a command's class, unless it is one that a tool gets by default. */
export const customNameOf = ({ constructor: kind }: Command): string | undefined =>
  BUILT_IN.includes(kind) ? undefined : kind.name || "Command";

/** The command that a user registered for a tool, or else the built-in one. */
export function commandFor(tool: AnyTool): Command {
  const registered = registeredCommandFor(tool);
  if (registered) return registered as Command;
  if (isLLM(tool)) return new LLMCommand(tool);
  if (tool instanceof FunctionCallTool && tool.invoke === FunctionCallTool.prototype.invoke)
    return new FunctionCallCommand(tool);
  return tool instanceof ChildRunTool ? new ChildRunCommand(tool) : new Command(tool);
}
