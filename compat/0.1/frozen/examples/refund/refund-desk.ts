import {
  Assistant,
  EventDrivenWorkflow,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  Node,
  OutputTopic,
  Topic,
} from "topica";
import { z } from "zod";

const Refund = z.object({ order: z.string().min(1), amount: z.number().positive() });
const Decision = z.object({ approved: z.boolean(), reason: z.string().optional() });

interface Bank {
  /** A real bank pays once for one key, however often it is asked. */
  pay(refund: z.infer<typeof Refund>, idempotencyKey: string): unknown;
}

const LIMIT = 100;
const WEEK_MS = 7 * 24 * 3_600_000;

const requested = new InputTopic({ name: "requested", schema: Refund });
const decided = new InWorkflowInputTopic({ name: "decided", schema: Decision });
const review = new InWorkflowOutputTopic({
  name: "review",
  schema: Refund,
  answerOn: decided,
  deadline: { afterMs: WEEK_MS, answer: { approved: false, reason: "nobody decided within a week" } },
});
const granted = new Topic({ name: "granted", schema: Refund });
const outcome = new OutputTopic({ name: "outcome", schema: z.string() });

/** Pays small refunds at once, and asks a person about the others. */
export function refundDesk(bank: Bank) {
  const triage = Node.builder()
    .name("triage")
    .subscribe(requested)
    .tool((refund) => (refund.amount > LIMIT ? review.of(refund) : granted.of(refund)))
    .publishTo(review, granted)
    .build();
  const decide = Node.builder()
    .name("decide")
    .subscribe(decided)
    .tool(({ approved, reason = "no reason given" }, ctx) => {
      const refund = Refund.parse(ctx.ancestor(review));
      return approved ? granted.of(refund) : outcome.of(`${refund.order}: declined, ${reason}.`);
    })
    .publishTo(granted, outcome)
    .build();
  const pay = Node.builder()
    .name("pay")
    .subscribe(granted)
    .tool(async (refund, ctx) => {
      await bank.pay(refund, ctx.idempotencyKey);
      return `${refund.order}: refunded.`;
    })
    .retry({ maxAttempts: 5 })
    .publishTo(outcome)
    .build();
  const workflow = EventDrivenWorkflow.builder().name("refund").node(triage, decide, pay).build();
  return Assistant.builder().name("refund").workflow(workflow).build();
}
