import { test } from "vitest";
import { type Assistant, type Message, type Schedule, Worker } from "../index.ts";

declare const report: Assistant<{ day: Date }, string>;
declare const chat: Assistant<Message[], Message[]>;

test("a schedule's input has the type that its assistant takes", () => {
  const worker: Worker = new Worker({
    schedules: [
      { name: "a", cron: "@daily", assistant: report, input: (day) => ({ day }) },
      { name: "b", cron: "@daily", assistant: chat, input: "Hello" },
    ],
  });
  // @ts-expect-error The report takes no number.
  new Worker({ schedules: [{ name: "a", cron: "@daily", assistant: report, input: 7 }] });
  const schedules: Schedule[] = [{ name: "a", cron: "@daily", assistant: report, input: { day: new Date() } }];
  new Worker({ assistants: [chat], schedules });
  void worker;
});
