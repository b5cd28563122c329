import { AsyncResource } from "node:async_hooks";

/** Calls a function in one fixed async context, whichever context the caller is in. */
export type InContext = <T>(body: () => T) => T;

function enter(resource: AsyncResource): InContext {
  return (body) => resource.runInAsyncScope(body);
}

/** Keeps the caller's async context: its `AsyncLocalStorage` values and its active span. */
export const captureContext = (): InContext => enter(new AsyncResource("Topica"));

function emptyResource(): AsyncResource {
  const resource = new AsyncResource("Topica");
  // A framework may load this module while it serves a request, and Node has no API that leaves every context. It keeps
  // a resource's context under these symbols: the first up to Node 22, the second from Node 24.
  for (const key of Object.getOwnPropertySymbols(resource)) {
    if (key.description === "kResourceStore" || key.description === "context_frame")
      Reflect.set(resource, key, undefined);
  }
  return resource;
}

/** Calls a function in no request's context. Loops and timers that serve many runs start this way. */
export const withoutContext: InContext = enter(emptyResource());
