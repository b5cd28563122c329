import {
  type Assistant,
  type Container,
  container,
  type EventStore,
  InMemoryEventStore,
  type Schedule,
  TopicaError,
} from "@topica/core";
import { quote } from "@topica/core/internal";
import { misuse } from "../exit.ts";
import { Keyboard } from "../terminal/keyboard.ts";
import { shellWord } from "../terminal/text.ts";
import { loadModule } from "./load-module.ts";
import { type Access, DEFAULT_STORE, findRun, isPostgres, neverMigrate, openStore } from "./open-store.ts";

export interface SessionOptions {
  readonly store?: string;
  readonly env?: string;
  readonly json?: boolean;
  readonly assistant?: string;
}

/** One call of the command: its store, its module's assistants, and their end. */
export class Session {
  readonly keyboard = new Keyboard();
  container: Container = container;
  assistants: Assistant[] = [];
  schedules: Schedule[] = [];
  /** The module's exports by name, such as `scorers`. */
  exported: Record<string, unknown> = {};
  module: string | undefined;
  /** Says how to go on after Ctrl-C. */
  whenInterrupted: (() => void) | undefined;
  /** How long steps that are running may take to finish, once the command is told to stop. */
  graceMs = 1000;
  /** A server or a worker, for which a signal is the ordinary end. */
  isService = false;
  beforeClose: (() => Promise<void>) | undefined;
  /** Receives the URL of each file that the module imports, itself included. */
  onImport: ((url: string) => void) | undefined;
  private main: Assistant | undefined;
  private readonly location: string | undefined;

  constructor(readonly options: SessionOptions) {
    this.location = options.store ?? (process.env.TOPICA_STORE || undefined);
  }

  get store(): EventStore {
    return this.container.eventStore;
  }

  async open(access: Access): Promise<EventStore> {
    container.registerEventStore(await openStore(this.location ?? DEFAULT_STORE, access));
    return this.store;
  }

  /** Loads a module. A durable store that it registers is used, unless the caller has named one. */
  async load(path: string, access: Access): Promise<Assistant[]> {
    const ours = await this.open(access);
    const { assistants, main, schedules, exported } = await loadModule(path, this.onImport);
    const named = this.options.assistant;
    const chosen = named === undefined ? assistants : assistants.filter(({ name }) => name === named);
    if (!chosen[0])
      throw misuse(`Module ${quote(path)} has no assistant ${quote(named)}. It has ${namesOf(assistants)}.`);
    this.container = (main && chosen.includes(main) ? main : chosen[0]).container;
    if (access === "read") neverMigrate(this.store);
    const isModules = this.location === undefined && this.store !== ours && !(this.store instanceof InMemoryEventStore);
    if (!isModules) this.container.registerEventStore(ours);
    this.assistants = chosen.map((each) =>
      each.container === this.container ? each : each.withContainer(this.container),
    );
    this.schedules = schedules
      .filter(({ assistant }) => named === undefined || chosen.includes(assistant))
      .map((each) => ({ ...each, assistant: this.assistants[chosen.indexOf(each.assistant)] ?? each.assistant }));
    this.main = this.assistants[chosen.length === 1 ? 0 : chosen.indexOf(main as Assistant)];
    this.exported = exported;
    this.module = path;
    return this.assistants;
  }

  /** The one that `--assistant` names, the only one, or the default export. */
  get assistant(): Assistant {
    if (this.main) return this.main;
    throw misuse(`Module ${quote(this.module)} has ${namesOf(this.assistants)}. Choose one with --assistant.`);
  }

  /** The assistant that a stored run belongs to. */
  async assistantOf(id: string, store = this.store): Promise<Assistant> {
    const run = await findRun(store, id);
    const found = this.assistants.find(({ name }) => name === run.assistant);
    if (found) return found;
    const advice =
      run.parentId === undefined
        ? `The module has ${namesOf(this.assistants)}`
        : `Use its parent, ${quote(run.parentId)}`;
    throw new TopicaError("RUN_INCOMPATIBLE", `Run ${quote(id)} is of assistant ${quote(run.assistant)}. ${advice}.`);
  }

  /** Another call of the command on the same store, for a person to copy. Words in <angle brackets> are theirs to fill in. */
  command(...words: string[]): string {
    const { store, env } = this.options;
    const shown =
      store !== undefined && isPostgres(store)
        ? store.replace(/(:\/\/[^:/]*:).*@/, "$1***@").replace(/(password=)[^&]*/i, "$1***")
        : store;
    const flags = [...(shown === undefined ? [] : ["--store", shown]), ...(env === undefined ? [] : ["--env", env])];
    return ["topica", ...[...words, ...flags].map((word) => (/^<[a-z]+>$/.test(word) ? word : shellWord(word)))].join(
      " ",
    );
  }

  async close(): Promise<void> {
    await this.beforeClose?.();
    await Promise.all(
      [...new Set([this.container, container])].map((each) => each.shutdown({ timeoutMs: this.graceMs })),
    );
  }
}

const namesOf = (assistants: readonly Assistant[]): string => assistants.map(({ name }) => quote(name)).join(", ");
