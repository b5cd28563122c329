// A pipeline that outlines an article, writes it, and prints it only if it passes a quality gate.
// Usage: main.ts "subject". Needs OPENAI_API_KEY or OPENAI_BASE_URL.
import { container } from "topica";
import { OpenAITool } from "topica/openai";
import { Pipeline } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { z } from "zod";

container.registerEventStore(new SqliteEventStore({ path: "article-pipeline.db" }));

const llm = OpenAITool.builder()
  .model(process.env.OPENAI_MODEL || "gpt-4o-mini")
  .build();

const pipeline = Pipeline.builder()
  .name("article")
  .input(z.string().min(1))
  .modelTask("outline", {
    llm,
    prompt: ({ input }) => `Outline a short article about: ${input}`,
    output: z.object({ title: z.string(), sections: z.array(z.string()).min(2) }),
  })
  .modelTask("article", {
    llm,
    needs: (need) => ({
      title: need("outline.title"),
      headings: need("outline.sections").transform((sections) => sections.map((each) => `## ${each}`).join("\n")),
    }),
    prompt: ({ title, headings }) => `Write "${title}" in Markdown, with exactly these headings:\n${headings}`,
  })
  .task("missing", { needs: ["outline", "article"] }, ({ outline, article }) =>
    outline.sections.filter((section) => !article.toLowerCase().includes(section.toLowerCase())),
  )
  .conditionalTask("gate", {
    needs: ["missing", "article"],
    when: ({ missing }) => missing.length === 0,
    run: ({ article }) => article,
    otherwise: ({ missing }, ctx) => ctx.skip(`The article lacks: ${missing.join(", ")}.`),
  })
  .build();

try {
  console.log(`Plan: ${pipeline.phases.map((phase) => phase.join(" + ")).join(" > ")}`);
  const { outputs, assistantRequestId } = await pipeline.run(process.argv[2] ?? "why bicycles stay upright");
  console.log(outputs[0]?.gate.data ?? "Not published.");
  console.log((await pipeline.report(assistantRequestId)).summary);
} finally {
  await container.shutdown();
}
