import { LLMCommand } from "../command/built-in-commands.ts";
import { Command } from "../command/command.ts";
import type { AnyLLM, LLMOptions } from "../llm/llm.ts";
import type { AnyTool } from "../tool/tool.ts";

type PromptOptions = Pick<LLMOptions, "systemMessage" | "history" | "prompt" | "output">;

/** The options that shape a model's prompt and answer. A value that is not a model has none. */
export function promptOptionsOf(llm: AnyLLM | undefined): PromptOptions {
  return llm?.options ?? {};
}

/**
 * Gives each tool of a class the input that a node would give the model `modelOf(tool)`: the conversation's earlier
 * turns, and then the new message.
 */
export function registerConversationalTool<T extends AnyTool>(
  toolClass: abstract new (...args: never[]) => T,
  modelOf: (tool: T) => AnyLLM,
): void {
  class ConversationCommand extends Command<T> {
    override effectiveInput(...args: Parameters<Command["execute"]>) {
      return new LLMCommand(modelOf(this.tool)).effectiveInput(...args);
    }

    override execute(...[input, scope]: Parameters<Command["execute"]>) {
      return super.execute(this.effectiveInput(input, scope), scope);
    }
  }
  Command.register(toolClass, (tool) => new ConversationCommand(tool));

  // A run reads the earlier turns only if one of its tools says that it uses them.
  for (const name of ["usesHistory", "neededHistory"] as const) {
    Object.defineProperty(toolClass.prototype, name, {
      get(this: T) {
        return modelOf(this)[name];
      },
    });
  }
}
