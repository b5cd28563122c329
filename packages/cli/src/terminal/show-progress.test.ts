import { assistantOf, failing, input, node, output, same, topic } from "@topica/fixtures/parts";
import { Container } from "topica";
import { expect, onTestFinished, test, vi } from "vitest";
import { showProgress } from "../terminal.ts";

function setUp(second, isTTY) {
  vi.stubEnv("TERM", "xterm");
  vi.stubEnv("NO_COLOR", "1");
  onTestFinished(() => void vi.unstubAllEnvs());
  const middle = topic("middle");
  const assistant = assistantOf(
    new Container(),
    node("first", input, same, middle),
    node("second", middle, second, output),
  );
  const stream = {
    isTTY,
    text: "",
    write(text) {
      this.text += text;
    },
  };
  return { assistant, stream };
}

test.each([
  ["a pipe", false, {}],
  ["a terminal that is not to be redrawn", true, { live: false }],
])("%s gets a line for each step, and the caller gets the result", async (_, isTTY, options) => {
  const { assistant, stream } = setUp(same, isTTY);
  expect((await showProgress(assistant.invoke(7), { stream, ...options })).outputs).toEqual([7]);
  expect(stream.text).toMatch(/^first done in .+\nsecond done in .+\n$/);
});

test("a terminal gets a row per node while the run goes on, and is cleared at the end", async () => {
  const seen = () => vi.waitFor(() => expect(stream.text).toMatch(/✓ first {2}1 done\n. second {2}1 running/), 30_000);
  const { assistant, stream } = setUp((value) => seen().then(() => value), true);
  expect((await showProgress(assistant.invoke(7), { stream })).outputs).toEqual([7]);
  expect(stream.text.endsWith("\u001b[2F\u001b[J")).toBe(true);
});

test("a failure is shown and thrown, and what is not a run is refused", async () => {
  const { assistant, stream } = setUp(failing(), false);
  await expect(showProgress(assistant.invoke(7), { stream })).rejects.toMatchObject({ result: { status: "failed" } });
  expect(stream.text).toContain("second failed in");
  await expect(showProgress(Promise.resolve())).rejects.toThrow("showProgress takes a Run");
});
