import { TopicaError } from "@topica/core";
import { checkOptions, checkRange, isHttpUrl, timerMs } from "@topica/core/internal";
import { checkLists } from "../lists.ts";

/** A call that a model wants to make, for deciding whether it needs approval. */
export interface McpCall {
  /** The server's own name for the tool, without any prefix. */
  readonly name: string;
  readonly arguments: Record<string, unknown>;
  /** What the server says of the tool. It is a hint, and only as true as the server is honest. */
  readonly annotations: { readonly readOnlyHint?: boolean | undefined; readonly destructiveHint?: boolean | undefined };
}

/** A server that runs as a child process. */
export interface StdioServer {
  readonly command: string;
  readonly args?: readonly string[] | undefined;
  /** The server gets these, and of this process's variables only harmless ones such as `PATH` and `HOME`. */
  readonly env?: Readonly<Record<string, string>> | undefined;
  readonly cwd?: string | undefined;
  readonly url?: undefined;
}

/** An `OAuthClientProvider` of `@modelcontextprotocol/client`, or that package's simpler `AuthProvider`. */
type AuthProvider =
  | { tokens(...args: never[]): unknown; clientInformation(...args: never[]): unknown }
  | { token(): Promise<string | undefined>; onUnauthorized?(context: never): Promise<void> };

/** A server that is reached over HTTP. */
export interface HttpServer {
  /** It may hold a user and password for basic authentication. */
  readonly url: string | URL;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Supplies the bearer token, and renews it when the server refuses it. */
  readonly authProvider?: AuthProvider | undefined;
  /** Default: streamable HTTP, and the older HTTP+SSE transport if the server turns that away. */
  readonly transport?: "http" | "sse" | undefined;
  readonly command?: undefined;
}

/** Where an MCP server is, and how a model may use it. */
export type McpToolOptions = (StdioServer | HttpServer) & {
  /** The tool's name in events and errors. Default: `mcp`. */
  readonly name?: string | undefined;
  /** Goes before each function's name, so that two servers may have tools of the same name. */
  readonly prefix?: string | undefined;
  /** The server's tools to offer. Default: all. */
  readonly tools?: readonly string[] | undefined;
  /** Also offers the functions `list_resources` and `read_resource`. Default: false. */
  readonly resources?: boolean | undefined;
  /** The calls that a person must approve: all, those of the tools named, or those that a function picks. */
  readonly needsApproval?: boolean | readonly string[] | ((call: McpCall) => boolean | Promise<boolean>) | undefined;
  /** An approval that is not answered in this time is declined. */
  readonly approvalDeadlineMs?: number | undefined;
  /** Lets the server ask the user questions during a call. Each is a wait of the run. Default: false. */
  readonly elicitation?: boolean | undefined;
  /** A question that is not answered in this time is cancelled. */
  readonly elicitationDeadlineMs?: number | undefined;
  /** Gives up on a call that shows no progress for this long. Default 60,000. */
  readonly idleTimeoutMs?: number | undefined;
  /** The time that the server has to start and list its tools. Default 60,000. */
  readonly connectTimeoutMs?: number | undefined;
};

const STDIO = ["command", "args", "env", "cwd"];
const HTTP = ["url", "headers", "authProvider", "transport"];
const USE = [
  "name",
  "prefix",
  "tools",
  "resources",
  "needsApproval",
  "approvalDeadlineMs",
  "elicitation",
  "elicitationDeadlineMs",
  "idleTimeoutMs",
  "connectTimeoutMs",
];

const DEFAULT_TIMEOUT_MS = 60_000;

export function timeoutsOf({
  idleTimeoutMs = DEFAULT_TIMEOUT_MS,
  connectTimeoutMs = DEFAULT_TIMEOUT_MS,
}: McpToolOptions) {
  return { idleTimeoutMs: timerMs(idleTimeoutMs), connectTimeoutMs: timerMs(connectTimeoutMs) };
}

export function checkMcpOptions(options: McpToolOptions): void {
  checkOptions(options, [...STDIO, ...HTTP, ...USE]);
  const given: Record<string, unknown> = Object(options);
  const { command, url, prefix = "", args, tools, needsApproval } = given;
  const refuse = (message: string) => new TopicaError("INVALID_ARGUMENT", message);
  if (!command === !url) throw refuse("McpTool.connect needs either { command, args } or { url }.");
  const foreign = (url ? STDIO : HTTP).find((name) => given[name] !== undefined);
  if (foreign) throw refuse(`An MCP server with a ${url ? "url" : "command"} takes no ${foreign}. Remove it.`);
  if (url && !isHttpUrl(url)) throw refuse("An MCP server's url must start with http:// or https://.");
  if (!/^[\w-]{0,32}$/.test(String(prefix)))
    throw refuse("A prefix must be at most 32 letters, digits, underscores or hyphens.");
  if (![undefined, "http", "sse"].includes(given.transport as string))
    throw refuse('transport must be "http" or "sse".');
  const { token, tokens } = Object(given.authProvider);
  if (given.authProvider !== undefined && typeof (token ?? tokens) !== "function") {
    throw refuse(
      "An authProvider must be an OAuthClientProvider, or have a token() method. Put a fixed token in headers.",
    );
  }
  const notFlag = ["resources", "elicitation"].find((name) => !["undefined", "boolean"].includes(typeof given[name]));
  if (notFlag) throw refuse(`${notFlag} must be true or false.`);
  checkLists({ args, tools, needsApproval });
  checkRange(0, { elicitationDeadlineMs: options.elicitationDeadlineMs });
  checkRange(1, { idleTimeoutMs: options.idleTimeoutMs, connectTimeoutMs: options.connectTimeoutMs });
}
