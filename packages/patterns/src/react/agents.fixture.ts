import { Container, textOf } from "@topica/core";
import { MockLLM, replay } from "topica/testing";
import { expect, onTestFinished } from "vitest";
import { ReActAgent } from "../index.ts";
import { isolated } from "../patterns.fixture.ts";

export const agentOn = (model, container = isolated(), name = "agent") =>
  ReActAgent.builder().name(name).container(container).llm(model);

/** A model that makes these calls when it is told "go", and otherwise repeats the newest message. */
export const caller = (...calls) =>
  MockLLM.builder()
    .call(/^go$/, ...calls.map((call) => (typeof call === "string" ? { name: call } : call)))
    .reply(/.*/s, ([text]) => `said ${text}`);

/** The texts of a model's newest prompt, or of another. */
export const promptOf = (model, at = -1) =>
  model.requests.at(at).messages.map((each) => textOf(each) || each.toolCalls?.[0].name);

export async function updatesOf(run, ...types) {
  const updates = [];
  for await (const update of run) if (types.length === 0 || types.includes(update.type)) updates.push(update);
  return updates;
}

/** What a reader has on screen at the end: each invocation's deltas since its last reset. */
export function screenOf(updates) {
  const texts = new Map();
  for (const { type, invocationId, text } of updates) {
    if (type === "reset") texts.delete(invocationId);
    if (type === "delta") texts.set(invocationId, (texts.get(invocationId) ?? "") + text);
  }
  return [...texts.values()].join("");
}

/** A container of its own on this store, as another process would have. */
export function processOn(store, settings = {}) {
  const container = new Container();
  container.registerEventStore(store);
  container.configure({ pollMs: 10, ...settings });
  onTestFinished(() => container.shutdown({ timeoutMs: 0 }));
  return container;
}

export async function replayOf(agent, { assistantRequestId, conversationId }, recordedBy = agent) {
  const events = await recordedBy.container.eventStore.getConversationEvents(conversationId);
  return replay(agent, events, { assistantRequestId });
}

export async function expectReplay(agent, result) {
  expect(await replayOf(agent, result)).toEqual({ matches: true });
}
