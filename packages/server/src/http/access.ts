import { createHash, timingSafeEqual } from "node:crypto";
import { TopicaError } from "@topica/core";
import { quote } from "@topica/core/internal";
import type { Context } from "hono";
import type { ServerOptions } from "../options.ts";
import { checkedCaller } from "../rights/caller.ts";
import { type AskHook, Rights } from "../rights/rights.ts";
import { isJson, type RequestBody } from "./body.ts";
import { callHook, routedPath, type Shown } from "./hook-request.ts";

export const isLoopback = (host: string): boolean => /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d{1,3}){3})$/i.test(host);

const parse = (url: string): URL | undefined => (URL.canParse(url) ? new URL(url) : undefined);
const hash = (text: string) => createHash("sha256").update(text).digest();
const hostOf = (c: Context): string => c.req.header("host") ?? new URL(c.req.url).host;

/** Says what the caller may do, or throws. `base` is the path below which the server is mounted. */
export async function identify(c: Context, options: ServerOptions, body: RequestBody, base: string): Promise<Rights> {
  const { token, authenticate, origins = [] } = options;
  refuseForms(c, origins);
  if (token === undefined && !authenticate) {
    refuseRemote(c, origins);
    return new Rights({});
  }
  const [, given] = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
  if (token !== undefined && given !== undefined && timingSafeEqual(hash(given), hash(token))) return new Rights({});
  if (!authenticate) throw unknownCaller("Send its token as Authorization: Bearer <token>.");

  const ask = async (pathname: string, bytes: Shown["bytes"]) => {
    const url = Object.assign(new URL(c.req.url), { pathname }).href;
    const answer = await callHook(authenticate, c.req.raw, { url, bytes });
    return answer ? checkedCaller(answer) : undefined;
  };
  const path = routedPath(c);
  const caller = await ask(path, body.bytes);
  if (!caller) throw unknownCaller("Sign in, or send your credentials.");
  const askHook: AskHook = async (runId, direct) => {
    const directPath = `${base}/api/runs/${encodeURIComponent(runId)}/${direct.name}`;
    if (directPath === path) return true;
    return (await ask(directPath, async () => Buffer.from(JSON.stringify(direct.body)))) !== undefined;
  };
  return new Rights(caller, askHook);
}

const unknownCaller = (advice: string) =>
  new TopicaError("UNAUTHORIZED", `The server does not know who is calling. ${advice}`);

/** With no credentials to ask for, a page of another site must not get in, not even by pointing its name at 127.0.0.1. */
function refuseRemote(c: Context, origins: readonly string[]): void {
  const refuse = (what: string, advice = "Give it a token or an authenticate hook") =>
    new TopicaError("FORBIDDEN", `This server serves only its own machine, and not ${what}. ${advice}.`);
  const address: unknown = c.env?.incoming?.socket?.remoteAddress;
  if (typeof address === "string" && !isLoopback(address)) throw refuse(`the address ${quote(address)}`);
  const host = hostOf(c);
  if (!isLoopback(host.replace(/:\d+$/, ""))) throw refuse(`the host ${quote(host)}`);
  const origin = c.req.header("origin");
  if (origin !== undefined && !origins.includes(origin) && !isLoopback(parse(origin)?.hostname ?? "")) {
    throw refuse(`the origin ${quote(origin)}`, "Add it to the server's origins");
  }
}

/** A browser sends a POST that is not JSON to any site, with that site's cookies and without asking. */
function refuseForms(c: Context, origins: readonly string[]): void {
  const origin = c.req.header("origin");
  if (c.req.method !== "POST" || origin === undefined || isJson(c)) return;
  if (origins.includes(origin) || parse(origin)?.host === hostOf(c)) return;
  throw new TopicaError("FORBIDDEN", `A POST from the origin ${quote(origin)} needs content-type: application/json.`);
}
