// A refund that waits for a person's approval, with no process running in between. The bank is simulated.
// Usage: main.ts request ORDER AMOUNT, and later: main.ts list, main.ts approve ORDER or main.ts decline ORDER REASON.
import { container, type RunResult, TopicaError } from "topica";
import { SqliteEventStore } from "topica/sqlite";
import { refundDesk } from "./refund-desk.ts";

container.registerEventStore(new SqliteEventStore({ path: "refund.db" }));

const desk = refundDesk({ pay: ({ order, amount }) => console.log(`The bank pays ${amount} for ${order}.`) });
const [verb = "request", order = "order-1", detail] = process.argv.slice(2);

/** The run's id comes from the order, so asking twice cannot pay twice. */
const id = `refund-${order}`;
const show = ({ text }: RunResult) => console.log(text || `${order}: waiting for approval.`);
const standing = (runId: string) => desk.attach(runId).result();

try {
  if (verb === "request") {
    show(await desk.run({ order, amount: Number(detail ?? 250) }, { assistantRequestId: id }));
  } else if (verb === "approve" || verb === "decline") {
    // Resuming first lets a deadline that has passed take effect, and finishes what a crash left open.
    const result = await desk.resume(id).result();
    const [wait] = result.waiting;
    show(wait ? await desk.answer(id, wait.id, { approved: verb === "approve", reason: detail }).result() : result);
  } else if (verb === "list") {
    const { runs } = await container.eventStore.listRuns({ status: "waiting" });
    for (const { assistantRequestId } of runs)
      for (const { data } of (await standing(assistantRequestId)).waiting) console.log(JSON.stringify(data));
  } else {
    console.error("Usage: main.ts request ORDER AMOUNT | list | approve ORDER | decline ORDER REASON");
    process.exitCode = 1;
  }
} catch (error) {
  if (!(error instanceof TopicaError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await container.shutdown();
}
