export type { Api, ApiError, StreamEvent, UiMetadata } from "./api-types.ts";
export { clientFunctions } from "./chat/client-functions.ts";
export { createServer } from "./create-server.ts";
export { type ListenOptions, type RunningServer, startServer } from "./listen.ts";
export type { ServerOptions } from "./options.ts";
export type { Action, Caller } from "./rights/caller.ts";
