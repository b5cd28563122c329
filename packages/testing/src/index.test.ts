import { assistantOf, draft, input, output } from "@topica/fixtures/parts";
import { Container } from "topica";
import { ReActAgent } from "topica/patterns";
import { expect, test } from "vitest";
import { crashTest, eventStoreSuite, invokeNode, MockCache, MockLLM } from "./index.ts";

const node = draft("echo", input, (text) => text, output).build();
const calling = (call) => MockLLM.builder().call("", call).build();

test.each([
  ["effect", () => crashTest(assistantOf(new Container(), node), "a", { effect: () => [] })],
  ["ancestor", () => invokeNode(node, "a", { ancestor: [] })],
  ["miss", () => new MockCache({ miss: true })],
  ["skip", () => eventStoreSuite({ create() {}, test() {}, skip: [] })],
  ["text", () => new MockLLM({ rules: [{ pattern: "", text: "Hello." }] })],
  ["args", () => calling({ name: "find", args: {} })],
  [
    "input",
    () => {
      const llm = calling(() => ({ name: "find", input: {} }));
      return ReActAgent.builder().name("a").llm(llm).container(new Container()).build().run("a");
    },
  ],
])("the unknown option %s is refused", async (name, use) => {
  await expect(async () => use()).rejects.toThrow(`There is no option "${name}"`);
});
