import { desk } from "@topica/fixtures/desk";
import { Container } from "topica";
import { expect, onTestFinished, test, vi } from "vitest";
import { gate } from "../server.fixture.ts";
import { reportProgress } from "./progress.ts";

test("a long step is reported again and again, with growing progress, until the call ends", async () => {
  const { assistant, node, input, output } = desk(new Container());
  const [reported, held, reports] = [gate(), gate(), []];
  const work = () => held.then(() => "done");
  const run = assistant("slow", node("work", input, work, output)).invoke("a");
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const stop = reportProgress(run, 0, true, (...report) => reports.push(report) && reported.open());
  await reported;
  vi.advanceTimersByTime(20_000);
  stop();
  vi.advanceTimersByTime(20_000);
  const [[first]] = reports;
  expect(reports).toEqual([0, 1 / 2, 2 / 3].map((more) => [first + more, "Running work"]));
  held.open();
  await run.result();
});
