import { checkId } from "../errors/checks.ts";
import { scrub } from "../errors/secrets.ts";
import { quote, TopicaError } from "../errors/topica-error.ts";
import { entry } from "../events/entry.ts";
import type { InvokeContext } from "../events/event.ts";
import { toPromptText } from "../messages/message.ts";
import type { RunResult } from "../messages/run-result.ts";
import { EVENT_SINK } from "../recording/sinks.ts";
import type { NodeContext } from "../tool/node-context.ts";
import type { Runnable } from "../tool/runnable.ts";
import { ask } from "./ask-person.ts";
import type { Scope } from "./scope.ts";

/** Each member is made when it is asked for, since most steps use none. All of them may be destructured. */
class ScopedContext implements NodeContext {
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  get [EVENT_SINK](): Scope {
    return this.#scope;
  }

  get invokeContext(): InvokeContext {
    return this.#scope.invokeContext;
  }

  get invocationId(): string {
    return this.#scope.host.invocationId;
  }

  get signal(): AbortSignal {
    return this.#scope.signal;
  }

  get attempt(): number {
    return this.#scope.overrides.attempt ?? this.#scope.host.attempt;
  }

  get idempotencyKey(): string {
    const { invocationId, unit } = this.#scope.place;
    return `${this.invokeContext.invokeId}:${invocationId}${unit === undefined ? "" : `/${unit}`}`;
  }

  get emit(): NodeContext["emit"] {
    return (text, kind = "text") => this.#scope.host.deltas.emit(kind, String(text));
  }

  get step(): NodeContext["step"] {
    return (name, body) => step(this.#scope, name, body);
  }

  get get(): NodeContext["get"] {
    return this.#scope.overrides.get ?? ((dependency) => this.#scope.host.dependencies.get(dependency));
  }

  get earlier(): NodeContext["earlier"] {
    const { eventStore, invokeContext, workflow } = this.#scope.host;
    return ({ name }) =>
      step(this.#scope, "earlier", () => eventStore.conversations.earlierValue(invokeContext, workflow, name));
  }

  get skipPublished(): NodeContext["skipPublished"] {
    return () => this.#scope.skipPublished();
  }

  get ask(): NodeContext["ask"] {
    return ((question, options) => ask(this.#scope, question, options)) as NodeContext["ask"];
  }

  get ancestor(): NodeContext["ancestor"] {
    return (topic) => this.#scope.host.ancestor(topic.name)?.copy();
  }

  get log(): NodeContext["log"] {
    return (message, ...data) => log(this.#scope, message, data);
  }

  get run(): NodeContext["run"] {
    return <Output>(child: Runnable, input: unknown) =>
      this.#scope.within(`run:${child.name}`, async (scope) => {
        const given = scope.host.toPayload(input, `The input of ${quote(child.name)}`);
        return (await scope.host.runChild(scope, child, given, false)).result as RunResult<Output>;
      });
  }

  get abortBranch(): NodeContext["abortBranch"] {
    return () => this.#scope.host.abortBranch();
  }
}

export const contextFor = (scope: Scope): NodeContext => new ScopedContext(scope);

export function scopeOf(ctx: NodeContext): Scope {
  const scope = (ctx as { [EVENT_SINK]?: Scope } | undefined)?.[EVENT_SINK];
  if (scope) return scope;
  throw new TopicaError(
    "INVALID_ARGUMENT",
    "This tool needs the ctx of a running node or hook. To run it on its own, call invoke(tool, input).",
  );
}

async function step<T>(outer: Scope, name: string, body: (ctx: NodeContext) => T | PromiseLike<T>): Promise<T> {
  checkId("A step's name", name);
  return outer.within(`step:${name}`, async (scope) => {
    const { host } = scope;
    const { unit } = scope.place;
    host.throwIfEnded();
    let result = host.recordedResult(unit);
    if (!result) {
      const run = () => body(contextFor(scope));
      result =
        host.playback({ kind: "step", name, unit, input: undefined })?.value ??
        host.toPayload(await scope.traced(run), `The result of step ${quote(name)}`);
      await scope.write(entry("StepCompleted", name, { invocationId: host.invocationId, unit }, result));
    }
    return result.copy() as T;
  });
}

function log({ host, place }: Scope, message: unknown, data: unknown[]): void {
  const plain = data.map((item) => (item instanceof Error ? { name: item.name, message: scrub(item.message) } : item));
  const value =
    data.length === 0 ? undefined : host.toPayload(plain.length === 1 ? plain[0] : plain, "The logged value");
  const text = host.toPayload(scrub(toPromptText(message)), "The logged message").peek() as string;
  host.record(entry("Log", host.node, { ...place, message: text }, value));
}
