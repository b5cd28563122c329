import { createHash } from "node:crypto";

export const SESSION_COOKIE = "session";

/** Put your own sign-in here. The user's id is a hash of the cookie, so that the log cannot be used to pose as them. */
export function userIdOf(request: Request): string | undefined {
  const session = new RegExp(`(?:^|; )${SESSION_COOKIE}=([\\w-]{36})(?:;|$)`).exec(
    request.headers.get("cookie") ?? "",
  )?.[1];
  return session && createHash("sha256").update(session).digest("hex").slice(0, 32);
}
