import { commandFor } from "../command/built-in-commands.ts";
import type { Command } from "../command/command.ts";
import { optionProblems } from "../errors/checks.ts";
import { messageOf } from "../errors/error-record.ts";
import { quote } from "../errors/topica-error.ts";
import { isLLM } from "../llm/llm.ts";
import { Node } from "../node/node.ts";
import type { NodeBase, NodeOptions } from "../node/node-base.ts";
import { MODEL_RETRY, type Policies } from "../node/policies.ts";
import { ChildRunTool } from "../tool/child-run-tool.ts";
import { FunctionTool, type ToolFunction } from "../tool/function-tool.ts";
import { isRunnable, type Runnable } from "../tool/runnable.ts";
import type { AnyTool } from "../tool/tool.ts";
import { allOf, anyOf, collect, type Source } from "../topic/subscription.ts";
import { looksLikeModelRetry } from "../workflow/manifest-details.ts";
import { checkFunctions, loadCallTool } from "./load-functions.ts";
import { ModelLoader } from "./load-model.ts";
import type { NodeCode } from "./load-options.ts";
import type { LoadedTopics } from "./load-topics.ts";
import type { Loading } from "./loading.ts";
import { NODE_FIELDS, type NodeDetailsEntry, type NodeEntry, withInfinity } from "./manifest-shape.ts";

const NODE_CODE = ["hooks", "retry", "cache", "prepare", "prompt", "output", "create"];

const isCommand = (value: unknown): value is Command =>
  typeof (value as Command | null)?.tool?.invoke === "function" && "execute" in Object(value);
const isPresent = <T>(value: T | undefined): value is T => value !== undefined;

/** Loads one node: its wiring and policies from the manifest, and its code from the caller. */
export class NodeLoader {
  private readonly subject: string;
  private readonly code: NodeCode;
  private readonly original: NodeBase | undefined;

  /** `loadChild` is given for a node that runs a child which the manifest describes. */
  constructor(
    private readonly entry: NodeEntry,
    private readonly details: NodeDetailsEntry,
    private readonly topics: LoadedTopics,
    private readonly loading: Loading,
    private readonly loadChild: (() => Promise<Runnable | undefined>) | undefined,
  ) {
    this.subject = `node ${quote(entry.name)}`;
    this.code = loading.find("nodes", entry.name) ?? {};
    this.original = loading.original?.nodes.get(entry.name);
  }

  /** Returns nothing if a part could not be made, which has then been reported. */
  async load(): Promise<NodeBase | undefined> {
    const { entry, loading } = this;
    const { name, type, oiSpanType, publishEach, traced, renamedFrom } = entry;
    for (const problem of optionProblems(this.code, NODE_CODE)) loading.report(`${this.key}: ${problem}`);
    const create = this.creator();
    const before = loading.shared.problems.length;
    const command = await this.command().catch((error) => loading.report(messageOf(error)));
    const hasCommand = loading.shared.problems.length === before;
    const policies = this.policies();
    const wiring = loading.attempt(() => this.wiring());
    if (command) checkFunctions(command.tool, this.details, loading);
    if (!hasCommand || !wiring || !create) return undefined;
    const options = { name, type, oiSpanType, publishEach, traced, renamedFrom, command, ...wiring, ...policies };
    const node = loading.attempt(() => create(options));
    if (node && entry.command && !node.toJSON().command)
      loading.missing(loading.keyOf("tools", name), `the command of ${this.subject} (${entry.command})`);
    return node;
  }

  private get key(): string {
    return this.loading.keyOf("nodes", this.entry.name);
  }

  private marks(code: NonNullable<NodeDetailsEntry["code"]>[number]): boolean {
    return this.details.code?.includes(code) ?? false;
  }

  private creator(): NodeCode["create"] {
    const { code, original, entry, loading } = this;
    if (code.create) return code.create;
    if (original && original.constructor !== Node)
      return (options) => Reflect.construct(original.constructor, [options]);
    if (this.marks("create")) return loading.missing(`${this.key}.create`, `${this.subject} has a class of its own`);
    for (const problem of optionProblems(entry, NODE_FIELDS, "field"))
      loading.report(`Node ${quote(entry.name)}: ${problem}`);
    return (options) => new Node(options);
  }

