import { randomUUID } from "node:crypto";
import { inspectRun, TopicaError, type WhenBusy } from "@topica/core";
import { isMessages, messageOf, parseInputJson, quote } from "@topica/core/internal";
import { EXIT, misuse } from "../exit.ts";
import { type FollowOptions, follow } from "../session/follow.ts";
import { findRun } from "../session/open-store.ts";
import type { Session } from "../session/session.ts";
import { textFrom, valueFor } from "../session/values.ts";
import { tellError } from "../terminal/errors.ts";
import { aside } from "../terminal/screen.ts";
import { oneLine } from "../terminal/text.ts";

/** The verbs that set a run going. */

interface RunOptions extends FollowOptions {
  readonly conversation?: string;
  readonly id?: string;
  readonly user?: string;
  readonly replaces?: string;
  readonly follows?: string;
  readonly whenBusy?: WhenBusy;
}

export async function run(session: Session, options: RunOptions, module: string, input?: string): Promise<number> {
  if (input === undefined && options.id !== undefined) throw misuse("--id names one run, so it needs an input.");
  await session.load(module, "create");
  const { replaces, follows, whenBusy } = options;
  const otherId = replaces ?? follows;
  const other = otherId === undefined ? undefined : await findRun(session.store, otherId);
  const isChosen = session.options.assistant !== undefined;
  const assistant = other && !isChosen ? await session.assistantOf(other.assistantRequestId) : session.assistant;
  const schema = assistant.workflow.toJSON().topics.find(({ kind }) => kind === "input")?.schema;
  const conversationId =
    options.conversation ?? other?.conversationId ?? (input === undefined ? randomUUID() : undefined);
  // In a chat, only the first turn replaces or follows the given one. The others continue from it.
  let place: Pick<RunOptions, "replaces" | "follows"> = { replaces, follows };
  const turn = async (text: string, ask = options.ask) => {
    const ids = { conversationId, assistantRequestId: options.id, userId: options.user ?? other?.userId };
    const begun = assistant.invoke(await valueFor(schema, text), { ...ids, ...place, whenBusy });
    await begun.accepted();
    place = {};
    return follow(session, assistant, begun, { ...options, ask });
  };
  if (input !== undefined) return turn(await textFrom(session.container, input));

  if (process.stdin.isTTY)
    aside.line(aside.paint("dim", oneLine(`${assistant.name}, conversation ${conversationId}. Ctrl-D ends it.`)));
  let code: number = EXIT.ok;
  for (let text = await session.keyboard.ask("> "); text !== undefined; text = await session.keyboard.ask("> ")) {
    if (text.trim() === "") continue;
    const ended = await turn(text, options.ask ?? true).catch((error) => {
      if (!(error instanceof TopicaError) || !/^INVALID_(VALUE|ARGUMENT)$|^CONVERSATION_BUSY$/.test(error.code))
        throw error;
      tellError(error, session.options.json);
      return EXIT.failed;
    });
    // A script must learn of any turn that failed. A person has seen it.
    code = process.stdin.isTTY ? ended : code || ended;
  }
  return code;
}

export async function regenerate(session: Session, options: RunOptions, module: string, id: string): Promise<number> {
  await session.load(module, "write");
  const assistant = await session.assistantOf(id);
  const begun = assistant.regenerate(id, { assistantRequestId: options.id, whenBusy: options.whenBusy });
  return follow(session, assistant, begun, options);
}

export async function resume(session: Session, options: FollowOptions, module: string, id: string): Promise<number> {
  await session.load(module, "write");
  const assistant = await session.assistantOf(id);
  return follow(session, assistant, assistant.resume(id), options);
}

interface ForkOptions extends RunOptions {
  readonly from: string;
  readonly input?: string;
  readonly rerun?: string[];
}

export async function fork(session: Session, options: ForkOptions, module: string, id: string): Promise<number> {
  await session.load(module, "write");
  const assistant = await session.assistantOf(id);
  const original = await inspectRun(session.store, id);
  const ofNode = /^\d+$/.test(options.from) ? [] : original.steps().filter(({ node }) => node === options.from);
  if (ofNode.length > 1) {
    const indexes = ofNode
      .slice(0, 10)
      .map(({ index }) => index)
      .join(", ");
    throw misuse(
      `Node ${quote(options.from)} ran ${ofNode.length} times. Give --from a step's number, such as ${indexes}.`,
    );
  }
  const step = original.step(ofNode[0]?.id ?? options.from);
  const changed = options.input !== undefined && {
    input: likeInput(step.input, await textFrom(session.container, options.input)),
  };
  const ids = { assistantRequestId: options.id, conversationId: options.conversation };
  return follow(
    session,
    assistant,
    assistant.fork(id, { from: step.id, ...changed, rerun: options.rerun, ...ids }),
    options,
  );
}

/** Text in place of text or of a user's message, and JSON in place of anything else. */
function likeInput(old: unknown, text: string): unknown {
  if (typeof old === "string") return text;
  const isChat = isMessages(old) && old.length > 0;
  try {
    const parsed: unknown = parseInputJson(text);
    if (!isChat || isMessages(parsed)) return parsed;
  } catch (error) {
    if (!isChat) throw misuse(`The step's input is not text, so --input must be JSON: ${messageOf(error)}`);
  }
  return [...(old as object[]).slice(0, -1), { ...(old as object[]).at(-1), content: text }];
}
