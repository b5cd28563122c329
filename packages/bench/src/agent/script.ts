// What the agent of every side is given, and what the model server expects of it.
import { z } from "zod";

export const DELTAS = 200;
export const RESULT_BYTES = 2000;
export const API_KEY = "no-key";
export const QUESTION = "Look up my orders, and tell me where they are.";
export const SYSTEM_MESSAGE =
  "You are the support agent of a shop. Use the functions to look things up, and never guess. Answer briefly.";

/** The name of the model that makes this many calls, one a round, before it answers. */
export const modelWith = (rounds: number): string => `calls-${rounds}`;

export const parameters = z.object({
  query: z.string().describe("What to search for."),
  page: z.number().int().describe("The page of results, from 0."),
});

export const FUNCTIONS = Array.from({ length: 20 }, (_, at) => ({
  name: `search_${at}`,
  description: `Searches the records of department ${at}, and returns one page of results.`,
}));

export const deltaAt = (at: number): string => `word${at} `;
export const ANSWER = Array.from({ length: DELTAS }, (_, at) => deltaAt(at)).join("");

/** The model that sends its first delta at once, then one a second, and its last only when it is told to finish. */
export const PACED_MODEL = "paced";
export const PACED_DELTAS = 20;
export const PACED_ANSWER = Array.from({ length: PACED_DELTAS }, (_, at) => deltaAt(at)).join("");

/** What a side builds its agent from. */
export interface AgentOptions {
  readonly baseUrl: string;
  readonly model: string;
  /** How many calls the model makes. */
  readonly rounds: number;
  /** The body of each function. */
  readonly execute: (input: z.infer<typeof parameters>) => string;
}

/** The options for a model that answers without a call. */
export const withoutCalls = (baseUrl: string, model = modelWith(0)): AgentOptions => ({
  baseUrl,
  model,
  rounds: 0,
  execute() {
    throw new Error("A function was called, although the model asked for none.");
  },
});
