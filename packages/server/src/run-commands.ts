import { type Assistant, type Budget, type RunInfo, TopicaError, type Wait } from "@topica/core";
import { quote } from "@topica/core/internal";
import {
  attachRun,
  budgetOf,
  cancelRun,
  isDrivenHere,
  postAnswer,
  postSignal,
  takeOverRun,
  unfinishedTurnsOf,
  waitOf,
  whenBusyOf,
} from "@topica/core/runtime";
import type { Include } from "./api-types.ts";
import { refuseAppMessages } from "./rights/app-messages.ts";
import { actionToAnswer, type DirectRequest, READ, type Rights } from "./rights/rights.ts";
import type { Service } from "./service.ts";
import type { AnyRun } from "./streams/narrate.ts";

type StartOptions = Omit<NonNullable<Parameters<Assistant["invoke"]>[1]>, "include">;
type RegenerateOptions = Pick<StartOptions, "assistantRequestId" | "budget" | "whenBusy">;
type ForkOptions = Omit<Parameters<Assistant["fork"]>[1], "from" | "include"> & { readonly from: string | number };

const DIRECT_CANCEL: DirectRequest = { name: "cancel", body: {} };

/**
 * All that one caller can do to runs. Each method checks the caller's rights itself, so a protocol that is built on
 * these cannot offer a way round them.
 */
export class RunCommands {
  private readonly newTurns = new WeakSet<AnyRun>();

  constructor(
    private readonly service: Service,
    private readonly rights: Rights,
    private readonly include?: readonly Include[],
  ) {}

  /** The same commands, whose runs have more kinds of update. */
  including(include: readonly Include[] | undefined): RunCommands {
    return new RunCommands(this.service, this.rights, include);
  }

  /** Where a new turn goes. One that replaces or follows a turn has that turn's assistant and conversation by default. */
  async placeOf(
    name: string | undefined,
    { conversationId, replaces, follows }: Pick<StartOptions, "conversationId" | "replaces" | "follows">,
  ): Promise<{ assistant: Assistant; conversationId: string | undefined }> {
    const { service, rights } = this;
    const other = replaces ?? follows;
    const run = other === undefined ? undefined : await service.find(rights, other);
    if (run) await rights.require("chat", { run });
    return { assistant: service.named(name ?? run?.assistant), conversationId: conversationId ?? run?.conversationId };
  }

  /**
   * Starts a run and streams its updates. If a run with this `assistantRequestId` exists, it is resumed instead.
   *
   * @example
   * import type { Assistant } from "topica";
   *
   * declare const assistant: Assistant;
   *
   * for await (const update of assistant.invoke("Hello", { conversationId: "chat-1", userId: "ada" })) {
   *   if (update.type === "delta") process.stdout.write(update.text);
   * }
   */
  async start(name: string | undefined, input: unknown, options: StartOptions): Promise<AnyRun> {
    const { rights } = this;
    const { assistant, conversationId } = await this.placeOf(name, options);
    await rights.require("chat", { assistant: assistant.name, conversationId });
    const { userId = options.userId } = rights;
    if (userId !== (options.userId ?? userId))
      throw new TopicaError("FORBIDDEN", "A run cannot be started for another user. Leave userId out.");
    if (rights.isConfined) refuseAppMessages(input);
    return this.claimTurn({ ...options, conversationId }, async (run) => {
      const budget = run ? await this.budgetFor(run, options.budget) : rights.budgetFor(options.budget);
      const metadata = rights.metadataFor(options.metadata);
      const started = await this.create(() =>
        assistant.invoke(input, { ...options, userId, metadata, budget, include: this.include }),
      );
      if (!run && (options.whenBusy ?? whenBusyOf(assistant)) !== "steer") this.newTurns.add(started);
      return started;
    });
  }

  /** Whether `start` created this run, and it cannot join another. Its log then has nothing from before its updates. */
  isNewTurn(run: AnyRun): boolean {
    return this.newTurns.has(run);
  }

  /** The new turn has the old one's metadata and budget, within what the hook sets now. */
  async regenerate(original: RunInfo, options: RegenerateOptions): Promise<AnyRun> {
    const { service, rights } = this;
    await rights.require("chat", { run: original });
    const assistant = service.requireCode(original);
    return this.claimTurn({ ...options, conversationId: original.conversationId }, async (run) => {
      const budget = await this.budgetFor(run ?? original, options.budget);
      const metadata = rights.metadataFor(original.metadata);
      return this.create(() =>
        assistant.regenerate(original.assistantRequestId, { ...options, metadata, budget, include: this.include }),
      );
    });
  }

  async fork(original: RunInfo, options: ForkOptions): Promise<AnyRun> {
    const { service, rights } = this;
    const { conversationId } = options;
    await rights.require("fork", { run: original });
    if (conversationId !== undefined)
      await rights.require(["chat", "fork"], { assistant: original.assistant, conversationId });
    const assistant = service.requireCode(original);
    const step = (await service.inspect(original)).step(options.from);
    if (rights.isConfined) refuseAppMessages(options.input, step.input);
    return service.newIds.claim(rights.userId, options, async (run) => {
      if (run) await rights.require("fork", { run });
      return this.create(() =>
        assistant.fork(original.assistantRequestId, { ...options, from: step.id, include: this.include }),
      );
    });
  }

