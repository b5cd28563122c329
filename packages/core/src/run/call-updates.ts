import { RunLog } from "../control/run-log.ts";
import { callIdPrefix } from "../conversation/call-ids.ts";
import type { Entry } from "../events/entry.ts";
import type { RunSummary } from "../events/run-summary.ts";
import { isToolResults, type Message, type ToolCall } from "../messages/message.ts";
import type { IncludedUpdates } from "../messages/run-result.ts";
import type { EventStore } from "../store/event-store.ts";

type CallUpdate = IncludedUpdates["calls"];

/** Where an update comes from: a run, and a number that rises within that run and is the same for every reader. */
type CallPlace = readonly [runId: string, index: number];

const places = new WeakMap<CallUpdate, CallPlace>();

/** Lets a protocol leave out the updates that a client got before it reconnected. */
export const placeOfCall = (update: CallUpdate): CallPlace | undefined => places.get(update);

function parsed(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** Turns the committed calls of one run, and of the child runs below it, into each update once. */
export class CallUpdates {
  private read = 0;
  private made = 0;
  private log: RunLog | undefined;
  /** By step and unit. A call that is made again after a crash or a failure is still one call. */
  private readonly started = new Set<string>();
  /** By step and call id: results that count only once their node's hooks have passed them, and whether each is JSON. */
  private readonly unpublished = new Map<string, boolean>();
  /** The children whose logs may have more to read. */
  private readonly children = new Map<string, CallUpdates>();

  constructor(
    private readonly store: EventStore,
    private readonly runId: string,
    private readonly parent?: { readonly id: string; readonly prefix: string },
  ) {}

  /** Whether updates may come from other logs than the run's own. */
  get hasChildren(): boolean {
    return this.children.size > 0;
  }

  /** Emits what is new. It returns a promise only if it has to read children's logs. */
  take(summary: RunSummary, emit: (update: CallUpdate) => void): Promise<void> | undefined {
    for (let event = summary.callEvents[this.read]; event; event = summary.callEvents[this.read]) {
      this.read++;
      if (event.type !== "ChildRunSettled") this.apply(event, summary, emit);
      else if (this.children.has(event.detail.childId)) {
        // What a child did comes before the result that it led to.
        const { childId, status } = event.detail;
        return this.readChild(childId, emit, status === "completed").then(() => this.take(summary, emit));
      }
    }
    return this.hasChildren ? this.readChildren(emit) : undefined;
  }

  /** Like `take`, from the store. */
  async takeStored(emit: (update: CallUpdate) => void): Promise<void> {
    if (this.log) await this.log.refresh();
    else this.log = await RunLog.find(this.store, this.runId);
    // A caller can start a run of their own under a child's id.
    if (this.parent && this.log?.run.parentId !== this.parent.id) this.log = undefined;
    if (this.log) await this.take(this.log.summary, emit);
  }

  private async readChildren(emit: (update: CallUpdate) => void): Promise<void> {
    for (const id of [...this.children.keys()]) await this.readChild(id, emit, false);
  }

  private async readChild(id: string, emit: (update: CallUpdate) => void, isLast: boolean): Promise<void> {
    await this.children.get(id)?.takeStored(emit);
    if (isLast) this.children.delete(id);
  }

  private apply(event: Entry, { opening }: RunSummary, emit: (update: CallUpdate) => void): void {
    const prefix = this.parent?.prefix ?? "";
    const { invocationId = "", unit = "" } = event.detail as { invocationId?: string; unit?: string };
    const give = (update: CallUpdate) => {
      places.set(update, [this.runId, this.made++]);
      emit(update);
    };
    const giveResult = ({ toolCallId, name = "", content, isError = false }: Message, isJson: boolean) =>
      give({ type: "result", callId: prefix + toolCallId, name, output: isJson ? parsed(content) : content, isError });

    if (event.type === "ChildRunStarted") {
      const parent = { id: this.runId, prefix: prefix + callIdPrefix(event.detail) };
      this.children.set(event.detail.childId, new CallUpdates(this.store, event.detail.childId, parent));
    } else if (event.type === "ToolInvoke" && event.value) {
      if (this.started.size === this.started.add(`${invocationId} ${unit}`).size) return;
      const { id, name, arguments: text } = event.value.peek() as ToolCall;
      const node = invocationId.slice(0, invocationId.lastIndexOf("."));
      give({ type: "call", callId: prefix + id, name, arguments: parsed(text || "{}"), node });
    } else if (event.type === "PublishToTopic") {
      const results = this.unpublished.size > 0 ? event.value?.copy() : undefined;
      for (const message of isToolResults(results) ? results : []) {
        const key = `${invocationId} ${message.toolCallId}`;
        const isJson = this.unpublished.get(key);
        if (this.unpublished.delete(key)) giveResult(message, isJson ?? false);
      }
    } else if (event.value) {
      const message = event.value.copy() as Message;
      const isJson = event.type === "ToolRespond" && event.detail.json === true;
      if (opening.screens === "hooks") this.unpublished.set(`${invocationId} ${message.toolCallId}`, isJson);
      else giveResult(message, isJson);
    }
  }
}
