import {
  type Assistant,
  type Container,
  container,
  type EventStore,
  type Run,
  type RunInfo,
  TopicaError,
} from "@topica/core";
import { quote, rememberSecret } from "@topica/core/internal";
import { postAnswer, postSignal } from "@topica/core/runtime";
import { Inspections } from "./inspections.ts";
import { type Caller, checkServerOptions, refuse, type ServerOptions } from "./options.ts";
import { RunSlots } from "./run-slots.ts";

type StartOptions = NonNullable<Parameters<Assistant["invoke"]>[1]>;
type NewIds = Pick<StartOptions, "assistantRequestId" | "conversationId">;

/** What the routes share: the assistants, the store, and the rule that a user reaches only what is theirs. */
export class Service {
  readonly container: Container;
  readonly assistants: ReadonlyMap<string, Assistant>;
  readonly slots: RunSlots;
  readonly inspections = new Inspections(() => this.store);
  readonly maxBodyBytes: number;
  /** The ids that a user is creating now, which the store cannot yet say are theirs. */
  private readonly claims = new Set<NewIds & Caller>();

  constructor(options: ServerOptions) {
    checkServerOptions(options);
    const { assistants = [], token, maxRuns = 1000, maxBodyBytes = 16 * 1024 * 1024 } = options;
    if (token) rememberSecret(token);
    this.container = options.container ?? assistants[0]?.container ?? container;
    if (!options.container && assistants.some((each) => each.container !== this.container)) {
      throw refuse("A server has one store, but these assistants have different containers. Pass { container }.");
    }
    const placed = (each: Assistant) => (each.container === this.container ? each : each.withContainer(this.container));
    this.assistants = new Map(assistants.map((each) => [each.name, placed(each)]));
    if (this.assistants.size < new Set(assistants).size) throw refuse("Two assistants have the same name. Rename one.");
    this.slots = new RunSlots(this.container, maxRuns);
    this.maxBodyBytes = maxBodyBytes;
  }

  get store(): EventStore {
    return this.container.eventStore;
  }

  /** Another user's run is one that does not exist. */
  async find({ userId }: Caller, id: string): Promise<RunInfo> {
    const run = await this.store.getRun(id);
    if (run && (userId === undefined || run.userId === userId)) return run;
    throw new TopicaError("RUN_NOT_FOUND", `There is no run ${quote(id)}.`);
  }

  private async checkConversation({ userId }: Caller, conversationId: string | undefined): Promise<void> {
    if (userId === undefined || conversationId === undefined) return;
    const turns = await this.store.driver.findRuns({ conversationId, parentId: null });
    if (turns.some((turn) => turn.userId !== userId)) throw notYours(conversationId);
  }

  /** A child run is driven by its parent. */
  codeFor({ assistant, parentId }: RunInfo): Assistant | undefined {
    return parentId === undefined ? this.assistants.get(assistant) : undefined;
  }

  requireCode(run: RunInfo): Assistant {
    const assistant = this.codeFor(run);
    if (assistant) return assistant;
    const problem =
      run.parentId === undefined
        ? `needs the code of assistant ${quote(run.assistant)}, which this server lacks`
        : `is a child run. Act on its parent, ${quote(run.parentId)}`;
    throw new TopicaError("RUN_INCOMPATIBLE", `Run ${quote(run.assistantRequestId)} ${problem}.`);
  }

  named(name: string | undefined): Assistant {
    const [first, second] = this.assistants.values();
    const assistant = name === undefined ? (second ? undefined : first) : this.assistants.get(name);
    if (assistant) return assistant;
    const known = `This server has ${[...this.assistants.keys()].map(quote).join(", ") || "no assistants"}.`;
    if (name === undefined && second) throw new TopicaError("INVALID_ARGUMENT", `Say which assistant to run. ${known}`);
    throw new TopicaError(
      "ASSISTANT_NOT_FOUND",
      name === undefined ? known : `There is no assistant ${quote(name)}. ${known}`,
    );
  }

  start(caller: Caller, name: string | undefined, input: unknown, options: StartOptions): Promise<Run> {
    const assistant = this.named(name);
    if (caller.userId !== undefined && (options.userId ?? caller.userId) !== caller.userId) {
      throw new TopicaError("FORBIDDEN", "A run cannot be started for another user. Leave userId out.");
    }
    const { userId = options.userId } = caller;
    return this.create(caller, options, () => assistant.invoke(input, { ...options, userId }));
  }

  /** Begins a new run, unless its id or its conversation is another user's. */
  async create(caller: Caller, { assistantRequestId: id, conversationId }: NewIds, begin: () => Run): Promise<Run> {
    const { userId } = caller;
    if (userId === undefined) return this.slots.drive(begin);
    const taken = () => new TopicaError("RUN_CONFLICT", `The id ${quote(id)} is taken. Choose another.`);
    for (const other of this.claims) {
      if (other.userId === userId) continue;
      if (id !== undefined && other.assistantRequestId === id) throw taken();
      if (conversationId !== undefined && other.conversationId === conversationId) throw notYours(conversationId);
    }
    const claim = { userId, assistantRequestId: id, conversationId };
    this.claims.add(claim);
    try {
      const existing = id === undefined ? undefined : await this.store.getRun(id);
      if (existing && existing.userId !== userId) throw taken();
      await this.checkConversation(caller, conversationId);
      const run = await this.slots.drive(begin);
      // Another server may have given the id to someone else meanwhile.
      await this.find(caller, run.assistantRequestId);
      return run;
    } finally {
      this.claims.delete(claim);
    }
  }

  /** Stores an answer. The run goes on here if this server has its code, and otherwise wherever a worker has. */
  async answer(caller: Caller, id: string, waitId: string, value: unknown): Promise<void> {
    const assistant = this.codeFor(await this.find(caller, id));
    if (assistant) await (await this.slots.drive(() => assistant.answer(id, waitId, value))).return();
    else await postAnswer(this.container, id, waitId, value);
  }

  async signal(caller: Caller, id: string, topic: string, value: unknown): Promise<void> {
    const assistant = this.codeFor(await this.find(caller, id));
    if (assistant) await (await this.slots.drive(() => assistant.signal(id, topic, value))).return();
    else await postSignal(this.container, id, topic, value);
  }
}

const notYours = (conversationId: string) =>
  new TopicaError("FORBIDDEN", `Conversation ${quote(conversationId)} has another user's runs. Choose another id.`);
