import { dependency, type LLM, llmFunction, type Message, type Run, Topic, type Update } from "@topica/core";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { ReActAgent } from "../index.ts";

declare const llm: LLM;
declare const scorer: LLM<unknown, { score: number }>;
const agent = ReActAgent.builder().name("agent");

expectTypeOf((await agent.llm(llm).build().run("Hello")).outputs).toEqualTypeOf<Message[][]>();
expectTypeOf((await agent.llm(scorer).build().run("Hello")).outputs).toEqualTypeOf<{ score: number }[]>();

const typed = agent
  .output(z.object({ city: z.string() }))
  .llm(llm)
  .input(z.object({ zip: z.number() }))
  .build();
expectTypeOf((await typed.run({ zip: 1 })).outputs).toEqualTypeOf<{ city: string }[]>();
// @ts-expect-error the input is off its schema
typed.run({ zip: "1" });
// @ts-expect-error a plain function has no name or parameters for the model
agent.function(() => 1);
// @ts-expect-error a model's name is no model
agent.llm("gpt-4o");

const session = dependency("session", async ({ userId }) => ({ userId, token: "t" }), {
  dispose: ({ token }) => token,
});
agent.llm(llm).prepare(async ({ round }, ctx) => {
  expectTypeOf(await ctx.get(session)).toEqualTypeOf<{ userId: string | undefined; token: string }>();
  return round === 1 ? { toolChoice: "required", model: scorer } : undefined;
});
// @ts-expect-error a value of another type
session.of({ token: 1 });
// @ts-expect-error what all users share is made from no user
dependency("pool", ({ userId }) => userId, { scope: "container" });
// @ts-expect-error this dependency gives no functions
agent.function(session);
agent.function(dependency("tools", () => [llmFunction({ name: "f", description: "", client: true })]));

for await (const update of typed.invoke({ zip: 1 }, { include: ["partials"] })) {
  expectTypeOf(update.type).toEqualTypeOf<Update["type"] | "partial">();
  if (update.type === "partial") expectTypeOf(update.data).toEqualTypeOf<{ city?: string }>();
}
for await (const update of typed.invoke({ zip: 1 })) expectTypeOf(update).toEqualTypeOf<Update<{ city: string }>>();
for await (const update of typed.resume("id", { include: ["calls"] }))
  expectTypeOf(update.type).toEqualTypeOf<Update["type"] | "call" | "result">();
expectTypeOf<ReturnType<typeof typed.invoke>>().toEqualTypeOf<Run<{ city: string }>>();

expectTypeOf((await agent.llm(llm).handoff(typed).build().run("Hi")).outputs).toEqualTypeOf<
  (Message[] | { city: string })[]
>();

const fromArk = agent
  .llm(llm)
  .input(type({ zip: "number" }))
  .output(toStandardJsonSchema(v.object({ city: v.string() })));
expectTypeOf((await fromArk.build().run({ zip: 1 })).outputs).toEqualTypeOf<{ city: string }[]>();
// @ts-expect-error the input is off its schema
fromArk.build().run({ zip: "1" });
llmFunction({
  name: "f",
  description: "",
  parameters: type({ n: "number" }),
  execute: (args) => expectTypeOf(args).toEqualTypeOf<{ n: number }>(),
});
expectTypeOf(new Topic({ name: "t", schema: type({ n: "number" }) })["~value"]).toEqualTypeOf<{ n: number }>();
