import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type {
  CallToolRequest,
  ElicitRequest,
  ElicitResult,
  InputRequiredResult,
  Progress,
} from "@modelcontextprotocol/client";
import { type ContentPart, type NodeContext, TopicaError } from "@topica/core";
import { type JsonSchema, quote } from "@topica/core/internal";
import { askPerson } from "@topica/core/runtime";
import type { McpConnection } from "./mcp-connection.ts";
import { contentOf } from "./mcp-results.ts";
import { inputSchemaOf } from "./mcp-schemas.ts";

// A call whose server may ask the user something is a series of rounds. A round is one request, and ends with the
// result or with questions. Each round is a durable step and each question a durable wait, so a process that resumes
// the run reads the earlier rounds and answers from the log, and sends only the next request.
//
// - A server of the 2026 protocol returns its questions, and gets the answers with the next request.
// - An older server asks during the request, which cannot stay open for days. Its question is failed, which ends the
//   request. In the next round the tool starts again, and the same question is answered at once.

/** A form to fill in, or a page to visit. */
type Question = { readonly message: string } & ({ readonly form: JsonSchema } | { readonly url: string });
type Round =
  | { readonly result: string | ContentPart[] }
  | { readonly questions: Record<string, Question>; readonly state?: string | undefined; readonly asksAgain?: true };

interface Answered {
  readonly question: Question;
  readonly answer: ElicitResult;
}

interface ElicitingCall {
  readonly connection: McpConnection;
  readonly params: CallToolRequest["params"];
  readonly onprogress: (progress: Progress) => void;
  readonly deadlineMs: number | undefined;
}

const MAX_ROUNDS = 20;
/** The pause before a server that asked nothing, and only wants to be called again, is called again. */
const POLL_MS = 250;

/** Calls a tool, and turns each question of its server into a wait of the run. */
export async function callWithQuestions(call: ElicitingCall, ctx: NodeContext): Promise<string | ContentPart[]> {
  const tool = call.params.name;
  const earlier: Answered[] = [];
  let followUp = {};
  for (let count = 0; count < MAX_ROUNDS; count++) {
    const round = await ctx.step("request", ({ signal }) => send(call, followUp, earlier, signal));
    if ("result" in round) return round.result;

    const inputResponses: Record<string, ElicitResult> = {};
    for (const [key, question] of Object.entries(round.questions)) {
      const data = { tool, message: question.message, ...("url" in question && { url: question.url }) };
      const given = await askPerson(ctx, { data, schema: answerSchema(question), deadlineMs: call.deadlineMs });
      const answer = (given ?? { action: "cancel" }) as ElicitResult;
      inputResponses[key] = answer;
      if (round.asksAgain) earlier.push({ question, answer });
    }
    const wasAsked = Object.keys(inputResponses).length > 0;
    followUp = round.asksAgain ? {} : { ...(wasAsked && { inputResponses }), requestState: round.state };
  }
  throw new TopicaError("MCP_FAILED", `The MCP tool ${quote(tool)} still had questions after ${MAX_ROUNDS} requests.`, {
    retryable: false,
  });
}

async function send(
  call: ElicitingCall,
  followUp: object,
  earlier: readonly Answered[],
  signal: AbortSignal,
): Promise<Round> {
  const unused = [...earlier];
  const unanswered: Question[] = [];
  const onQuestion = (params: ElicitRequest["params"]): ElicitResult => {
    const question = questionOf(params);
    // Only the same question gets the answer: a yes to "Delete 3 files?" is no yes to "Delete 300 files?".
    const at = unused.findIndex((each) => isDeepStrictEqual(each.question, question));
    const [known] = at < 0 ? [] : unused.splice(at, 1);
    if (known) return known.answer;
    unanswered.push(question);
    throw new Error("The user has not answered yet. The call will be made again with the answer.");
  };
  try {
    const result = await call.connection.call(
      { ...call.params, ...followUp },
      { signal, onprogress: call.onprogress, onQuestion },
    );
    if (result.resultType !== "input_required") return { result: contentOf(result) };
    const round = roundOf(result as unknown as InputRequiredResult);
    if (Object.keys(round.questions).length === 0) await sleep(POLL_MS, undefined, { signal });
    return round;
  } catch (error) {
    // Only a call that failed is made again. A tool that did without the answer has had its effect.
    if (unanswered.length === 0 || signal.aborted) throw error;
    return { questions: Object.fromEntries(unanswered.entries()), asksAgain: true };
  }
}

function roundOf({ inputRequests = {}, requestState }: InputRequiredResult) {
  const questions = Object.entries(inputRequests).map(([key, request]) => {
    if (request.method === "elicitation/create") return [key, questionOf(request.params)] as const;
    throw new TopicaError("MCP_FAILED", `The MCP server asked for ${request.method}, which is not supported.`, {
      retryable: false,
    });
  });
  return { questions: Object.fromEntries(questions), state: requestState };
}

function questionOf(params: ElicitRequest["params"]): Question {
  const { message } = params;
  if (params.mode !== "url") return { message, form: inputSchemaOf(params.requestedSchema) };
  // An app will show this as a link.
  if (/^https?:\/\//i.test(params.url)) return { message, url: params.url };
  throw new TopicaError("MCP_FAILED", "The MCP server asked the user to open a URL that is not a web page.", {
    retryable: false,
  });
}

/** The protocol's own form of an answer. An accepted form must be filled in. */
function answerSchema(question: Question): JsonSchema {
  const answer = (actions: string[], content?: JsonSchema) => ({
    type: "object",
    properties: { action: { type: "string", enum: actions }, ...(content && { content }) },
    required: content ? ["action", "content"] : ["action"],
    additionalProperties: false,
  });
  if ("url" in question) return answer(["accept", "decline", "cancel"]);
  return { anyOf: [answer(["accept"], question.form), answer(["decline", "cancel"])] };
}
