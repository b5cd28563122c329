// The floor of an agent: a hand-written loop on the openai SDK, which stores and validates nothing.
import OpenAI from "openai";
import { z } from "zod";
import { type AgentOptions, API_KEY, FUNCTIONS, parameters, QUESTION, SYSTEM_MESSAGE } from "./script.ts";

/** The function that it returns makes one run, and returns the answer. */
export function bareAgent({ baseUrl, model, execute }: AgentOptions) {
  const client = new OpenAI({ baseURL: baseUrl, apiKey: API_KEY });
  const tools = FUNCTIONS.map((spec) => ({
    type: "function" as const,
    function: { ...spec, parameters: z.toJSONSchema(parameters) },
  }));
  return async (onText?: (delta: string) => void): Promise<string> => {
    const messages: OpenAI.ChatCompletionMessageParam[] = [
      { role: "system", content: SYSTEM_MESSAGE },
      { role: "user", content: QUESTION },
    ];
    for (;;) {
      const calls: OpenAI.ChatCompletionMessageFunctionToolCall[] = [];
      let text = "";
      for await (const { choices } of await client.chat.completions.create({ model, messages, tools, stream: true })) {
        const delta = choices[0]?.delta.content ?? "";
        text += delta;
        onText?.(delta);
        for (const { index, id = "", function: part } of choices[0]?.delta.tool_calls ?? []) {
          calls[index] ??= { id, type: "function", function: { name: part?.name ?? "", arguments: "" } };
          calls[index].function.arguments += part?.arguments ?? "";
        }
      }
      if (calls.length === 0) return text;
      messages.push({ role: "assistant", content: null, tool_calls: calls });
      for (const { id, function: call } of calls)
        messages.push({ role: "tool", tool_call_id: id, content: execute(JSON.parse(call.arguments)) });
    }
  };
}
