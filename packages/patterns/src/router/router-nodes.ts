import {
  type AnyLLM,
  allOf,
  anyOf,
  ErrorTopic,
  type NodeBase,
  OutputTopic,
  type Schema,
  type Tool,
  type Topic,
  TopicaError,
} from "@topica/core";
import { asIs, carrier, inputTopic, nodeWith } from "../definition/wiring.ts";
import type { Route } from "./route.ts";
import { type Choice, isAbsent, type RouterDecision, tally, voterOf } from "./votes.ts";

interface Layout {
  readonly input: Schema | undefined;
  readonly routes: readonly Route[];
  readonly fallback: Route;
  readonly voters: readonly AnyLLM[];
}

/** The rules, then the voters and their tally, then a node per route. Only the routes publish output, so only they stream. */
export function routerNodes({ input: schema, routes, fallback, voters }: Layout): NodeBase[] {
  const input = inputTopic(schema);
  const ballot = carrier<unknown>("router.ballot");
  const decisions = carrier<RouterDecision>("router.decision");
  const reply = new OutputTopic({ name: "reply", schema: asIs() });
  const topics = new Map([...routes, fallback].map(({ name }) => [name, carrier<unknown>(`route.${name}`)]));
  const topicOf = ({ name }: { readonly name: string }) => topics.get(name) as Topic<unknown>;
  const described = routes.filter(({ description }) => description);
  const send = (decision: RouterDecision, value: unknown) => [
    decisions.of(decision),
    topicOf({ name: decision.route }).of(value),
  ];

  const ruled = routes.filter(({ when }) => when);
  const rules = nodeWith("router.rules", "RouterRules")
    .subscribe(input)
    .tool(async function* (value, ctx) {
      for (const { name, when } of ruled) {
        // Each rule gets its own copy, so none can change what the next rule or the route sees.
        if (await when?.(ctx.ancestor(input))) return yield* send({ route: name, by: "rule", votes: [] }, value);
      }
      yield* voters.length > 0 ? [ballot.of(value)] : send({ route: fallback.name, by: "default", votes: [] }, value);
    })
    .publishTo(decisions, ...ruled.map(topicOf), voters.length > 0 ? ballot : topicOf(fallback))
    .build();
  const handlers = [...routes, fallback].map((route) =>
    nodeWith(route.name, "Route", route)
      .subscribe(topicOf(route))
      .tool(route.handler as Tool)
      .publishTo(reply)
      .build(),
  );
  if (voters.length === 0) return [rules, ...handlers];

  const seats = voters.map((llm, at) => {
    const vote = carrier<Choice>(`router.vote.${at + 1}`);
    const failure = new ErrorTopic({ name: `router.vote.${at + 1}.failed` });
    const voter = nodeWith(`router.voter.${at + 1}`, "RouterVoter")
      .subscribe(ballot)
      .tool(voterOf(llm, described, fallback));
    return { node: voter.publishTo(vote).onError(failure).build(), answer: anyOf(vote, failure) };
  });
  const count = nodeWith("router.tally", "RouterTally")
    .subscribe(allOf(...seats.map(({ answer }) => answer)))
    .tool(function* (answers, ctx) {
      const value = ctx.ancestor(input);
      if (!answers.every(isAbsent)) return yield* send(tally(answers, fallback.name), value);
      // A wrong key must not send everything to the default unnoticed. A later attempt is a `resume`, which asks anew.
      if (ctx.attempt > 1) return yield ballot.of(value);
      throw new TopicaError("MODEL_FAILED", `No voter answered. The first failed with: ${answers[0]?.error.message}`);
    })
    .publishTo(decisions, ballot, ...[...described, fallback].map(topicOf))
    .build();
  return [rules, ...seats.map(({ node }) => node), count, ...handlers];
}
