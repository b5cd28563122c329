import type { ElicitRequest } from "@modelcontextprotocol/client";
import { TopicaError } from "@topica/core";
import { isRetryableStatus, messageOf, proxyAdvice, quote, scrub } from "@topica/core/internal";
import type { McpToolOptions } from "./mcp-options.ts";
import { MAX_MESSAGE_MIB } from "./mcp-transports.ts";

interface Failure {
  readonly message: string;
  readonly retryable: boolean;
}

const UNSURE = "The call may or may not have taken effect, and was not sent again.";
/**
 * The JSON-RPC errors that turn a request away unrun: bad JSON, request, method or parameters, an unknown resource, a
 * mismatch of headers, capabilities or versions, and a page that must be visited first. Any other may come midway.
 */
const REFUSALS = [-32700, -32600, -32601, -32602, -32002, -32020, -32021, -32022, -32042];
/** The client checks a result itself, and fails with the codes that a server uses to turn a call away. */
const OFF_SCHEMA =
  /^(Structured content does not match|Failed to validate structured|Tool \S+ has an output schema but)/;
/** The client's errors while it gets a token. It does that before a request, or after the server turned one away. */
const LOGIN_ERRORS =
  /^(Unauthorized|InsufficientScope|OAuth\w*|IssuerMismatch|RegistrationRejected|InsecureTokenEndpoint|AuthorizationServerMismatch)Error$/;
const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$/;
/** A command that cannot be started, or a certificate that is not trusted. */
const MISCONFIGURED = /^(ENOENT|EACCES|ENOTDIR|CLIENT_HTTP_UNEXPECTED_CONTENT)$|CERT|UNABLE_TO_VERIFY/;

export function mcpError({ name, command, url }: McpToolOptions, what: string, retryable: boolean): TopicaError {
  const server = quote(name ?? command ?? new URL(String(url)).origin);
  return new TopicaError("MCP_FAILED", scrub(`MCP server ${server} ${what}`), { retryable });
}

/** What the server did with a call. A model reads this, and must not take a call that ran for one that did not. */
export function callFailure(error: unknown, tool: string, idleTimeoutMs: number): string {
  const name = quote(tool);
  if (isTimeout(error)) return `showed no progress on ${name} for ${idleTimeoutMs} ms (idleTimeoutMs). ${UNSURE}`;
  if (isOverflow(error)) return `sent more than ${MAX_MESSAGE_MIB} MiB at once during the call of ${name}. ${UNSURE}`;
  if (OFF_SCHEMA.test(messageOf(error)))
    return `ran ${name}, but gave a result that its own schema refuses: ${describe(error)}`;
  if (hasCode(error, NEVER_CONNECTED)) return `cannot be reached, so ${name} was not called: ${describe(error)}`;
  return isRefusal(error)
    ? `refused the call of ${name}: ${describe(error)}`
    : `failed during the call of ${name}: ${describe(error)}. ${UNSURE}`;
}

export function readFailure(error: unknown, what: string): Failure {
  return { message: `could not ${what}: ${describe(error)}`, retryable: isTransient(error) };
}

export function connectFailure(error: unknown, options: McpToolOptions): Failure {
  const retryable = isTransient(error);
  if (options.url === undefined) {
    return { message: `cannot be reached: ${describe(error)}. Check its command and args.`, retryable };
  }
  if (!needsLogin(error)) {
    const advice = proxyAdvice(options.url) ?? "Check its url and headers, and that it is running.";
    return { message: `cannot be reached: ${describe(error)}. ${advice}`, retryable };
  }
  const fix = options.authProvider
    ? "Finish the login that its authProvider began, or check its credentials and scopes, and connect again."
    : "Give it credentials in headers, or an authProvider.";
  return { message: `refused the connection: ${describe(error)}. ${fix}`, retryable };
}

/** The pages that a server of the 2025 protocol wants the user to visit before it takes the call. */
export function pagesToVisit(error: unknown): ElicitRequest["params"][] {
  const { code, data } = Object(error);
  return code === -32042 && Array.isArray(data?.elicitations) ? data.elicitations : [];
}

export const isTimeout = (error: unknown): boolean => hasCode(error, /^REQUEST_TIMEOUT$/);

export const isOverflow = (error: unknown): boolean => /^ReadBuffer exceeded/.test(messageOf(error));

/** The server turned the request away unread. The protocol says 404 for that, and many servers say 400. */
export function isUnknownSession(error: unknown): boolean {
  const status = statusOf(error);
  return status === 404 || (status === 400 && /session|not initialized/i.test(messageOf(error)));
}

/** The HTTP status behind an error. Each transport of the client reports it in its own way. */
export function statusOf(error: unknown): number | undefined {
  const { status, name } = Object(error) as { status?: unknown; name?: unknown };
  if (typeof status === "number") return status;
  if (name === "UnauthorizedError") return 401;
  const inText = /^(?:Error POSTing to endpoint \(HTTP |SSE error: Non-200 status code \()(\d{3})\)/;
  return Number(inText.exec(messageOf(error))?.[1]) || undefined;
}

function needsLogin(error: unknown): boolean {
  return [401, 403].includes(statusOf(error) ?? 0) || LOGIN_ERRORS.test(Object(error).name);
}

function isRefusal(error: unknown): boolean {
  const status = statusOf(error);
  // A gateway sends 408 and 499 also for a request that it had passed on.
  if (status !== undefined) return status < 500 && status !== 408 && status !== 499;
  return needsLogin(error) || REFUSALS.includes(Object(error).code);
}

function isTransient(error: unknown): boolean {
  const status = statusOf(error);
  if (status !== undefined) return isRetryableStatus(status);
  if (hasCode(error, /^(server_error|temporarily_unavailable)$/)) return true;
  return !isRefusal(error) && !hasCode(error, MISCONFIGURED);
}

/** An error and its causes, outermost first. The client keeps some causes under `data`. */
function causesOf(error: unknown): unknown[] {
  const chain = [error];
  for (const each of chain) {
    const cause = Object(each).cause ?? Object(each).data?.cause;
    if (cause instanceof Error && !chain.includes(cause)) chain.push(cause);
  }
  return chain;
}

const hasCode = (error: unknown, code: RegExp): boolean => causesOf(error).some((each) => code.test(Object(each).code));

function describe(error: unknown): string {
  const [said, cause, status] = [messageOf(error), messageOf(causesOf(error).at(-1)), statusOf(error)];
  const prefix = status && !said.includes(String(status)) ? `HTTP ${status}: ` : "";
  return `${prefix}${said}${said.includes(cause) ? "" : ` (${cause})`}`.slice(0, 1000);
}
