// An instant model on loopback, in a process of its own. It speaks Chat Completions, and checks each prompt.
import assert from "node:assert/strict";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { DELTAS, deltaAt, FUNCTIONS, PACED_DELTAS, PACED_MODEL, RESULT_BYTES, SYSTEM_MESSAGE } from "./script.ts";

interface Request {
  readonly model: string;
  readonly stream?: boolean;
  readonly tools?: readonly unknown[];
  readonly messages: readonly {
    readonly role: string;
    readonly content: string | { readonly text: string }[] | null;
  }[];
}

const textOf = (content: Request["messages"][number]["content"] | undefined): string =>
  typeof content === "string" ? content : (content ?? []).map(({ text }) => text).join("");

/** The number of results in the prompt. Throws unless it has the functions, the system message and each whole result. */
function resultsIn({ stream, tools, messages }: Request): number {
  assert.equal(stream, true);
  assert.equal(tools?.length, FUNCTIONS.length);
  assert.equal(textOf(messages[0]?.content), SYSTEM_MESSAGE);
  const results = messages.filter(({ role }) => role === "tool").map(({ content }) => textOf(content));
  for (const [page, text] of results.entries()) assert.ok(text.length === RESULT_BYTES && text.startsWith(`${page} `));
  return results.length;
}

const PACE_MS = 1000;
/** For each paced stream that is open, the function that lets it finish. */
const held: (() => void)[] = [];

async function pace(say: (text: string) => void): Promise<void> {
  let at = 0;
  const next = () => say(deltaAt(at++));
  next();
  const timer = setInterval(() => at < PACED_DELTAS - 1 && next(), PACE_MS);
  await new Promise<void>((finish) => held.push(finish));
  clearInterval(timer);
  while (at < PACED_DELTAS) next();
}

let replies = 0;

async function answer(request: Request, response: ServerResponse): Promise<void> {
  const round = resultsIn(request);
  const id = `chatcmpl-${++replies}`;
  const send = (fields: object) => {
    const chunk = { id, object: "chat.completion.chunk", created: 1, model: request.model, ...fields };
    response.write(`data: ${JSON.stringify(chunk)}\n\n`);
  };
  const delta = (delta: object, finish_reason: string | null = null) =>
    send({ choices: [{ index: 0, delta, finish_reason }] });
  const isPaced = request.model === PACED_MODEL;
  // A connection that outlived its chat would hide from the next count of memory.
  response.writeHead(200, { "content-type": "text/event-stream", ...(isPaced && { connection: "close" }) });
  if (!isPaced && round < Number(request.model.split("-")[1])) {
    const name = FUNCTIONS[round % FUNCTIONS.length]?.name;
    const call = { index: 0, id: `call_${replies}`, type: "function", function: { name, arguments: "" } };
    delta({ role: "assistant", content: null, tool_calls: [call] });
    delta({ tool_calls: [{ index: 0, function: { arguments: JSON.stringify({ query: "orders", page: round }) } }] });
    delta({}, "tool_calls");
  } else {
    delta({ role: "assistant", content: "" });
    if (isPaced) await pace((content) => delta({ content }));
    else for (let at = 0; at < DELTAS; at++) delta({ content: deltaAt(at) });
    delta({}, "stop");
  }
  send({ choices: [], usage: { prompt_tokens: 1000, completion_tokens: 20, total_tokens: 1020 } });
  response.end("data: [DONE]\n\n");
}

const server = createServer({ keepAliveTimeout: 600_000 }, async (request, response) => {
  try {
    await answer((await json(request)) as Request, response);
  } catch (error) {
    response.writeHead(400).end(JSON.stringify({ error: { message: `A wrong prompt: ${error}` } }));
  }
});
server.listen({ port: 0, host: "127.0.0.1", backlog: 2048 }, () =>
  process.send?.((server.address() as AddressInfo).port),
);
// Any message lets the paced streams finish. The reply is how many there were.
process.on("message", () => {
  process.send?.(held.length);
  for (const finish of held.splice(0)) finish();
});
process.on("disconnect", () => process.exit(0));
