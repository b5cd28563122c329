/** What the command and the studio use of the server. None of it is published from here. */

export type * from "./api-types.ts";
export { type Fallback, type ListenOptions, type RunningServer, startServerWithFallback } from "./listen.ts";
export { serveMcpOverStdio } from "./mcp/mcp-stdio.ts";
