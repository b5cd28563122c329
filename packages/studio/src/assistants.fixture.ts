import {
  Assistant,
  allOf,
  anyOf,
  collect,
  EventDrivenWorkflow,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  LLM,
  llmFunction,
  Node,
  OutputTopic,
  Topic,
  textOf,
} from "@topica/core";
import { z } from "zod";

export const MARKUP = `<img src=x onerror="document.title='run'"><b>bold</b>`;

/** Stands in for a model: it looks an order up, asks to refund it, and streams what came of that. */
class ScriptedModel extends LLM {
  constructor(private readonly pause) {
    super({
      model: "scripted",
      systemMessage: "Help customers with their orders.",
      prices: { input: 2.5, output: 10 },
    });
  }

  async complete({ messages, emit }) {
    const last = messages.at(-1);
    const order = textOf(messages.findLast(({ role }) => role === "user")).match(/order (\d+)/)?.[1];
    const usage = { inputTokens: 60 * messages.length, outputTokens: 25 };
    const call = (name, args) => {
      const toolCalls = [{ id: name, name, arguments: JSON.stringify(args) }];
      return { usage, message: { role: "assistant", content: null, toolCalls } };
    };
    await this.pause("model");
    if (order && last.role === "user") return call("find_order", { order });
    if (last.name === "find_order") return call("refund", { order, amount: 40, method: "card" });
    const rest = last.role === "user" ? `You said: ${textOf(last)}` : last.content;
    emit("Thanks for waiting. ");
    await this.pause("stream");
    emit(rest);
    return { usage, message: { role: "assistant", content: `Thanks for waiting. ${rest}` } };
  }
}

/** Small assistants that between them reach every state. Each awaits `pause(place)`, where a test can hold it. */
export function assistantsOn(container, pause) {
  const node = (name, subscription) => Node.builder().name(name).subscribe(subscription);
  const assistant = (name, ...nodes) => {
    const workflow = EventDrivenWorkflow.builder()
      .name(`${name}-flow`)
      .node(...nodes.map((each) => each.build()));
    return Assistant.builder().name(name).workflow(workflow.build()).container(container).build();
  };
  const typed = (Kind, name, schema = z.string()) => new Kind({ name, schema });
  const refunds = [];

  const findOrder = llmFunction({
    name: "find_order",
    description: "Look up an order.",
    parameters: z.object({ order: z.string() }),
    execute: async ({ order }) => {
      await pause("function");
      return { order, item: "Desk lamp", paid: 40 };
    },
  });
  const refund = llmFunction({
    name: "refund",
    description: "Refund an order.",
    parameters: z.object({
      order: z.string(),
      amount: z.number().describe("In euros"),
      method: z.enum(["card", "voucher"]),
    }),
    needsApproval: true,
    execute: async (given) => {
      await pause("function");
      refunds.push(given);
      return `Order ${given.order} got €${given.amount} back by ${given.method}.`;
    },
  });
  const [question, results] = [new InputTopic({ name: "question" }), new Topic({ name: "results" })];
  const calls = new Topic({ name: "calls", condition: hasToolCalls });
  const reply = new OutputTopic({ name: "reply", condition: hasNoToolCalls });
  const support = assistant(
    "support",
    node("think", anyOf(question, results)).tool(new ScriptedModel(pause)).publishTo(calls, reply),
    node("act", calls).tool(FunctionCallTool.builder().function(findOrder).function(refund).build()).publishTo(results),
  );

  const [text, polished] = [typed(InputTopic, "text"), typed(OutputTopic, "polished")];
  const shout = (words) => pause("function").then(() => words.toUpperCase());
  const editor = assistant("editor", node("polish", text).tool(shout).publishTo(polished));

  const [subjects, report, receipt] = [
    typed(InputTopic, "subjects"),
    typed(OutputTopic, "report"),
    typed(OutputTopic, "receipt"),
  ];
  const [subject, note, draft] = ["subject", "note", "draft"].map((name) => typed(Topic, name));
  const research = assistant(
    "research",
    node("plan", subjects)
      .tool(function* (list) {
        yield* list.split(", ");
      })
      .publishTo(subject),
    node("read", subject)
      .tool(async (name, ctx) => {
        await pause(`read ${name}`);
        if (name === "tides" && ctx.attempt === 1) throw new Error("The archive timed out.");
        ctx.log("Read the source", { name });
        return `notes on ${name}`;
      })
      .concurrency(2)
      .retry({ maxAttempts: 2, backoffMs: 20 })
      .publishTo(note),
    node("write", collect(note))
      .tool((notes) => notes.join("; "))
      .publishTo(draft),
    node("edit", draft).tool(editor).publishTo(report),
    node("file", subjects)
      .tool(() => "Filed.")
      .publishTo(receipt),
  );

  const trip = typed(InputTopic, "trip", z.object({ city: z.string().min(2) }));
  const choice = typed(
    InWorkflowInputTopic,
    "choice",
    z.object({
      seat: z.enum(["aisle", "window"]),
      bags: z.int().min(0),
      meal: z.boolean(),
      wish: z.string().optional(),
    }),
  );
  const ask = new InWorkflowOutputTopic({ name: "ask", schema: z.string(), answerOn: choice });
  const booking = assistant(
    "booking",
    node("offer", trip)
      .tool(({ city }) => `How will you fly to ${city}?`)
      .publishTo(ask),
    node("book", choice)
      .tool((chosen) => chosen)
      .publishTo(typed(OutputTopic, "ticket", z.unknown())),
  );

  const item = typed(InputTopic, "item");
  const prices = new Topic({ name: "prices", schema: z.string(), condition: () => false });
  const quote = assistant(
    "quote",
    node("price", item)
      .tool((name) => name)
      .publishTo(prices),
    node("merge", allOf(item, prices)).tool(String).publishTo(typed(OutputTopic, "total")),
  );

  const tried = new Set();
  const failOnce = (given, ctx) => {
    if (tried.size < tried.add(ctx.idempotencyKey).size) throw new Error(given);
    return given;
  };
  const flaky = assistant(
    "flaky",
    node(MARKUP, typed(InputTopic, "job")).tool(failOnce).publishTo(typed(OutputTopic, "done")),
  );

  return { refunds, assistants: { support, editor, research, booking, quote, flaky } };
}
