import { Container, textOf } from "@topica/core";
import { agent, assistantOf, fn } from "@topica/fixtures/parts";
import { expect, test } from "vitest";
import { MockLLM } from "../mock-llm.ts";
import { crashTest } from "./crash-test.ts";

test("no crash changes a turn that summarizes earlier ones, summarizes its own calls, and is steered", async () => {
  const tags = ({ messages }) => [...new Set(textOf(messages).match(/#\w+/g))].join(" ");
  const build = () => {
    const model = MockLLM.builder()
      .reply(/^Summarize/, (_, request) => tags(request))
      .reply(/^#t|^#r3/, (_, request) => tags(request))
      .call(/#r(\d)/, ([, round]) => ({ name: "next", arguments: { round: Number(round) + 1 } }))
      .call(/.*/, { name: "next", arguments: { round: 1 } })
      .history({ tokens: 900, summarize: true })
      .build();
    const next = fn("next", ({ round }) => `#r${round} `.padEnd(1100, "."));
    return assistantOf(new Container(), ...agent(model, next));
  };
  const turnsBefore = [1, 2, 3, 4].map((at) => `#t${at} `.padEnd(700, "."));
  const { problems, result, store, crashes } = await crashTest(build, "go #input", {
    turnsBefore,
    steer: "and #steer",
  });
  expect([problems, result.text]).toEqual([[], "#t1 #t2 #t3 #t4 #input #steer #r1 #r2 #r3"]);
  const events = await store.getAgentEvents(result.assistantRequestId);
  const kinds = events.map((event) => (event.summaryId ? "summary" : event.eventType));
  expect(kinds).toEqual(expect.arrayContaining(["summary", "StepCompleted", "MessageJoined"]));
  expect(crashes).toBeGreaterThan(20);
});
