// The assistants behind the `chats` files, which hold what format 2 added. They are also a program for 0.2, so they
// never change.
import { createHash } from "node:crypto";
import {
  Assistant,
  allOf,
  type Container,
  EventDrivenWorkflow,
  InputTopic,
  llmFunction,
  Node,
  OutputTopic,
  Topic,
  textOf,
} from "topica";
import { ReActAgent } from "topica/patterns";
import { MockLLM } from "topica/testing";
import { z } from "zod";

/** About 45 KB, which is large enough for the SQL stores to keep it once for all runs. No line repeats. */
export const CONTRACT = Array.from({ length: 1500 }, (_, at) => `§${at}: the tenant pays €${at * 7}.`).join("\n");

export const fingerprint = (text: string): string => createHash("sha256").update(text).digest("hex");

/** The runs that are exported. Each export also has its run's children and the turns before it. */
export const CHAT_EXPORTS = ["typo", "edit", "locating", "reviewed", "forked", "open-fork"];

/** Each message of the user has a tag such as #1, and a summary lists the tags that it covers. */
export function guideIn(container: Container) {
  const summarizer = MockLLM.builder()
    .reply(/^/, (_, { messages }) => `Covered ${[...new Set(textOf(messages).match(/#\w+/g))].join(" ")}`)
    .build();
  const model = MockLLM.builder()
    .call(/^#1 /, { name: "remember", arguments: { note: "Likes trains." } })
    .call(/Where am I/, { name: "locate" })
    .reply(/^Oslo$/, "You are in Oslo.")
    .reply(/^#(\w+)/, ([, tag]) => `Answer ${tag}.`)
    .reply(/^/, "Noted.")
    .history({ turns: 4, summarize: summarizer })
    .build();
  const locate = llmFunction({ name: "locate", description: "Where the user is.", client: true, result: z.string() });
  const guide = ReActAgent.builder().name("guide").llm(model).function(locate).memory().container(container).build();
  return { guide, model, summarizer };
}

/** Hands its input to two child runs. `act` hears of each child's work before it happens, and may throw. */
export function reviewIn(container: Container, act: (effect: string, key: string) => unknown) {
  const contract = new InputTopic({ name: "contract", schema: z.string() });
  const finding = new OutputTopic({ name: "finding", schema: z.string() });
  const legal = new Topic({ name: "legal", schema: z.string() });
  const money = new Topic({ name: "money", schema: z.string() });
  const report = new OutputTopic({ name: "report", schema: z.array(z.string()) });

  const reviewer = (name: string, topic: typeof legal) => {
    const read = Node.builder()
      .name("read")
      .subscribe(contract)
      .tool(async (text, ctx) => {
        await act(name, ctx.idempotencyKey);
        return fingerprint(text);
      })
      .publishTo(finding);
    const child = EventDrivenWorkflow.builder().name(name).node(read.build()).build();
    return Node.builder().name(name).subscribe(contract).tool(child).publishTo(topic).build();
  };
  const sum = Node.builder()
    .name("sum")
    .subscribe(allOf(legal, money))
    .tool((findings, ctx) => [...findings, fingerprint(ctx.ancestor(contract) ?? "")])
    .publishTo(report);
  const workflow = EventDrivenWorkflow.builder()
    .name("review")
    .node(reviewer("legal", legal), reviewer("money", money), sum.build())
    .build();
  return Assistant.builder().name("review").workflow(workflow).container(container).build();
}
