import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../errors/error-record.ts";
import { quote } from "../errors/topica-error.ts";
import { type AnyLLM, isLLM } from "../llm/llm.ts";
import type { NodeCode } from "./load-options.ts";
import { type Loading, uncovered } from "./loading.ts";
import { type ModelDetailsEntry, type ModelEntry, modelShape, type NodeEntry } from "./manifest-shape.ts";
import { checked } from "./read-manifest.ts";
import { rebuildHistory, rebuildModel } from "./rebuild-model.ts";

/** What is left of a model's settings without those that `derive` can change. */
function connectionOf(settings: object): object {
  const derived = ["systemMessage", "history", "upstream", "output", "prepared"];
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !derived.includes(key)));
}

/** Loads the model of one node. */
export class ModelLoader {
  private readonly entry: ModelEntry;
  private readonly original: AnyLLM | undefined;

  constructor(
    private readonly node: NodeEntry,
    private readonly details: ModelDetailsEntry,
    private readonly code: NodeCode,
    private readonly loading: Loading,
  ) {
    this.entry = checked(modelShape, node.tool, ` in the tool of node ${quote(node.name)}`);
    const tool = loading.original?.nodes.get(node.name)?.options.command?.tool;
    this.original = isLLM(tool) ? tool : undefined;
  }

  /** A model that is `given` keeps what it sets itself, and gets the rest of its prompt's settings from the manifest. */
  async load(given: AnyLLM | undefined): Promise<AnyLLM | undefined> {
    const { entry, code, original } = this;
    const model = given ?? (await this.orOriginal(() => this.rebuild(), this.isUnedited && original));
    const own = given?.options;
    // The original has its `prepare` functions already.
    const kept = model && (given || model === original) ? model.prepareHooks : [];
    const prepare = [code.prepare ?? (kept.length > 0 ? [] : (original?.prepareHooks ?? []))].flat();
    const prompt = code.prompt ?? own?.prompt ?? original?.options.prompt;
    const output = code.output ?? own?.output ?? this.outputSchema();
    const history = own?.history ?? (await this.history());
    this.checkCode([...[...kept, ...prepare].map(() => "prepare"), ...(prompt ? ["prompt"] : [])]);
    const keepsInstructions = own?.systemMessage !== undefined || model?.options.instructions !== undefined;
    return model?.derive({
      ...(!keepsInstructions && { systemMessage: entry.systemMessage }),
      upstream: own?.upstream ?? entry.upstream,
      history,
      prompt,
      output,
      prepare,
    });
  }

  private get isUnedited(): boolean {
    return isDeepStrictEqual(connectionOf(this.entry), connectionOf(this.original?.toJSON() ?? {}));
  }

  private rebuild(): Promise<AnyLLM> {
    return rebuildModel(this.entry, this.details, this.loading.shared.baseUrls);
  }

  private history() {
    const { entry, original } = this;
    const isUnedited = isDeepStrictEqual(entry.history, original?.toJSON().history);
    const rebuild = () => rebuildHistory(entry, this.details, this.loading.shared.baseUrls);
    return this.orOriginal(rebuild, isUnedited && original?.options.history);
  }

  /** What cannot be rebuilt is taken from `codeFrom`, as long as no edit of the manifest is lost that way. */
  private async orOriginal<T>(rebuild: () => Promise<T>, original: T | false | undefined): Promise<T | undefined> {
    try {
      return await rebuild();
    } catch (error) {
      const what = `the model of node ${quote(this.node.name)}. ${messageOf(error).replace(/\.$/, "")}`;
      return original || this.loading.missing(this.loading.keyOf("tools", this.node.name), what);
    }
  }

  private outputSchema() {
    const { entry, original, node, loading } = this;
    if (!entry.output) return undefined;
    return loading.schemaFor(
      `${loading.keyOf("nodes", node.name)}.output`,
      `the schema of the answers of node ${quote(node.name)}`,
      { json: entry.output, hasCode: this.details.code?.includes("output") ?? false },
      { schema: original?.options.output, json: original?.outputSchema },
    );
  }

  private checkCode(given: readonly string[]): void {
    const { node, loading } = this;
    const marked = this.details.code?.filter((name) => name !== "output") ?? [];
    const needed = this.entry.prepared && !marked.includes("prepare") ? [...marked, "prepare"] : marked;
    for (const name of new Set(uncovered(needed, given))) {
      const count = needed.filter((each) => each === name).length;
      const what = `the model of node ${quote(node.name)} had ${count > 1 ? `${count} such functions` : "such a function"}`;
      loading.missing(`${loading.keyOf("nodes", node.name)}.${name}`, what);
    }
  }
}
