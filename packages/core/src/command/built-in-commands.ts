import { askModel } from "../llm/ask-model.ts";
import { type AnyLLM, isLLM } from "../llm/llm.ts";
import { nodePrompt, render } from "../llm/prompt.ts";
import type { Scope } from "../step/scope.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import { FunctionCallTool } from "../tool/function-call-tool.ts";
import type { AnyTool } from "../tool/tool.ts";
import { Payload } from "../values/payload.ts";
import { Command } from "./command.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";

/** Builds a model's prompt from the log, and offers it the functions of the nodes that listen to this one. */
export class LLMCommand extends Command<AnyLLM> {
  /** @internal */
  override effectiveInput(input: Payload, scope: Scope): Payload {
    return nodePrompt(this.tool.options, input, scope.host);
  }

  /** @internal */
  override render(input: Payload, scope: Scope): Payload {
    return Payload.concat(render(this.tool.options, input, scope.host));
  }

  /** @internal */
  protected override async run(input: Payload, scope: Scope): Promise<Outcome> {
    const payload = await askModel(this.tool, this.effectiveInput(input, scope), scope, true);
    return outcomeOf([{ payload }]);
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

/** The command that a user registered for a tool, or else the built-in one. */
export function commandFor(tool: AnyTool): Command {
  const registered = Command.registeredFor(tool);
  if (registered) return registered;
  if (isLLM(tool)) return new LLMCommand(tool);
  if (tool instanceof FunctionCallTool && tool.invoke === FunctionCallTool.prototype.invoke)
    return new FunctionCallCommand(tool);
  return tool instanceof ChildRunTool ? new ChildRunCommand(tool) : new Command(tool);
}
