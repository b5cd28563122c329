import {
  type AnyLLM,
  Assistant,
  AssistantBuilder,
  type AssistantOptions,
  anyOf,
  EventDrivenWorkflow,
  FunctionCallTool,
  hasNoToolCalls,
  hasToolCalls,
  InputTopic,
  type Message,
  Node,
  OutputTopic,
  Topic,
  TopicaError,
} from "topica";
import { type Expense, ledgerFunctions } from "./ledger.ts";

interface FinanceSettings {
  readonly llm: AnyLLM;
  readonly ledger: readonly Expense[];
  readonly currency?: string;
}
type FinanceOptions = Partial<FinanceSettings & Omit<AssistantOptions, "workflow">>;

/** Answers questions about a ledger. It wires its own workflow, so its users give only a model and their data. */
export class FinanceAssistant extends Assistant<Message[], Message[]> {
  constructor({ llm, ledger, currency = "EUR", name = "finance", ...options }: FinanceOptions) {
    if (!llm || !ledger)
      throw new TopicaError("INVALID_DEFINITION", "A finance assistant needs .llm(…) and .ledger(…).");
    super({ type: "FinanceAssistant", ...options, name, workflow: workflowOf({ llm, ledger, currency }) });
  }

  static override builder(): FinanceAssistantBuilder {
    return new FinanceAssistantBuilder();
  }

  /** A subclass can offer the questions that its users ask most. */
  review(month: string) {
    return this.invoke(`Review my spending in ${month}.`);
  }
}

/** It inherits `name`, `description` and `container`. */
class FinanceAssistantBuilder extends AssistantBuilder<Message[], Message[], FinanceSettings> {
  llm(llm: AnyLLM): this {
    return this.with({ llm });
  }

  ledger(ledger: readonly Expense[]): this {
    return this.with({ ledger });
  }

  /** Default: `EUR`. */
  currency(currency: string): this {
    return this.with({ currency });
  }

  override build(): FinanceAssistant {
    return new FinanceAssistant(this.settings);
  }
}

function workflowOf({ llm, ledger, currency }: Required<FinanceSettings>) {
  const question = new InputTopic({ name: "question" });
  const calls = new Topic({ name: "calls", condition: hasToolCalls });
  const results = new Topic({ name: "results" });
  const reply = new OutputTopic({ name: "reply", condition: hasNoToolCalls });

  const systemMessage = `You explain a ledger kept in ${currency}. Take every figure from a function, and add up none yourself.`;
  const think = Node.builder()
    .name("think")
    .subscribe(anyOf(question, results))
    .tool(llm.derive({ systemMessage }))
    .publishTo(calls, reply)
    .build();
  const act = Node.builder()
    .name("act")
    .subscribe(calls)
    .tool(
      FunctionCallTool.builder()
        .function(...ledgerFunctions(ledger))
        .build(),
    )
    .publishTo(results)
    .build();
  return EventDrivenWorkflow.builder().name("finance-loop").node(think, act).build();
}
