import {
  Assistant,
  allOf,
  anyOf,
  collect,
  ErrorTopic,
  EventDrivenWorkflow,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
  llmFunction,
  Node,
  OutputTopic,
  Topic,
  textOf,
} from "@topica/core";
import { z } from "zod";
import { MockLLM } from "../mock-llm.ts";
import { fanned, gathered, isOrdered, pick, touched } from "./shapes.fixture.ts";

/** `stack` holds what loops and gathers must remember, innermost first. */
const schema = z.object({ text: z.string(), stack: z.array(z.unknown()) });
const pushed = (value, item) => ({ ...value, stack: [item, ...value.stack] });
const popped = (value) => ({ ...value, stack: value.stack.slice(1) });
const HOUR = 3_600_000;

/** What the people and systems outside a drawn graph say to its waits. */
export function answer({ kind, data, dueAt }) {
  if (kind === "question") return dueAt ? undefined : touched(data.value, data.id);
  return kind === "approval" ? { approved: true } : "go";
}

/** Builds a shape as an assistant. `witness(label, input, ctx)` is awaited at the start of every body. */
export function assistantOf(shape, witness) {
  const graph = new Graph(witness);
  const [input, output] = [new InputTopic({ name: "in", schema }), new OutputTopic({ name: "out", schema })];
  const [all, summary] = [topic("all"), new OutputTopic({ name: "summary", schema: z.array(z.string()) })];
  graph.add(shape, input, all);
  graph.node("emit", all, (value) => value, [output]);
  graph.node("summarise", collect(all), (values) => values.map(({ text }) => text).sort(), [summary]);
  return Assistant.builder().name("drawn").workflow(graph.build("drawn")).build();
}

const topic = (name, condition) => new Topic({ name, schema, condition });

class Graph {
  nodes = [];

  constructor(witness) {
    this.witness = witness;
  }

  build(name) {
    return EventDrivenWorkflow.builder()
      .name(name)
      .node(...this.nodes)
      .build();
  }

  /** A body that gives a list in `each` publishes its items. */
  node(name, source, body, topics, policies = (builder) => builder) {
    const { witness } = this;
    async function* tool(input, ctx) {
      await witness(name, input, ctx);
      const given = await body(input, ctx);
      yield* given?.each ?? [given];
    }
    this.tool(name, source, tool, topics, policies);
  }

  tool(name, source, tool, topics, policies = (builder) => builder) {
    this.nodes.push(
      policies(
        Node.builder()
          .name(name)
          .subscribe(source)
          .tool(tool)
          .publishTo(...topics),
      ).build(),
    );
  }

  add(shape, from, to) {
    const [inA, inB, outA, outB] = ["inA", "inB", "outA", "outB"].map((name) => topic(`${shape.id}.${name}`));
    PARTS[shape.kind](this, shape, { from, to, inA, inB, outA, outB });
  }
}

const PARTS = {
  step(graph, { id, by, concurrency }, topics) {
    const first = (body, to, more = (builder) => builder) =>
      graph.node(id, topics.from, body, [to], (builder) => more(builder.concurrency(concurrency)));
    STEPS[by]({ graph, id, first, done: (value) => touched(value, id), ...topics });
  },
  fan: (graph, { id, streams }, { from, to }) =>
    graph.node(
      id,
      from,
      (value) => ({ each: fanned(value, id) }),
      [to],
      (builder) => (streams ? builder.publishEach() : builder),
    ),
  filter(graph, { id }, { from, to }) {
    const kept = topic(`${id}.kept`, ({ text }) => pick(text, id, 3) !== 0);
    graph.node(id, from, (value) => value, [kept]);
    graph.node(`${id}.pass`, kept, (value) => value, [to]);
  },
  chain(graph, { a, b }, { from, to, outA }) {
    graph.add(a, from, outA);
    graph.add(b, outA, to);
  },
  route(graph, { id, a, b }, { from, to, inA, inB }) {
    graph.node(id, from, (value) => [inA, inB][pick(value.text, id, 2)].of(value), [inA, inB]);
    graph.add(a, inA, to);
    graph.add(b, inB, to);
  },
  both(graph, { id, a, b }, { from, to, inA, outA, outB }) {
    graph.node(id, from, (value) => touched(value, id), [inA]);
    graph.add(a, inA, outA);
    graph.add(b, inA, outB);
    graph.node(`${id}.merge`, anyOf(outA, outB), (value) => value, [to]);
  },
  diamond(graph, { id, a, b }, { from, to, inA, inB, outA, outB }) {
    graph.node(id, from, (value) => touched(value, id), [inA, inB]);
    graph.add(a, inA, outA);
    graph.add(b, inB, outB);
    graph.node(`${id}.join`, allOf(outA, outB), ([left, right]) => touched(left, right.text), [to]);
  },
  gather(graph, { id, a }, { from, to, inA, inB, outA }) {
    graph.node(`${id}.enter`, from, (value) => value, [inB]);
    graph.node(id, inB, (value) => touched(value, id), [inA]);
    graph.add(a, inA, outA);
    const gather = (values, ctx) => gathered(ctx.ancestor(inB), values, isOrdered(a));
    graph.node(`${id}.collect`, collect(outA, { per: id }), gather, [to]);
  },
  loop(graph, { id, a }, { from, to, inA, outA }) {
    graph.node(id, from, (value) => pushed(value, 1), [inA]);
    graph.add(a, inA, outA);
    const next = (value) => (value.stack[0] === 2 ? to.of(popped(value)) : inA.of(pushed(popped(value), 2)));
    graph.node(`${id}.next`, outA, next, [inA, to]);
  },
  /** Recursion: the node that a collect is per also takes its own values, and the collector feeds itself. */
  tree(graph, { id, a }, { from, to, inA, inB, outA }) {
    graph.node(`${id}.enter`, from, (value) => pushed(value, 0), [inB]);
    const isLeaf = ({ text, stack: [depth] }) => depth === 2 || (depth === 1 && pick(text, id, 2) === 0);
    const deeper = (value) => fanned(value, id).map((each) => inB.of(pushed(popped(each), value.stack[0] + 1)));
    graph.node(id, inB, (value) => (isLeaf(value) ? inA.of(value) : { each: deeper(value) }), [inA, inB]);
    graph.add(a, inA, outA);
    const combine = (values, ctx) => {
      const given = ctx.ancestor(inB);
      const result = gathered(given, values, !isLeaf(given) || isOrdered(a));
      return given.stack[0] === 0 ? to.of(popped(result)) : outA.of(result);
    };
    graph.node(`${id}.collect`, collect(outA, { per: id }), combine, [outA, to]);
  },
  child(graph, { id, a, by, concurrency }, { from, to, outA }) {
    const inner = new Graph(graph.witness);
    const output = new OutputTopic({ name: "out", schema });
    inner.add(a, new InputTopic({ name: "in", schema }), by === "fanning" ? outA : output);
    if (by === "fanning") inner.add({ kind: "fan", id }, outA, output);
    const child = inner.build(id);
    const limited = (builder) => builder.concurrency(concurrency);
    if (by !== "ctx") return graph.tool(id, from, child, [to], limited);
    graph.node(id, from, async (value, ctx) => (await ctx.run(child, value)).outputs[0], [to], limited);
  },
};

