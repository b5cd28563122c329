import {
  InputTopic,
  InWorkflowInputTopic,
  invoke,
  type LLM,
  Node,
  type NodeContext,
  OutputTopic,
  type Run,
  recordToolInvoke,
  Topic,
} from "@topica/core";
import { type Observable, of } from "rxjs";
import { expectTypeOf } from "vitest";
import { z } from "zod";

const text = new InputTopic({ name: "text", schema: z.string() });
const count = new Topic({ name: "count", schema: z.number() });
const out = new OutputTopic({ name: "out", schema: z.number() });
const ticks = new InWorkflowInputTopic({ name: "ticks", schema: z.number() });
declare const run: Run;
declare const ctx: NodeContext;
declare const scorer: LLM<unknown, { score: number }>;

Node.builder()
  .subscribe(text, count)
  .tool((pair) => expectTypeOf(pair).toEqualTypeOf<[string, number]>());
Node.builder()
  .subscribe(text)
  .tool(() => of(1, 2))
  .publishTo(out)
  .build();
const misfit = Node.builder()
  .subscribe(text)
  .tool(() => of("one"))
  .publishTo(out);
// @ts-expect-error the Observable's values fit no topic
misfit.build();

expectTypeOf(run.topic$(count)).toEqualTypeOf<Observable<number>>();
// @ts-expect-error the values are off the topic's schema
run.feed(ticks, of("one"));
expectTypeOf(await ctx.ask("How many?", { schema: z.number() })).toEqualTypeOf<number>();
expectTypeOf(await ctx.ask("How many?", { schema: z.number(), deadlineMs: 1 })).toEqualTypeOf<number | undefined>();
expectTypeOf((await invoke(scorer, "Rate it").result()).outputs).toEqualTypeOf<{ score: number }[]>();

class Service {
  @recordToolInvoke
  twice(n: number): number {
    return n * 2;
  }
}
expectTypeOf(new Service().twice(1)).toEqualTypeOf<number>();
