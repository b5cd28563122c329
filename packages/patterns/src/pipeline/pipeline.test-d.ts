import type { LLM, Tool } from "@topica/core";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { Pipeline, type TaskInputs, type TaskResult, task } from "../index.ts";

declare const llm: LLM;
declare const search: Tool<string, { url: string }[]>;

const builder = Pipeline.builder()
  .name("article")
  .input(z.string())
  .task("outline", async ({ input }) => ({ title: input, sections: [{ words: 1 }] }))
  .task("draft", { needs: ["outline"] }, ({ outline }, ctx) => {
    if (outline.sections.length === 0) return ctx.skip("Nothing to write.");
    return outline.title ? outline.title : ctx.partial("Untitled", "No title.");
  });

const pipeline = builder
  .task(
    "stats",
    {
      needs: (need) => ({
        words: need("outline.sections.0.words"),
        size: need("draft")
          .transform((text) => text.length)
          .optional(0),
        title: need("outline.title").optional(),
      }),
    },
    (inputs) => {
      expectTypeOf(inputs).branded.toEqualTypeOf<{
        input: string;
        words: number;
        size: number;
        title: string | undefined;
      }>();
      return inputs.words;
    },
  )
  .modelTask("text", { llm, needs: ["draft"], prompt: ({ draft }) => draft.trim() })
  .modelTask("score", { llm, prompt: ({ input }) => input, output: z.object({ score: z.number() }) })
  .searchTask("pages", { search, needs: (need) => ({ title: need("outline.title") }), query: ({ title }) => title })
  .transformTask("urls", "pages", (pages) => pages.map(({ url }) => url))
  .conditionalTask("gate", {
    needs: ["score"],
    when: ({ score }) => score.score > 5,
    run: ({ score }) => score.score,
    otherwise: () => null,
  })
  .build();

const [results] = (await pipeline.run("tides")).outputs;
if (results) {
  expectTypeOf(results.draft).toEqualTypeOf<TaskResult<string>>();
  expectTypeOf(results.stats).toEqualTypeOf<TaskResult<number>>();
  expectTypeOf(results.text).toEqualTypeOf<TaskResult<string>>();
  expectTypeOf(results.score).toEqualTypeOf<TaskResult<{ score: number }>>();
  expectTypeOf(results.urls).toEqualTypeOf<TaskResult<string[]>>();
  expectTypeOf(results.gate).toEqualTypeOf<TaskResult<number | null>>();
  if (results.draft.status === "success") expectTypeOf(results.draft.data).toEqualTypeOf<string>();
  // @ts-expect-error there is no such task
  results.drafts;
}
expectTypeOf((await pipeline.report("id")).tasks.urls.data).toEqualTypeOf<string[] | undefined>();

// @ts-expect-error the input is off its schema
pipeline.run(1);
// @ts-expect-error there is no such task
builder.task("next", { needs: ["outlines"] }, () => 1);
// @ts-expect-error a task cannot need itself
builder.task("next", { needs: ["next"] }, () => 1);
// @ts-expect-error the task did not say that it needs this
builder.task("next", { needs: ["outline"] }, ({ draft }) => draft);
// @ts-expect-error there is no such path
builder.task("next", { needs: (need) => ({ title: need("outline.titel") }) }, () => 1);
// @ts-expect-error there is no such path
builder.transformTask("next", "outline.sections.first", () => 1);
// @ts-expect-error there is no such task
pipeline.preview("drafts", {});
// @ts-expect-error the data is not that task's
pipeline.preview("text", { draft: 1 });

builder.task(
  "next",
  { needs: (need) => ({ price: need.later("offer.price", z.number()), raw: need.later("offer") }) },
  ({ price, raw }) => {
    expectTypeOf(price).toEqualTypeOf<number>();
    expectTypeOf(raw).toEqualTypeOf<unknown>();
  },
);

class Article {
  @task({ needs: ["outline"] })
  draft({ outline }: TaskInputs<Article, "outline">) {
    return outline.title;
  }

  @task({ needs: (need) => ({ title: need("outline.title") }) })
  size({ title }: { title: string }) {
    return title.length;
  }

  @task
  async outline({ input }: { input: string }) {
    return { title: input };
  }

  // @ts-expect-error the task did not say that it needs this
  @task({ needs: ["outline"] })
  review({ draft }: TaskInputs<Article, "draft">) {
    return draft;
  }
}

const fromClass = Pipeline.builder()
  .name("article")
  .input(z.string())
  .tasks(new Article())
  .transformTask("loud", "draft", (draft) => draft.toUpperCase())
  .build();
expectTypeOf((await fromClass.run("tides")).outputs[0]?.size.data).toEqualTypeOf<number | undefined>();
