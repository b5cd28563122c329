import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import { postAnswer, postSignal, skimRun } from "@topica/core/runtime";
import { EXIT, misuse } from "../exit.ts";
import { type FollowOptions, follow } from "../session/follow.ts";
import type { Session } from "../session/session.ts";
import { textFrom, valueFor } from "../session/values.ts";
import { answerFrom, tellWaits } from "../session/waits.ts";
import { out } from "../terminal/screen.ts";

/** The verbs that give a run a value from outside. With `--module` the run goes on here. */

interface AnswerOptions extends FollowOptions {
  readonly module?: string;
  readonly approve?: boolean;
  readonly decline?: boolean;
  readonly reason?: string;
}

export async function answer(
  session: Session,
  options: AnswerOptions,
  id: string,
  ...given: (string | undefined)[]
): Promise<number> {
  await (options.module === undefined ? session.open("write") : session.load(options.module, "write"));
  const open = (await skimRun(session.store, id)).result().waiting.filter(({ kind }) => kind !== "timer");
  const words = given.filter((word) => word !== undefined);
  const decided = options.approve ?? options.decline;
  if (options.reason !== undefined && !decided) throw misuse("--reason goes with --decline.");
  const text = decided ? undefined : words.pop();
  if (
    decided ? words.length > 1 : text === undefined || (words.length === 0 && open.some((wait) => wait.id === text))
  ) {
    throw misuse("Give one answer: a value, --approve or --decline.");
  }
  if (words.length === 0 && open.length !== 1) {
    tellWaits(session, id, open);
    if (open.length === 0) throw new TopicaError("WAIT_NOT_FOUND", `Run ${quote(id)} waits for no answer.`);
    throw misuse(`Run ${quote(id)} has ${open.length} open waits. Name one, as above.`);
  }
  const waitId = (words[0] ?? open[0]?.id) as string;
  // For a wait that is not open, the engine says what became of it.
  const wait = open.find((each) => each.id === waitId);
  if (wait && decided && wait.kind !== "approval") throw misuse(`The wait is a ${wait.kind}, so it takes a value.`);
  const approval = {
    approved: options.approve === true,
    ...(options.reason !== undefined && { reason: options.reason }),
  };
  const value =
    text === undefined ? approval : wait ? await answerFrom(wait, await textFrom(session.container, text)) : text;
  if (options.module === undefined) return posted(session, id, postAnswer(session.container, id, waitId, value));
  const assistant = await session.assistantOf(id);
  return follow(session, assistant, assistant.answer(id, waitId, value), options);
}

export async function signal(
  session: Session,
  options: AnswerOptions,
  id: string,
  topic: string,
  text: string,
): Promise<number> {
  await (options.module === undefined ? session.open("write") : session.load(options.module, "write"));
  const { manifest } = await skimRun(session.store, id);
  const assistant = options.module === undefined ? undefined : await session.assistantOf(id);
  // The run may be older than the topic's name or shape.
  const topics = [...(assistant?.workflow.toJSON().topics ?? []), ...(manifest?.topics ?? [])];
  const schema = topics.find(({ name }) => name === topic)?.schema;
  const value = await valueFor(schema, await textFrom(session.container, text));
  if (!assistant) return posted(session, id, postSignal(session.container, id, topic, value));
  return follow(session, assistant, assistant.signal(id, topic, value), options);
}

async function posted(session: Session, id: string, posting: Promise<unknown>): Promise<number> {
  await posting;
  if (session.options.json) out.json(await session.store.getRun(id));
  else
    out.line(
      `Stored. A worker will take the run up, or continue it with: ${session.command("resume", "<module>", id)}`,
    );
  return EXIT.ok;
}
