import { draft, input, node, output, same, topic } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import {
  allOf,
  anyOf,
  ErrorTopic,
  EventDrivenWorkflow,
  InWorkflowInputTopic,
  InWorkflowOutputTopic,
} from "../index.ts";

const workflowOf = (...nodes) =>
  EventDrivenWorkflow.builder()
    .name("flow")
    .node(...nodes)
    .build();
const [a, b, c] = ["a", "b", "c"].map((name) => topic(name));

test("a node comes after the longest chain that feeds it, from the start or from a node", () => {
  const middle = node("middle", a, same, b);
  const workflow = workflowOf(
    node("join", allOf(b, c), same, output),
    node("short", input, same, c),
    middle,
    node("long", input, same, a),
  );
  expect(workflow.phases()).toEqual([["short", "long"], ["middle"], ["join"]]);
  expect(workflow.phases("short")).toEqual([["short"], ["join"]]);
  expect(workflow.phases(middle)).toEqual([["middle"], ["join"]]);
  expect(() => workflow.phases("lnog")).toThrow('Workflow "flow" has no node "lnog".');
});

test("a loop has each node once, beginning where it is entered", () => {
  const workflow = workflowOf(
    node("review", a, same, b, c),
    node("write", anyOf(input, b), same, a),
    node("publish", c, same, output),
  );
  expect(workflow.phases()).toEqual([["write"], ["review"], ["publish"]]);
  expect(workflow.phases("review")).toEqual([["review"], ["write", "publish"]]);
});

test("answers and errors lead to later phases, and a signal needs no earlier one", () => {
  const [answer, other, signal] = ["answer", "other", "signal"].map((name) => new InWorkflowInputTopic({ name }));
  const failed = new ErrorTopic({ name: "failed" });
  const workflow = workflowOf(
    draft("ask", input, same, new InWorkflowOutputTopic({ name: "question", answerOn: [answer, other] }))
      .onError(failed)
      .build(),
    node("use", answer, same, output),
    node("note", other, same, output),
    node("apologize", failed, same, output),
    node("listen", signal, same, output),
  );
  expect(workflow.phases()).toEqual([
    ["ask", "listen"],
    ["use", "note", "apologize"],
  ]);
});