const fail = () => Promise.reject(new Error("It fails on purpose."));

const STEPS = {
  plain: ({ first, done, to }) => first(done, to),
  cached: ({ first, done, to }) => first(done, to, (builder) => builder.cache()),
  timer: ({ first, done, id, to }) =>
    first((value) => to.of(done(value), { delayMs: (1 + pick(value.text, id, 3)) * HOUR }), to),
  retry({ first, done, id, to }) {
    const flaky = (value, ctx) => (ctx.attempt <= 1 + pick(value.text, id, 2) ? fail() : done(value));
    first(flaky, to, (builder) => builder.retry({ maxAttempts: 3 }));
  },
  steps({ graph, first, done, id, to }) {
    const body = async (value, ctx) => {
      const step = (given) => ctx.step("part", (own) => graph.witness(`${id}.part`, given, own).then(() => given));
      const [result] = await Promise.all([step(done(value)), step(value)]);
      return ctx.attempt === 1 ? fail() : step(result);
    };
    first(body, to, (builder) => builder.retry({ maxAttempts: 2 }));
  },
  fallback({ graph, first, done, id, to }) {
    const errors = new ErrorTopic({ name: `${id}.errors` });
    first(fail, to, (builder) => builder.onError(errors));
    graph.node(`${id}.recover`, errors, ({ input }) => done(input), [to]);
  },
  question({ graph, first, id, to }) {
    const answerOn = new InWorkflowInputTopic({ name: `${id}.answer`, schema });
    first((value) => ({ id, value }), new InWorkflowOutputTopic({ name: `${id}.ask`, schema: z.unknown(), answerOn }));
    graph.node(`${id}.heard`, answerOn, (value) => value, [to]);
  },
  deadline({ graph, first, done, id, to }) {
    const answerOn = new InWorkflowInputTopic({ name: `${id}.answer`, schema: z.literal("late") });
    const ask = new InWorkflowOutputTopic({
      name: `${id}.ask`,
      schema,
      answerOn,
      deadline: { afterMs: HOUR, answer: "late" },
    });
    first(done, ask);
    graph.node(`${id}.heard`, answerOn, (_, ctx) => ctx.ancestor(ask), [to]);
  },
  signal({ graph, first, done, id, to, inA }) {
    const go = new InWorkflowInputTopic({ name: `${id}.go`, schema: z.literal("go") });
    first(done, inA);
    graph.node(`${id}.heard`, allOf(inA, go), ([value]) => value, [to]);
  },
  agent({ graph, first, done, id, to }) {
    const [asked, results] = [new Topic({ name: `${id}.asked` }), new Topic({ name: `${id}.results` })];
    const calls = new Topic({ name: `${id}.calls`, condition: hasToolCalls });
    const reply = new Topic({ name: `${id}.reply`, condition: hasNoToolCalls });
    const execute = (name) => (value, ctx) => graph.witness(`${id}.${name}`, value, ctx).then(() => done(value));
    const offer = (name, needsApproval) =>
      llmFunction({ name, description: name, parameters: z.looseObject({}), needsApproval, execute: execute(name) });
    const model = MockLLM.builder()
      .call(/^do (.*)/, ([, value]) => ["free", "guarded"].map((name) => ({ name, arguments: value })))
      .reply(/^(.*)\n\1$/, ([, result]) => result);
    const functions = FunctionCallTool.builder().function(offer("free", false)).function(offer("guarded", true));
    first((value) => [{ role: "user", content: `do ${JSON.stringify(value)}` }], asked);
    graph.tool(`${id}.think`, anyOf(asked, results), model.build(), [calls, reply]);
    graph.tool(`${id}.act`, calls, functions.build(), [results]);
    graph.node(`${id}.read`, reply, (messages) => JSON.parse(textOf(messages)), [to]);
  },
};
