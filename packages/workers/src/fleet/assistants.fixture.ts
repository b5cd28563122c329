import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  Assistant,
  Container,
  collect,
  EventDrivenWorkflow,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  Node,
  OutputTopic,
  Topic,
} from "@topica/core";
import { PostgresEventStore } from "topica/postgres";
import { z } from "zod";
import { BullMqEventBus } from "../bullmq.ts";

/** What all processes of one test share. */
export interface FleetSettings {
  readonly store: string;
  readonly bus: string;
  readonly prefix: string;
  /** Holds the list of the steps that ran, and the gates that the test has opened. */
  readonly folder: string;
  readonly leaseMs: number;
  readonly pollMs: number;
}

export function containerFor({ store, bus, prefix, leaseMs, pollMs }: FleetSettings): Container {
  const container = new Container();
  container.registerEventStore(new PostgresEventStore({ connectionString: store }));
  container.registerEventBus(new BullMqEventBus({ url: bus, prefix }));
  container.configure({ leaseMs, pollMs });
  return container;
}

const schema = z.any();
const topic = (name: string) => new Topic({ name, schema });
const input = new InputTopic({ name: "input", schema });
const output = new OutputTopic({ name: "output", schema });
const [items, results, middle] = [topic("items"), topic("results"), topic("middle")];

/** The code of every test's fleet. Each step notes that it ran, outside the log. */
export function assistantsFor(container: Container, { folder }: FleetSettings) {
  const note = ({ invokeContext, invocationId, idempotencyKey }) => {
    const line = { runId: invokeContext.assistantRequestId, invocationId, idempotencyKey, pid: process.pid };
    appendFileSync(join(folder, "steps"), `${JSON.stringify(line)}\n`);
  };
  const gate = async (name: string, { signal }) => {
    while (!existsSync(join(folder, `gate-${name}`))) await sleep(10, undefined, { signal });
  };
  const node = (name, source, tool, ...topics) =>
    Node.builder()
      .name(name)
      .subscribe(source)
      .tool(tool)
      .publishTo(...topics)
      .build();
  const step = (name, source, body, ...topics) => {
    const tool = (value, ctx) => {
      note(ctx);
      return body(value, ctx);
    };
    return node(name, source, tool, ...topics);
  };
  const assistant = (name, ...nodes) => {
    const workflow = EventDrivenWorkflow.builder()
      .name(name)
      .node(...nodes);
    return Assistant.builder().name(name).workflow(workflow.build()).container(container).build();
  };
  function* each(list) {
    yield* list;
  }

  const hold = assistant(
    "hold",
    step("first", input, (name) => name, middle),
    step("held", middle, (name, ctx) => gate(name, ctx).then(() => name), results),
    step("last", results, (name) => `${name} done`, output),
  );
  const tell = async (words, ctx) => {
    for (const word of words) {
      await gate(word, ctx);
      ctx.emit(`${word} `);
    }
    await gate("end", ctx);
    return `${words.join(" ")} `;
  };
  const teller = assistant("teller", step("tell", input, tell, output));
  const deputy = assistant("deputy", node("delegate", input, teller, output));
  const answer = new InWorkflowInputTopic({ name: "answer", schema });
  const square = assistant(
    "square",
    step("multiply", input, (n) => sleep(20, n * n), output),
  );
  const add = (numbers) => numbers.reduce((sum, n) => sum + n, 0);
  const timed = topic("timed");
  /** A fan-out, a join and a timer. For `n` it gives the sum of the squares of n, n + 1 and n + 2, negated. */
  const sums = (name, squares) =>
    assistant(
      name,
      step("spread", input, (n) => each([n, n + 1, n + 2]), items),
      squares,
      step("add", collect(results), (list) => sleep(20, middle.of(add(list))), middle),
      step("pause", middle, (sum) => timed.of(sum, { delayMs: 30 }), timed),
      step("negate", timed, (sum) => sleep(40, -sum), output),
    );

  return {
    hold,
    teller,
    deputy,
    chief: assistant("chief", node("hand-down", input, deputy, output)),
    asker: assistant(
      "asker",
      step("ask", input, (text) => text, new InWorkflowOutputTopic({ name: "question", schema, answerOn: answer })),
      step("thank", answer, (text) => `thanks for ${text}`, output),
    ),
    fanOut: assistant(
      "fanOut",
      step("spread", input, each, items),
      node("child", items, hold, results),
      step("gather", collect(results), (list) => list, output),
    ),
    poison: assistant(
      "poison",
      step(
        "crash",
        input,
        () => (existsSync(join(folder, "gate-fixed")) ? "cured" : process.kill(process.pid, "SIGKILL")),
        output,
      ),
    ),
    sums: sums(
      "sums",
      step("square", items, (n) => sleep(20 + (n % 4) * 20, n * n), results),
    ),
    sumsByChildren: sums("sumsByChildren", node("square", items, square, results)),
  };
}