  async resume(run: RunInfo, asked: Budget | undefined): Promise<AnyRun> {
    await this.rights.require("resume", { run }, { name: "resume", body: { budget: asked } });
    const assistant = this.service.requireCode(run);
    const budget = await this.budgetFor(run, asked);
    return this.drive(() => assistant.resume(run.assistantRequestId, { budget, include: this.include }));
  }

  /** Follows a run. If it is under way and its process has gone, this server takes it over, as a worker would. */
  async follow(run: RunInfo): Promise<AnyRun> {
    const { service, rights } = this;
    await rights.require(READ, { run });
    const [id, assistant] = [run.assistantRequestId, service.codeFor(run)];
    const attach = () => attachRun(service.container, id, { include: this.include });
    const mayBeAbandoned =
      (run.status === "running" || run.status === "queued") && !isDrivenHere(service.container, id);
    if (!assistant || !mayBeAbandoned || !(await rights.allows("chat", { run }))) return attach();
    return this.drive(() => takeOverRun(assistant, id, { include: this.include })).catch((error) => {
      if (error instanceof TopicaError && error.code === "TOO_MANY_RUNS") return attach();
      throw error;
    });
  }

  /** The wait that an answer is for. Its kind decides who may answer, so one that has yet to open is refused. */
  async findWait(run: RunInfo, waitId: string): Promise<Wait> {
    const wait = waitOf(await this.service.skim(run), waitId);
    if (wait === "closed")
      throw new TopicaError("WAIT_CONFLICT", `Wait ${quote(waitId)} takes no answer: it has had one, or has closed.`);
    if (wait) return wait;
    const text = `Run ${quote(run.assistantRequestId)} has no wait ${quote(waitId)}. GET /api/waits lists the open ones.`;
    throw new TopicaError("WAIT_NOT_FOUND", text);
  }

  mayAnswer(run: RunInfo, wait: Wait, value: unknown): Promise<boolean> {
    return this.rights.allows(actionToAnswer(wait), { run, wait }, directAnswer(wait, value));
  }

  /** Stores an answer. The run goes on here if this server has its code, and otherwise wherever a worker has. */
  async answer(run: RunInfo, wait: Wait, value: unknown): Promise<void> {
    const { service, rights } = this;
    await rights.require(actionToAnswer(wait), { run, wait }, directAnswer(wait, value));
    if (rights.isConfined) refuseAppMessages(value);
    const [id, assistant] = [run.assistantRequestId, service.codeFor(run)];
    if (assistant) await (await this.drive(() => assistant.answer(id, wait.id, value))).return();
    else await postAnswer(service.container, id, wait.id, value);
  }

  async signal(run: RunInfo, topic: string, value: unknown): Promise<void> {
    const { service, rights } = this;
    await rights.require("signal", { run }, { name: "signal", body: { topic, value } });
    if (rights.isConfined) refuseAppMessages(value);
    const [id, assistant] = [run.assistantRequestId, service.codeFor(run)];
    if (assistant) await (await this.drive(() => assistant.signal(id, topic, value))).return();
    else await postSignal(service.container, id, topic, value);
  }

  async cancel(run: RunInfo): Promise<void> {
    await this.rights.require("chat", { run }, DIRECT_CANCEL);
    await cancelRun(this.service.container, run.assistantRequestId);
  }

  /** Returns the number of runs that were deleted. */
  async delete(run: RunInfo): Promise<number> {
    await this.rights.require("delete", { run });
    return this.service.store.deleteRun(run.assistantRequestId);
  }

  /** Checks what a new turn would do to other runs. `begin` receives the run that has its id already, if there is one. */
  private claimTurn(options: StartOptions, begin: (existing?: RunInfo) => Promise<AnyRun>): Promise<AnyRun> {
    const { service, rights } = this;
    const { conversationId, whenBusy, budget } = options;
    return service.newIds.claim(rights.userId, options, async (run) => {
      if (run) await rights.require("chat", { run });
      // Starting a failed run again resumes it.
      if (run?.status === "failed" || run?.status === "stalled")
        await rights.require("resume", { run }, { name: "resume", body: { budget } });
      const actsOnOthers = !run && (whenBusy === "interrupt" || whenBusy === "steer");
      if (actsOnOthers && conversationId !== undefined && !rights.isUnlimited) {
        for (const other of await unfinishedTurnsOf(service.store, conversationId))
          await rights.require("chat", { run: other }, whenBusy === "interrupt" ? DIRECT_CANCEL : undefined);
      }
      return begin(run);
    });
  }

  private async budgetFor(run: RunInfo, asked: Budget | undefined): Promise<Budget | undefined> {
    if (this.rights.isUnlimited) return asked;
    return this.rights.budgetFor(asked, budgetOf(await this.service.skim(run)));
  }

  private async create(begin: () => AnyRun): Promise<AnyRun> {
    const run = await this.drive(begin);
    // Another server may have given the id to someone else meanwhile.
    if (this.rights.userId !== undefined) await this.service.find(this.rights, run.assistantRequestId);
    return run;
  }

  private drive(begin: () => AnyRun): Promise<AnyRun> {
    return this.service.slots.drive(this.rights.userId, begin);
  }
}

/** Answering a wait for a signal is sending that signal. */
const directAnswer = ({ id, kind, topic }: Wait, value: unknown): DirectRequest =>
  kind === "signal" ? { name: "signal", body: { topic, value } } : { name: "answer", body: { waitId: id, value } };
