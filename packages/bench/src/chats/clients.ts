// The load generator's clients. They use plain `node:http`, to take as little as they can from the server's cores.
import assert from "node:assert/strict";
import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import { text as readText } from "node:stream/consumers";
import { z } from "zod";
import { FUNCTIONS, PACED_ANSWER, PACED_MODEL, parameters, QUESTION, SYSTEM_MESSAGE } from "../agent/script.ts";

/** Where a client posts, what it sends, and how it finds the text in an event. */
export interface Endpoint {
  readonly url: string;
  bodyFor(id: string): string;
  textIn(data: string): string;
}

export function modelEndpoint(baseUrl: string): Endpoint {
  const body = JSON.stringify({
    model: PACED_MODEL,
    stream: true,
    messages: [
      { role: "system", content: SYSTEM_MESSAGE },
      { role: "user", content: QUESTION },
    ],
    tools: FUNCTIONS.map((spec) => ({
      type: "function",
      function: { ...spec, parameters: z.toJSONSchema(parameters) },
    })),
  });
  return {
    url: `${baseUrl}/chat/completions`,
    bodyFor: () => body,
    textIn: (data) => JSON.parse(data).choices[0]?.delta.content ?? "",
  };
}

/** The protocol of `useChat`. */
export const chatEndpoint = (serverUrl: string): Endpoint => ({
  url: `${serverUrl}/api/chat/support`,
  bodyFor(id) {
    const message = { id: `${id}-question`, role: "user", parts: [{ type: "text", text: QUESTION }] };
    return JSON.stringify({ id, messages: [message], trigger: "submit-message" });
  },
  textIn(data) {
    const { type, delta, errorText } = JSON.parse(data);
    assert.notEqual(type, "error", errorText);
    return type === "text-delta" ? delta : "";
  },
});

/** One chat, on a connection of its own. Throws unless it receives the whole answer, and then the stream's end. */
export async function chat({ url, bodyFor, textIn }: Endpoint, id: string, onFirstToken: () => void): Promise<void> {
  const headers = { "content-type": "application/json", "x-user": `user-${id}` };
  const sent = request(url, { method: "POST", headers, agent: false }).end(bodyFor(id));
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  if (response.statusCode !== 200) assert.fail(`A chat got status ${response.statusCode}: ${await readText(response)}`);
  let [text, isDone] = ["", false];
  const lines = createInterface(response).on("line", (line) => {
    if (line === "data: [DONE]") isDone = true;
    else if (line.startsWith("data: ")) {
      const delta = textIn(line.slice("data: ".length));
      if (delta && !text) onFirstToken();
      text += delta;
    }
  });
  await once(lines, "close");
  assert.equal(text, PACED_ANSWER);
  assert.ok(isDone, "A stream ended without its last event.");
}
