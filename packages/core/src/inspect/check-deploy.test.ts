import { desk } from "@topica/fixtures/desk";
import { Container, checkDeploy } from "topica";
import { expect, test } from "vitest";

const reasons = ({ blocked }) => blocked.map(({ run, reason }) => `${run.assistant}: ${reason}`);

test("lists just the unfinished runs that a resume would refuse", async () => {
  const container = new Container();
  const { support, words, order, assistant, node, input, output } = desk(container);
  await words.run("done");
  await words.run("never", { assistantRequestId: "failed" }).catch(() => {});
  await support.run("refund 1");
  await order.run({ item: "cups" });
  expect(await checkDeploy(container.eventStore, [support, words, order])).toEqual({ checked: 3, blocked: [] });

  const rewritten = assistant("words", node("split", input, String, output));
  const lacks = 'words: The new code lacks node "shout", node "join", topic "word", topic "loud".';
  expect(reasons(await checkDeploy(container.eventStore, [support, rewritten]))).toEqual([
    'order: No assistant is named "order".',
    lacks,
  ]);
  expect(reasons(await checkDeploy(container.eventStore, [rewritten], { ignoreOthers: true }))).toEqual([lacks]);
  await expect(rewritten.resume("failed").result()).rejects.toMatchObject({ code: "RUN_INCOMPATIBLE" });
});

test("finds a waiting child run whose workflow has changed below an unchanged parent", async () => {
  const container = new Container();
  const { front, assistant, node } = desk(container);
  await front.run("refund 1");
  expect((await checkDeploy(container.eventStore, [front])).blocked).toEqual([]);
  const [question, reply] = ["question", "reply"].map((name) => front.workflow.topics.get(name));
  const child = assistant(
    "support",
    node("think", question, (said) => said, reply),
  );
  const found = await checkDeploy(container.eventStore, [assistant("front", node("delegate", question, child, reply))]);
  expect(reasons(found)).toEqual([expect.stringMatching(/^support: The new code lacks node "act"/)]);
});
