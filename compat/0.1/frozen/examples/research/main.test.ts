import { expect, test } from "vitest";
import { folderWith, runExample, startModel } from "../example.fixture.ts";

test("a second process asks only what is new or had failed", { timeout: 180_000 }, async () => {
  const { model, env } = await startModel();
  const asked = (text) => ({ predicate: ({ messages }) => messages.at(-1).content === text });
  const plan = (...questions) => ({ content: JSON.stringify({ questions }) });
  model.on(asked("tides"), plan("Moon?", "Wind?", "Sun?"));
  model.on(asked("eclipses"), plan("Shadow?", "Sun?", "Wind?", "Moon?"));
  for (const word of ["Moon", "Sun", "Shadow"]) model.on(asked(`${word}?`), { content: `${word} matters.` });
  model.on(asked("Wind?"), { error: { message: "Refused.", type: "invalid_request_error" }, status: 400 });
  const [moon, sun, wind] = ["Moon? Moon matters.", "Sun? Sun matters.", "Wind? (No answer was found.)"];
  model.on(asked(`Subject: tides\n${moon}\n${wind}\n${sun}`), { content: "On tides." });
  model.on(asked(`Subject: eclipses\nShadow? Shadow matters.\n${sun}\n${wind}\n${moon}`), { content: "On eclipses." });

  const cwd = folderWith({});
  const research = (subject) => runExample("research", { args: [subject], env, cwd });
  const printed = (stdout) => ({ status: 0, stderr: "", stdout: expect.stringContaining(stdout) });
  expect(await research("tides")).toEqual(printed("On tides.\nQuestions: 3, from the cache: 0,"));
  expect(await research("eclipses")).toEqual(printed("On eclipses.\nQuestions: 4, from the cache: 2,"));
  const questions = model.getRequests().flatMap(({ body }) => body.messages.at(-1).content.match(/^\w+\?$/) ?? []);
  expect(questions.sort()).toEqual(["Moon?", "Shadow?", "Sun?", "Wind?", "Wind?"]);
});