  private wiring(): Pick<NodeOptions, "subscribe" | "publishTo" | "onError"> | undefined {
    const { entry } = this;
    const topic = (name: string) => this.topics.get(name, `Node ${quote(entry.name)}`);
    const sourceOf = (json: NodeEntry["subscribe"]): Source | undefined => {
      if (typeof json === "string") return topic(json);
      const { collect: collected, anyOf: any, allOf: all, ...options } = json;
      if (collected !== undefined) {
        const found = topic(collected);
        return found && collect(found, withInfinity(options));
      }
      const parts = (any ?? all ?? []).map(sourceOf);
      return parts.every(isPresent) ? (any ? anyOf(...parts) : allOf(...parts)) : undefined;
    };
    const subscribe = sourceOf(entry.subscribe);
    const publishTo = (entry.publishTo ?? []).map(topic);
    const onError = entry.onError === undefined ? undefined : topic(entry.onError);
    const isWhole = subscribe && publishTo.every(isPresent) && (onError || entry.onError === undefined);
    return isWhole ? { subscribe, publishTo, onError } : undefined;
  }

  private policies(): Policies {
    const { entry, code, details, loading } = this;
    const { concurrency, maxVisits, timeoutMs, limits } = entry;
    const old = this.original?.options;
    const middleware = code.hooks ?? old?.middleware;
    loading.checkHooks(`${this.key}.hooks`, this.subject, details.hooks, middleware);

    const codeFor = <T>(name: Parameters<NodeLoader["marks"]>[0], given: T, original: T, applies: unknown) => {
      const found = given ?? (this.marks(name) ? original : undefined);
      if (applies && this.marks(name) && found === undefined)
        loading.missing(`${this.key}.${name}`, `${this.subject} had such a function`);
      if (!applies && given) loading.report(`${this.key}.${name} is given, but ${this.subject} has no such policy.`);
      return found;
    };
    const when = codeFor("retry.when", code.retry?.when, old?.retry?.when, entry.retry);
    const cacheCode = {
      key: codeFor("cache.key", code.cache?.key, old?.cache?.key, entry.cache),
      when: codeFor("cache.when", code.cache?.when, old?.cache?.when, entry.cache),
      ttlMs: codeFor("cache.ttlMs", code.cache?.ttlMs, old?.cache?.ttlMs, entry.cache),
    };
    const isDefault = entry.llm && !when && !details.ownRetry && looksLikeModelRetry(entry.retry);
    return withInfinity({
      concurrency,
      maxVisits,
      timeoutMs,
      middleware,
      limits: limits && withInfinity(limits),
      retry: isDefault ? MODEL_RETRY : entry.retry && withInfinity({ ...entry.retry, when }),
      cache: entry.cache && { ...withInfinity(entry.cache), ...withInfinity(cacheCode) },
    });
  }

  private async command(): Promise<Command | undefined> {
    const { entry, loading } = this;
    const given = loading.find("tools", entry.name);
    if (isCommand(given)) return given;
    const original = this.original?.options.command;
    if (entry.command && given === undefined && original) return original;
    const tool = await this.tool(given);
    const { prepare, prompt, output } = this.code;
    if (tool && !entry.llm && (prepare || prompt || output))
      loading.report(`${this.key} has code for a model, but ${this.subject} has none in the manifest.`);
    return tool && commandFor(tool);
  }

  private async tool(given: unknown): Promise<AnyTool | undefined> {
    const { entry, details, loading } = this;
    const { tool: recorded } = entry;
    const key = loading.keyOf("tools", entry.name);
    if (entry.llm && (given === undefined || isLLM(given)))
      return new ModelLoader(entry, details.model ?? {}, this.code, loading).load(given);
    if (isRunnable(given)) return new ChildRunTool(given);
    if (typeof given === "function") {
      const { name = entry.name, oiSpanType } = recorded?.type === "FunctionTool" ? recorded : {};
      return new FunctionTool({
        name,
        oiSpanType,
        external: details.external,
        function: given as ToolFunction<unknown, unknown>,
      });
    }
    if (typeof (given as AnyTool | undefined)?.invoke === "function") return given as AnyTool;
    if (given !== undefined)
      return loading.report(`${key} must be a function, a built tool, an assistant or a command.`);

    if (this.loadChild) {
      const child = await this.loadChild();
      return child && new ChildRunTool(child);
    }
    if (recorded?.type === "FunctionCallTool" && !this.marks("tool"))
      return loadCallTool(entry.name, recorded, loading);
    const original = this.original?.options.command?.tool;
    // A node of its own class may do its work itself.
    if (original || (!recorded && (this.code.create || this.marks("create")))) return original;
    return loading.missing(key, `the tool of ${this.subject}${recorded?.type ? ` (${recorded.type})` : ""}`);
  }
}
