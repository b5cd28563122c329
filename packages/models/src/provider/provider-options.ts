import type { LLMOptions } from "@topica/core";
import { quote } from "@topica/core/internal";

/** The options that all providers share. Their builders document each. */
export interface ProviderOptions<Client extends object = object> extends LLMOptions {
  readonly apiKey?: string | undefined;
  readonly baseUrl?: string | undefined;
  readonly headers?: Readonly<Record<string, string>>;
  readonly client?: Client;
  readonly stream?: boolean;
  readonly maxTokens?: number;
  readonly params?: Readonly<Record<string, unknown>>;
}

/** A record, so that the compiler tells of an option that is missing here. */
export const SHARED_OPTIONS = Object.keys({
  model: true,
  name: true,
  type: true,
  provider: true,
  systemMessage: true,
  instructions: true,
  prepare: true,
  prompt: true,
  output: true,
  maxRepairs: true,
  history: true,
  upstream: true,
  fallback: true,
  idleTimeoutMs: true,
  prices: true,
  apiKey: true,
  baseUrl: true,
  headers: true,
  client: true,
  stream: true,
  maxTokens: true,
  params: true,
} satisfies Record<keyof ProviderOptions | "instructions", true>);

/** The mistake in a setting that takes one of a few values, as a list for `refuseDefinition`. An absent one is fine. */
export function choiceProblems(name: string, value: unknown, choices: readonly unknown[]): string[] {
  if (value === undefined || choices.includes(value)) return [];
  const listed = choices.map((choice) => JSON.stringify(choice)).join(", ");
  return [`Its ${name} must be one of ${listed}, but is ${quote(value)}.`];
}
