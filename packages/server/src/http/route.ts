import { TopicaError } from "@topica/core";
import { check } from "@topica/core/internal";
import type { Context } from "hono";
import type { ZodObject, ZodType } from "zod";
import type { Include } from "../api-types.ts";
import type { Subject } from "../rights/caller.ts";
import type { Needed, Rights } from "../rights/rights.ts";
import { RunCommands } from "../run-commands.ts";
import type { Service } from "../service.ts";
import type { RequestBody } from "./body.ts";
import { json } from "./errors.ts";

/** What a handler gets. `input` is the query of a GET or the body of a POST. */
export interface Call<Input = unknown> {
  readonly service: Service;
  readonly rights: Rights;
  /** Does things to runs, as far as the rights allow. */
  readonly commands: RunCommands;
  /** The path below which the server is mounted. */
  readonly base: string;
  readonly input: Input;
  /** Aborts when the caller hangs up. */
  readonly signal: AbortSignal;
  /** The request itself, for a protocol whose own library reads it. Its body has been read. */
  readonly http: Context;
  param(name: string): string;
  /** For a POST, whose `input` is its body. */
  query(name: string): string | undefined;
  header(name: string): string | undefined;
}

/**
 * A route's schemas check its requests, and make its entry in the OpenAPI document. Its handler runs only for a caller
 * who may do its `action` to what it is `about`.
 */
export interface Route<Input = unknown, About extends Subject = Subject> {
  readonly route: `${"GET" | "POST"} /api/${string}`;
  readonly operationId: string;
  readonly summary: string;
  readonly input?: ZodType<Input> & Pick<ZodObject, "shape">;
  /** By status and media type. */
  readonly responses: Record<number, Record<string, ZodType>>;
  /** The kinds of update that the runs of `call.commands` have beyond the usual. */
  readonly include?: readonly Include[];
  about(call: Call<NoInfer<Input>>): About | Promise<About>;
  readonly action: Needed | ((subject: Subject) => Needed);
  handle(call: Call<Input>, subject: About): Promise<object>;
}

export const route = <Input, About extends Subject>(definition: Route<Input, About>): Route => definition;

export const returns = (schema: ZodType, type = "application/json"): Route["responses"] => ({
  200: { [type]: schema },
});

export async function serveRoute(
  definition: Route,
  c: Context,
  body: RequestBody,
  known: Pick<Call, "service" | "rights" | "base">,
): Promise<Response> {
  const isPost = c.req.method === "POST";
  const given = isPost
    ? await body.json()
    : Object.fromEntries(Object.entries(c.req.query()).filter(([, value]) => value !== ""));
  const checked = definition.input ? check(definition.input, given) : { value: undefined };
  if (checked.problem !== undefined) {
    throw new TopicaError("INVALID_ARGUMENT", `The ${isPost ? "body" : "query"} is wrong: ${checked.problem}`);
  }
  const call: Call = {
    ...known,
    commands: new RunCommands(known.service, known.rights, definition.include),
    input: checked.value,
    signal: c.req.raw.signal,
    http: c,
    param: (name) => c.req.param(name) ?? "",
    query: (name) => c.req.query(name),
    header: (name) => c.req.header(name),
  };
  const { action } = definition;
  const subject = await definition.about(call);
  await call.rights.require(typeof action === "function" ? action(subject) : action, subject);
  const result = await definition.handle(call, subject);
  return result instanceof Response ? result : json(result);
}
