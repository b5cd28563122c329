import type { Observable } from "rxjs";
import type { HistoryNeed } from "../conversation/load-history.ts";
import type { Component, SpanKind } from "../definition/component.ts";
import { nameProblems } from "../errors/checks.ts";
import { maskSecrets } from "../errors/secrets.ts";
import { refuseDefinition } from "../errors/topica-error.ts";
import type { JsonSchema } from "../values/schema.ts";
import type { RunTimeFunctions } from "./function-sources.ts";
import type { NodeContext } from "./node-context.ts";
import type { Runnable } from "./runnable.ts";

/** What a tool may return: a value, a promise, or any number of values from a generator or an Observable. */
export type ToolResult<Output> =
  Output | PromiseLike<Output> | Generator<Output, unknown, undefined> | AsyncIterable<Output> | Observable<Output>;

/** The description of a function that is sent to a model. */
export interface FunctionSpec {
  readonly name: string;
  readonly description: string;
  readonly parameters: JsonSchema;
}

/** A tool in a manifest: what every component has, and its own settings. */
export type ToolJson = Component & { readonly [setting: string]: unknown };

/** What a subclass of `Tool` passes to `super`. */
export interface ToolOptions {
  readonly name: string;
  readonly type?: string;
  readonly oiSpanType?: SpanKind;
  /** The tool reaches outside the process, so a replay takes its results from the log. */
  readonly external?: boolean;
}

/** The work that a node does, such as a function or a model. For a function that a model calls, see `llmFunction`. */
export abstract class Tool<in Input = unknown, out Output = unknown> implements Component {
  declare readonly "~tool": (input: Input) => Output;
  readonly name: string;
  readonly type: string;
  readonly oiSpanType: SpanKind;
  readonly external: boolean;
  /** @internal The functions that this tool answers calls of. */
  readonly functionSpecs: readonly FunctionSpec[] | undefined = undefined;
  /** @internal The dependencies that give it more functions. */
  readonly runTimeFunctions: readonly RunTimeFunctions[] = [];
  /** @internal The assistants and workflows that this tool is known to run. */
  readonly children: readonly Runnable[] = [];

  constructor(options: ToolOptions) {
    refuseDefinition("A tool", nameProblems(options?.name));
    this.name = options.name;
    this.type = options.type ?? "Tool";
    this.oiSpanType = options.oiSpanType ?? "TOOL";
    this.external = options.external ?? false;
  }

  abstract invoke(input: Input, ctx: NodeContext): ToolResult<Output>;

  /** @internal Whether a run must read the conversation's earlier turns for this tool. */
  get usesHistory(): boolean {
    return false;
  }

  /** @internal How far back it uses them. */
  get neededHistory(): Omit<HistoryNeed, "window"> {
    return { summarizes: false };
  }

  /** The settings that decide what this tool does. They go into the manifest and into cache keys. */
  protected describe(): Record<string, unknown> {
    return {};
  }

  toJSON(): ToolJson {
    const { name, type, oiSpanType, functionSpecs, runTimeFunctions } = this;
    // A schema may well have a property called "password", so functions are not masked.
    return {
      name,
      type,
      oiSpanType,
      ...maskSecrets(this.describe()),
      ...(functionSpecs && { functions: functionSpecs }),
      ...(runTimeFunctions.length > 0 && { functionsFrom: runTimeFunctions.map((source) => source.name) }),
    };
  }
}

export type AnyTool = Tool<never, unknown>;
