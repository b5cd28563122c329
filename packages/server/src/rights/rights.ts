import { isDeepStrictEqual } from "node:util";
import { type Budget, type RunInfo, TopicaError, type Wait } from "@topica/core";
import { quote } from "@topica/core/internal";
import { ACTIONS, type Action, type Caller, type Subject } from "./caller.ts";
import { CHAT_VIEW, FULL_VIEW, type View } from "./views.ts";

/** An action, or several of which any one is enough. */
export type Needed = Action | readonly Action[];

/** Either action lets a caller read a run. The view decides how much of it. */
export const READ: readonly Action[] = ["chat", "inspect"];

const ANSWERING: Record<Wait["kind"], Action> = {
  question: "chat",
  client: "chat",
  timer: "chat",
  approval: "approve",
  signal: "signal",
};

/** The action that it takes to answer a wait. */
export const actionToAnswer = (wait: Wait): Action => ANSWERING[wait.kind];

/** The request that does something to a run directly: `POST /api/runs/:id/<name>` with this body. */
export interface DirectRequest {
  readonly name: "answer" | "signal" | "resume" | "cancel";
  readonly body: object;
}

/** Asks `authenticate` whether it would accept a direct request from the same caller. */
export type AskHook = (runId: string, request: DirectRequest) => Promise<boolean>;

/** What the caller of one request may do. Every route and protocol asks here, and nowhere else. */
export class Rights {
  readonly userId: string | undefined;
  /** Whether the caller is someone other than the app itself. */
  readonly isConfined: boolean;
  private readonly may: NonNullable<Caller["may"]>;

  constructor(
    private readonly caller: Caller,
    private readonly askHook?: AskHook,
  ) {
    this.userId = caller.userId;
    this.isConfined = caller.userId !== undefined || caller.may !== undefined;
    this.may = caller.may ?? (this.isConfined ? ACTIONS.filter((action) => action !== "delete") : ACTIONS);
  }

  /** Whether the caller is the app itself, with no hook that could refuse or limit anything. */
  get isUnlimited(): boolean {
    return !this.isConfined && !this.askHook;
  }

  owns(run: Pick<RunInfo, "userId">): boolean {
    return this.userId === undefined || run.userId === this.userId;
  }

  /**
   * Whether the caller may do this. A hook that gives no `may` can only refuse by URL, and there is more than one way
   * to do some things: AG-UI can answer an approval, for one. So such a hook is also asked about the `direct` request.
   */
  async allows(needed: Needed, subject: Subject, direct?: DirectRequest): Promise<boolean> {
    const { run } = subject;
    if (run && !this.owns(run)) return false;
    // A child run's input is a prompt that the app wrote.
    if (run?.parentId !== undefined && !(await this.grants("inspect", subject))) return false;
    if (!(await this.grants(needed, subject))) return false;
    if (!run || !direct || !this.askHook || this.caller.may) return true;
    return this.askHook(run.assistantRequestId, direct);
  }

  /** Like `allows`, but throws `FORBIDDEN`. */
  async require(needed: Needed, subject: Subject, direct?: DirectRequest): Promise<void> {
    if (await this.allows(needed, subject, direct)) return;
    const actions = [needed].flat().map(quote).join(" or ");
    const child = subject.run?.parentId === undefined ? "" : ' A child run also needs "inspect".';
    const text =
      direct && !this.caller.may
        ? `This does the same as POST /api/runs/:id/${direct.name}, which authenticate refuses for this caller.`
        : `This needs the right to ${actions}, which the caller does not have here.${child}`;
    throw new TopicaError("FORBIDDEN", text);
  }

  /** How much of a run the caller is shown. */
  async viewOf(run: RunInfo): Promise<View> {
    return (await this.allows("inspect", { run })) ? FULL_VIEW : CHAT_VIEW;
  }

  metadataFor(asked: Caller["metadata"]): Caller["metadata"] {
    return this.caller.metadata ? { ...asked, ...this.caller.metadata } : asked;
  }

  /**
   * The budget to give a run, or `undefined` to leave it as it is. No limit ends up above the hook's. Where the hook
   * sets none, a confined caller cannot raise the run's `current` limit, since the app may have set it.
   */
  budgetFor(asked: Budget | undefined, current: Budget = {}): Budget | undefined {
    if (!this.isConfined && !this.caller.budget) return asked;
    const budget: Record<string, number> = { ...current, ...asked };
    for (const [name, ceiling] of Object.entries({ ...current, ...this.caller.budget }))
      budget[name] = Math.min(budget[name] ?? ceiling, ceiling);
    return isDeepStrictEqual(budget, current) ? undefined : budget;
  }

  private async grants(needed: Needed, subject: Subject): Promise<boolean> {
    const { may } = this;
    const { run, wait, assistant = run?.assistant, conversationId = run?.conversationId } = subject;
    for (const action of [needed].flat()) {
      const granted =
        typeof may === "function" ? await may({ action, assistant, conversationId, run, wait }) : may.includes(action);
      if (granted === true) return true;
    }
    return false;
  }
}
