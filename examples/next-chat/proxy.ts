import { type NextRequest, NextResponse } from "next/server";
import { SESSION_COOKIE } from "@/lib/session";

/** Gives each new browser a session, and so a user of its own. */
export function proxy(request: NextRequest) {
  if (request.cookies.has(SESSION_COOKIE)) return NextResponse.next();
  const session = crypto.randomUUID();
  request.cookies.set(SESSION_COOKIE, session);
  const response = NextResponse.next({ request });
  const secure = request.nextUrl.protocol === "https:";
  response.cookies.set(SESSION_COOKIE, session, { httpOnly: true, sameSite: "lax", secure, maxAge: 365 * 86_400 });
  return response;
}

export const config = { matcher: ["/", "/c/:id"] };
