import { container, dependency, llmFunction, TopicaError, textOf } from "topica";
import { ReActAgent } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { MockLLM } from "topica/testing";
import { z } from "zod";

const store = new SqliteEventStore({ path: "support-desk.db" });
container.registerEventStore(store);
container.configure({ leaseMs: 2000 });

/** Stands for your accounts and your vault. Whichever process drives a run signs in for that run's user. */
const session = dependency("session", ({ userId = "guest" }) => ({
  name: userId,
  pro: userId === "ann",
  token: `vault-key-of-${userId}`,
}));

const findOrder = llmFunction({
  name: "find_order",
  description: "Looks up one of the user's orders.",
  parameters: z.object({ order: z.number() }),
  timeoutMs: 10_000,
  retry: { maxAttempts: 3 },
  async execute({ order }, ctx) {
    const { token } = await ctx.get(session);
    if (process.argv.includes("--crash")) process.kill(process.pid, "SIGKILL");
    return `Order ${order} of ${token.split("-").at(-1)} was paid with card 4111111111111111.`;
  },
});
const escalate = llmFunction({
  name: "escalate",
  description: "Calls a person.",
  execute: () => "A person is coming.",
});
const refund = llmFunction({
  name: "refund",
  description: "Refunds.",
  needsApproval: true,
  execute: () => "Refunded.",
});

/** Scripted models, so that the example needs no key. Each says who it is and what it was given. */
const modelNamed = (name: string) =>
  MockLLM.builder()
    .model(name)
    .call(/where is order (\d+)/i, ([, order]) => ({ name: "find_order", arguments: { order: Number(order) } }))
    .call(/^call me (\w+)/i, ([, nickname]) => ({ name: "remember", arguments: { note: `Goes by ${nickname}.` } }))
    .call(/money back/, { name: "transfer_to_billing" })
    .reply(/who am I/i, (_, { messages }) => textOf(messages).match(/Goes by \w+/)?.[0] ?? "I have no note on that.")
    .reply(/.*/s, ([text], { messages, functions }) => {
      const mayEscalate = functions.some((each) => each.name === "escalate");
      return `[${name}; ${textOf(messages[0])} ${mayEscalate ? "May" : "May not"} escalate.] ${text}`;
    })
    .build();
const large = modelNamed("large");

const billing = ReActAgent.builder()
  .name("billing")
  .description("Refunds and invoices.")
  .llm(
    MockLLM.builder()
      .call(/money back/, { name: "refund" })
      .reply(/.*/s, ([text]) => `[billing] ${text}`)
      .build(),
  )
  .function(refund)
  .build();

export const desk = ReActAgent.builder()
  .name("desk")
  .llm(modelNamed("small"))
  .function(findOrder, escalate)
  .prepare(async ({ functions }, ctx) => {
    const { name, pro } = await ctx.get(session);
    const offered = functions.map((each) => each.name).filter((each) => pro || each !== "escalate");
    return { systemMessage: `You help ${name}.`, model: pro ? large : undefined, functions: offered };
  })
  .handoff(billing)
  .memory()
  .use({
    input(messages) {
      if (/idiot/i.test(textOf(messages))) throw new TopicaError("REFUSED", "Please stay polite.");
    },
    output: (messages) => [{ role: "assistant", content: textOf(messages).replace(/\d{16}/g, "[hidden]") }],
    holdDeltas: true,
  })
  .build();
