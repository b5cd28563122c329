import { unescape as percentDecode } from "node:querystring";
import type { ConnectionOptions } from "node:tls";
import { TopicaError } from "@topica/core";
import { checkOptions, isRecord, quote, rememberSecret } from "@topica/core/internal";

/** A server, and the part of it that is ours. */
export interface Address {
  readonly kind: "redis" | "postgres";
  readonly url: string;
  readonly prefix: string;
  readonly tls: ConnectionOptions | undefined;
  /** Names the server in messages, without its password. */
  readonly label: string;
}

const SCHEMES = { redis: /^rediss?:\/\//, postgres: /^postgres(ql)?:\/\// };

export function addressOf(subject: string, kinds: readonly Address["kind"][], options: unknown): Address {
  // A URL in place of the options is refused below, where it is not repeated.
  if (typeof options === "object") checkOptions(options, ["url", "prefix", "tls"]);
  const { url: given, prefix = "topica", tls } = Object(options) as Record<string, unknown>;
  // ioredis takes REDISS:// too, and then connects without TLS.
  const url = typeof given === "string" ? given.trim().replace(/^\w+:/, (scheme) => scheme.toLowerCase()) : "";
  const kind = kinds.find((each) => SCHEMES[each].test(url));
  // Postgres's URL for a Unix socket has a user and no host, which `URL` refuses.
  const parsable = (kind === "redis" ? [url] : [url, url.replace("@/", "@localhost/")]).find((text) =>
    URL.canParse(text),
  );
  if (!kind || !parsable) {
    // The string is not repeated: where it is malformed, nothing tells which part is the password.
    const forms = kinds.map((each) => `${each}://user:password@host:port`).join(" or ");
    const text = `${subject} needs { url }, such as ${forms}, with special characters percent-encoded.`;
    throw new TopicaError("INVALID_ARGUMENT", text);
  }
  if (typeof prefix !== "string" || !/^[a-z][a-z0-9_]{0,29}$/.test(prefix)) {
    const text = `prefix must be a lower-case letter and up to 29 more of a-z, 0-9 and _, but is ${quote(prefix)}.`;
    throw new TopicaError("INVALID_ARGUMENT", text);
  }
  const { host, pathname, password, searchParams } = new URL(parsable);
  for (const secret of [password, percentDecode(password), searchParams.get("password") ?? ""]) rememberSecret(secret);
  const problem = kind === "redis" && redisProblem(new URL(url));
  if (problem) throw new TopicaError("INVALID_ARGUMENT", `The url of ${subject} ${problem}.`);
  // Ignoring it would send in the clear what the caller meant to encrypt.
  if (tls !== undefined && !(isRecord(tls) && url.startsWith("rediss:"))) {
    const text = `The option tls of ${subject} must be an object, and needs a rediss:// url.`;
    throw new TopicaError(
      "INVALID_ARGUMENT",
      kind === "redis" ? text : `${text} For Postgres, put sslmode in the url.`,
    );
  }
  return { kind, url, prefix, tls, label: `${kind === "redis" ? "Redis" : "Postgres"} ${quote(host + pathname)}` };
}

const REDIS_PARAMETERS = ["db", "family", "username", "password"];

/** ioredis takes any parameter as an option, as text and in place of ours, and a path that is no number as database 0. */
function redisProblem({ username, password, pathname, searchParams }: URL): string | undefined {
  if ([...searchParams.keys()].some((name) => !REDIS_PARAMETERS.includes(name)))
    return `may have only the parameters ${REDIS_PARAMETERS.join(", ")}`;
  if (!/^\d*$/.test(pathname.slice(1) + (searchParams.get("db") ?? ""))) return "must name its database by number";
  try {
    decodeURIComponent(`${username}:${password}`);
    return undefined;
  } catch {
    return "must have each % in its user and password written as %25";
  }
}
