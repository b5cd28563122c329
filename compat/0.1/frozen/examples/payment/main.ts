// A payment as a state machine: a risk check, two analyses in parallel, a delayed retry and a wait for a confirmation.
// Usage: main.ts pay ORDER AMOUNT, and later, in another process: main.ts confirm ORDER CODE. The bank is simulated.
import { container } from "topica";
import { StateMachine } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

container.registerEventStore(new SqliteEventStore({ path: "payment.db" }));

const Analysis = z.object({ score: z.number().default(0) });
const Amount = z.number().positive();
const Confirmation = z.object({ code: z.string().min(1) });

/** The simulated bank is busy at the first try. A real one would be given `step.idempotencyKey`. */
const bankAccepts = (attempt: number) => attempt > 1;

const payment = StateMachine.builder()
  .name("payment")
  .context(
    z.object({
      amount: Amount,
      fraud: Analysis.prefault({}),
      credit: Analysis.prefault({}),
      attempts: z.number().default(0),
      outcome: z.string().optional(),
    }),
  )
  .signal("confirmed", Confirmation)
  .states({
    checkRisk: {
      next: ["charge", "scoreFraud", "scoreCredit", "decide"],
      paths: ["fraud", "credit"],
      run: ({ amount }, step) =>
        amount < 100
          ? step.goto("charge")
          : step.parallel(
              [
                { state: "scoreFraud", path: "fraud", payload: amount },
                { state: "scoreCredit", path: "credit", payload: amount },
              ],
              { join: "decide" },
            ),
    },
    scoreFraud: {
      context: Analysis,
      payload: Amount,
      run: (fraud, { payload }) => {
        fraud.score = payload % 1000 === 0 ? 60 : 10;
      },
    },
    scoreCredit: {
      context: Analysis,
      payload: Amount,
      run: (credit, { payload }) => {
        credit.score = Math.min(100, Math.round(payload / 100));
      },
    },
    decide: {
      next: ["charge"],
      run: (context) => {
        console.log(`Risk: fraud ${context.fraud.score}, credit ${context.credit.score}.`);
        if (context.fraud.score + context.credit.score < 100) return "charge";
        context.outcome = "declined as too risky";
      },
    },
    charge: {
      next: ["charge", "settle"],
      run: (context, step) => {
        if (bankAccepts(++context.attempts)) return step.wait("confirmed", "settle");
        console.log("The bank is busy. Trying again shortly.");
        return step.schedule("charge", { delayMs: 250, key: `charge-${context.attempts}` });
      },
    },
    settle: {
      payload: Confirmation,
      run: (context, { payload }) => {
        context.outcome = `paid at attempt ${context.attempts}, confirmed by ${payload.code}`;
      },
    },
  })
  .start("checkRisk")
  .build();

const [verb = "pay", order = "order-1", value = "250"] = process.argv.slice(2);
try {
  const run =
    verb === "confirm"
      ? payment.signal(order, "confirmed", { code: value })
      : payment.trigger(order, { amount: Number(value) });
  const { outputs } = await run.result();
  console.log(`${order}: ${outputs[0]?.outcome ?? "waiting for a confirmation"}.`);
} finally {
  await container.shutdown();
}
