import { setTimeout } from "node:timers/promises";
import { LLM, type ModelReply, type ModelRequest, textOf } from "topica";

const HELP =
  'I am a script, and I type slowly so that you can reload the page, stop me or kill the server. Ask me "Where is order 1042?", "Cancel order 1042" or "What time is it?". Set OPENAI_API_KEY for a real model.';

/** Lets the app run without a key. */
export class ScriptedModel extends LLM {
  constructor() {
    super({ model: "script", type: "ScriptedModel", provider: "script" });
  }

  protected async complete({ messages, emit, signal }: ModelRequest): Promise<ModelReply> {
    const last = messages.at(-1);
    const text = textOf(last);
    const order = last?.role === "user" && /order (\d+)/i.exec(text)?.[1];
    const wantsTime = last?.role === "user" && /\btime\b/i.test(text);
    if (order || wantsTime) {
      const name = !order ? "local_time" : /cancel/i.test(text) ? "cancel_order" : "find_order";
      const toolCalls = [{ id: "", name, arguments: JSON.stringify(order ? { order } : {}) }];
      return { message: { role: "assistant", content: null, toolCalls } };
    }
    const content = last?.role === "tool" ? `I found: ${text}` : HELP;
    for (const word of content.split(/(?<= )/)) emit(await setTimeout(150, word, { signal }));
    return { message: { role: "assistant", content } };
  }
}
