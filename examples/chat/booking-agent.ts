import { setTimeout } from "node:timers/promises";
import { llmFunction, textOf } from "topica";
import { ReActAgent } from "topica/patterns";
import { MockLLM } from "topica/testing";
import { z } from "zod";

const book = llmFunction({
  name: "book_table",
  description: "Books a table.",
  parameters: z.object({ guests: z.number() }),
  execute: ({ guests }, ctx) => setTimeout(500, `table for ${guests}`, { signal: ctx.signal }),
});

/** A scripted model, so that the example needs no key. Any real one goes in its place. */
const model = MockLLM.builder()
  .reply(/^Summarize/, (_, { messages }) => `The guest has had: ${textOf(messages).match(/table for \d+/)?.[0]}.`)
  .call(/table for (\d+), please/i, ([, guests]) => ({ name: "book_table", arguments: { guests: Number(guests) } }))
  .reply(/by the window/i, "Booked, by the window.")
  .reply(/^table for/, (_, { text }) => `Booked: a ${text}.`)
  .reply(/menu/i, "Soup, salad, ".repeat(2000))
  .reply(/remember/i, (_, { messages }) => textOf(messages[0]))
  .reply(/.*/s, "Noted.")
  .history({ turns: 4, summarize: true })
  .build();

export const agent = ReActAgent.builder().name("restaurant").llm(model).function(book).whenBusy("queue").build();
