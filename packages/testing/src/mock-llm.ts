import { setImmediate as nextTurn } from "node:timers/promises";
import {
  LLM,
  LLMBuilder,
  type LLMInput,
  type LLMOptions,
  type LLMOutput,
  type Message,
  type ModelReply,
  type ModelRequest,
  type ToolCall,
  TopicaError,
  textOf,
} from "@topica/core";
import { checkOptions, quote, refuseDefinition, toPromptText } from "@topica/core/internal";

/** What a `MockLLM` was asked. `text` is the newest message, which plain patterns are matched against. */
export interface MockRequest extends Pick<ModelRequest, "messages" | "functions" | "output" | "toolChoice" | "params"> {
  readonly text: string;
}

/** A regular expression, or text that must occur. */
type TextPattern = RegExp | string;
/** For the newest message, or as `{ prompt }` for the text of all messages, a line each. */
type Pattern = TextPattern | { readonly prompt: TextPattern };
type Worked<T> = (match: RegExpExecArray, request: MockRequest) => T | PromiseLike<T>;
type Data = string | number | boolean | null | readonly unknown[] | { readonly [key: string]: unknown };

interface Call {
  readonly name: string;
  /** An object, or a string that is sent as it is. Default `{}`. */
  readonly arguments?: unknown;
}

interface Rule {
  readonly pattern: Pattern;
  readonly reply?: Data | Worked<unknown>;
  readonly calls?: readonly (Call | Worked<Call | readonly Call[]>)[];
}

interface MockLLMOptions extends LLMOptions {
  readonly rules?: readonly Rule[];
}

const CALL_OPTIONS = ["name", "arguments"];

/**
 * A scripted model for tests, which answers by rules. The first rule that matches wins.
 *
 * @example
 * import { MockLLM } from "topica/testing";
 *
 * const model = MockLLM.builder()
 *   .call(/weather/, { name: "forecast", arguments: { city: "Oslo" } })
 *   .reply(/./, "It is snowing.")
 *   .build();
 */
export class MockLLM<in Input = unknown, out Output = Message[]> extends LLM<Input, Output> {
  /** Every request so far, oldest first. */
  readonly requests: MockRequest[] = [];
  private readonly rules: readonly Rule[];

  constructor({ rules = [], ...options }: Partial<MockLLMOptions> = {}) {
    super({ model: "mock", type: "MockLLM", provider: "mock", ...options });
    for (const rule of rules) {
      checkOptions(rule, ["pattern", "reply", "calls"]);
      for (const call of rule.calls ?? []) if (typeof call !== "function") checkOptions(call, CALL_OPTIONS);
    }
    const problems = rules.flatMap(({ pattern }, at) =>
      isTextPattern(pattern) || (isTextPattern(pattern?.prompt) && Object.keys(pattern).length === 1)
        ? []
        : [`Rule ${at + 1} needs a RegExp or a string first. For the whole prompt, give it as { prompt }.`],
    );
    refuseDefinition(`Model ${quote(this.name)}`, problems);
    this.rules = rules;
  }

  static builder(): MockLLMBuilder {
    return new MockLLMBuilder();
  }

  protected async complete({ signal, emit, reportUsage: _, ...asked }: ModelRequest): Promise<ModelReply> {
    const { messages } = asked;
    const request = { ...asked, text: newestText(messages) };
    this.requests.push(request);
    const message = await this.answer(request);
    for (const word of textOf(message).match(/\S+\s*|\s+/g) ?? []) {
      signal.throwIfAborted();
      emit(word);
      await nextTurn();
    }
    return { message, usage: { inputTokens: wordsIn(messages), outputTokens: wordsIn([message]) } };
  }

  protected override describe(): Record<string, unknown> {
    return { rules: this.rules.map(({ pattern }) => (isTextPattern(pattern) ? String(pattern) : shown(pattern))) };
  }

  private async answer(request: MockRequest): Promise<Message> {
    for (const { pattern, reply, calls } of this.rules) {
      const match = isTextPattern(pattern)
        ? toRegExp(pattern).exec(request.text)
        : toRegExp(pattern.prompt).exec(request.messages.map((message) => textOf(message)).join("\n"));
      if (!match) continue;
      const workOut = <T>(given: T | Worked<T>) =>
        typeof given === "function" ? (given as Worked<T>)(match, request) : given;
      if (!calls) return { role: "assistant", content: toPromptText(await workOut(reply)) };
      const toolCalls = (await Promise.all(calls.map(workOut<Call | readonly Call[]>))).flat().map(toToolCall);
      return { role: "assistant", content: null, toolCalls };
    }
    const known = this.rules.map(({ pattern }) => shown(pattern)).join(", ");
    const subject = `MockLLM ${quote(this.name)} has no rule for ${quote(request.text.slice(0, 500))}`;
    const advice = "Add one with .reply(pattern, answer) or .call(pattern, call).";
    throw new TopicaError("MODEL_FAILED", `${subject}. Its patterns: ${known || "none"}. ${advice}`, {
      retryable: false,
    });
  }
}

class MockLLMBuilder extends LLMBuilder<MockLLMOptions> {
  /**
   * Answers with text, with an object as JSON, or with what a function returns. If the function throws, the call fails.
   */
  reply(pattern: Pattern, reply: Data | Worked<unknown>): this {
    return this.rule({ pattern, reply });
  }

  /** Answers by calling functions, all in one turn. */
  call(pattern: Pattern, ...calls: readonly (Call | Worked<Call | readonly Call[]>)[]): this {
    return this.rule({ pattern, calls });
  }

  build(): MockLLM<LLMInput<this>, LLMOutput<this>> {
    return new MockLLM(this.settings);
  }

  private rule(rule: Rule): this {
    return this.with({ rules: [...(this.settings.rules ?? []), rule] });
  }
}

function toToolCall(call: Call): ToolCall {
  checkOptions(call, CALL_OPTIONS);
  const { name, arguments: given = {} } = call;
  return { id: "", name, arguments: toPromptText(given) };
}

/** The last message, or all the results of the last turn's calls. */
function newestText(messages: readonly Message[]): string {
  const firstResult = messages.findLastIndex(({ role }) => role !== "tool") + 1;
  return textOf(messages.slice(Math.min(firstResult, messages.length - 1)));
}

const isTextPattern = (pattern: unknown): pattern is TextPattern =>
  typeof pattern === "string" || pattern instanceof RegExp;

function shown(pattern: Pattern): string {
  if (!isTextPattern(pattern)) return `{ prompt: ${shown(pattern.prompt)} }`;
  return typeof pattern === "string" ? quote(pattern) : String(pattern);
}

/** A new one each time, since a global or sticky expression remembers where it stopped. */
const toRegExp = (pattern: TextPattern): RegExp =>
  new RegExp(typeof pattern === "string" ? pattern.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&") : pattern);

const wordsIn = (messages: readonly Message[]): number =>
  messages.reduce((sum, each) => sum + (textOf(each).match(/\S+/g)?.length ?? 0) + (each.toolCalls?.length ?? 0), 0);
