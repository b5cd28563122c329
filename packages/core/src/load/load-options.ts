import type { Command } from "../command/command.ts";
import type { LLMOptions } from "../llm/llm.ts";
import type { Prepare } from "../llm/prepare.ts";
import type { NodeBase, NodeOptions } from "../node/node-base.ts";
import type { CachePolicy, Middleware } from "../node/policies.ts";
import type { RetryPolicy } from "../time/retry.ts";
import type { RunTimeFunctions } from "../tool/function-sources.ts";
import type { ToolFunction } from "../tool/function-tool.ts";
import type { LlmFunction } from "../tool/llm-function.ts";
import type { Runnable } from "../tool/runnable.ts";
import type { AnyTool } from "../tool/tool.ts";
import type { Schema } from "../values/schema.ts";
import type { WorkflowMiddleware } from "../workflow/event-driven-workflow.ts";

type ByName<T> = Readonly<Record<string, T>>;

/** A node's code other than its tool. Each is named after the method or option that takes it. */
export interface NodeCode {
  readonly hooks?: readonly Middleware[];
  readonly retry?: Pick<RetryPolicy, "when">;
  readonly cache?: Pick<CachePolicy<never>, "key" | "when" | "ttlMs">;
  readonly prepare?: Prepare | readonly Prepare[];
  readonly prompt?: LLMOptions["prompt"];
  /** The schema of a model's answer. */
  readonly output?: Schema;
  /** Makes a node of a class of your own. */
  readonly create?: (options: NodeOptions) => NodeBase;
}

/** The code of one assistant or workflow. */
export interface WorkflowCode {
  /** By node. One that is given takes the place of a model or child that the manifest describes. */
  readonly tools?: ByName<ToolFunction<never, unknown> | AnyTool | Runnable | Command>;
  /**
   * By function name: an `llmFunction` or just its `execute`, an assistant, or a dependency that provides functions.
   */
  readonly functions?: ByName<LlmFunction | ToolFunction<never, unknown> | Runnable | RunTimeFunctions>;
  /** By topic. */
  readonly conditions?: ByName<(value: never) => boolean>;
  /** By topic. */
  readonly upgrades?: ByName<(old: unknown) => unknown>;
  /** By topic. Default: the manifest's JSON Schema, where that says all that the schema did. */
  readonly schemas?: ByName<Schema>;
  /** By node. */
  readonly nodes?: ByName<NodeCode>;
  /** The workflow's own hooks, outermost first. */
  readonly hooks?: readonly WorkflowMiddleware[];
  /** The code of child assistants, by the node that runs each. */
  readonly children?: ByName<WorkflowCode>;
  /** A built assistant that supplies any code which the other options lack, matched by name. */
  readonly codeFrom?: Runnable;
}

/** The options of `loadAssistant`: the code that a manifest cannot hold. */
export interface LoadOptions extends WorkflowCode {
  /**
   * Base URLs that a model may use, besides its provider's and the environment's. The environment's API keys are sent
   * to them.
   */
  readonly baseUrls?: readonly string[];
}
