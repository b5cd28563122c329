import { type Assistant, type Container, TopicaError } from "@topica/core";
import { checkOptions, checkRange, quote } from "@topica/core/internal";
import type { Caller } from "./rights/caller.ts";

/** The options of `createServer`. Without `token` or `authenticate`, it serves only this machine. */
export interface ServerOptions {
  /** Without any, the server reads a store, cancels runs, and stores answers and signals for whoever has the code. */
  readonly assistants?: readonly Assistant[];
  /** Default: that of the assistants, or else the process's. */
  readonly container?: Container;
  /** Callers send it as `Authorization: Bearer …`, and may then do anything. */
  readonly token?: string | undefined;
  /**
   * Returns who is calling and what they may do, or `undefined` to reject the request. It is not called for a caller
   * who has the token.
   */
  readonly authenticate?: (request: Request) => Caller | undefined | Promise<Caller | undefined>;
  /** The origins of web pages that may call the API from a browser, such as `"https://app.example.com"`. */
  readonly origins?: readonly string[] | undefined;
  /** How many runs this server executes at once. Beyond that it responds with 429. Default 1,000. */
  readonly maxRuns?: number | undefined;
  /** How many of those one `userId` may have. Default 100, or half of `maxRuns` if that is less. */
  readonly maxRunsPerUser?: number | undefined;
  /** Default 16 MiB. */
  readonly maxBodyBytes?: number | undefined;
  /** Offers each assistant as a tool to MCP clients, at `/api/mcp`. It needs `@modelcontextprotocol/server`. */
  readonly mcp?: boolean | undefined;
}

export const OPTIONS = [
  "assistants",
  "container",
  "token",
  "authenticate",
  "origins",
  "maxRuns",
  "maxRunsPerUser",
  "maxBodyBytes",
  "mcp",
];

export const refuse = (text: string): TopicaError => new TopicaError("INVALID_ARGUMENT", text);

/** Origins are compared as text, so only the form that a browser sends can match. An app's own scheme is one too. */
function isOrigin(text: string): boolean {
  if (!URL.canParse(text) || text.includes("*")) return false;
  const { protocol, host } = new URL(text);
  return text === `${protocol}//${host}`;
}

export function checkServerOptions(options: ServerOptions): void {
  const { assistants = [], token, authenticate, origins = [], maxRuns, maxRunsPerUser, maxBodyBytes } = options;
  checkOptions(options, OPTIONS);
  checkRange(1, { maxRuns, maxRunsPerUser, maxBodyBytes });
  if (!Array.isArray(assistants) || assistants.some((each) => typeof each?.withContainer !== "function"))
    throw refuse("assistants must be a list of built assistants.");
  if (token !== undefined && !(typeof token === "string" && /^[!-~]+$/.test(token)))
    throw refuse("The token must be a non-empty string of ASCII characters, without spaces.");
  if (authenticate !== undefined && typeof authenticate !== "function")
    throw refuse("authenticate must be a function.");
  if (options.mcp !== undefined && typeof options.mcp !== "boolean") throw refuse("mcp must be true or false.");
  if (!Array.isArray(origins)) throw refuse("origins must be a list.");
  for (const origin of origins.filter((each) => !isOrigin(each))) {
    const form = 'such as "https://app.example.com": in lower case, with no wildcard, default port or closing slash';
    throw refuse(`The origin ${quote(origin)} would match no page. Write it as a browser sends it, ${form}.`);
  }
}
