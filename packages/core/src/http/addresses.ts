import { unescape as percentDecoded } from "node:querystring";
import { rememberSecret } from "../errors/secrets.ts";

type Named = Readonly<Record<string, string>>;

const SECRET_NAME = /auth|key|token|secret|password|cookie/i;

/** Some gateways take their key as a part of the path. Names such as `gpt-4o-mini-2024-07-18` match none of these. */
const KEY_IN_PATH = [
  /(?=[a-z]{0,64}\d)(?=\d{0,64}[a-z])[a-z\d]{12}/i,
  /(?=[a-z]{0,15}[A-Z])(?=[A-Z]{0,15}[a-z])[A-Za-z]{16}/,
  /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i,
  /^(?=.{12})(.*[-_])?(sk|tok|token|key|secret)([-_]|$)/i,
];

export const isHttpUrl = (url: unknown): boolean => URL.canParse(String(url)) && /^https?:/i.test(String(url));

export const hasAuthorization = (headers: Named): boolean =>
  Object.keys(headers).some((name) => name.toLowerCase() === "authorization");

/** Keeps the secret ones among headers or environment variables out of errors and manifests. Says if there are any. */
export function rememberSecretsIn(values: Named = {}): boolean {
  const secrets = Object.entries(values).filter(([name, value]) => value && SECRET_NAME.test(name));
  for (const [, value] of secrets) {
    rememberSecret(String(value));
    // Without a scheme such as `Bearer`, which a server leaves out when it repeats the key.
    rememberSecret(String(value).split(" ").at(-1));
  }
  return secrets.length > 0;
}

/** A URL and headers as `fetch` takes them. It refuses a login in a URL, so that becomes a header. */
export function addressOf(given: string | URL, extra: Named = {}): { url: URL; headers: Record<string, string> } {
  const url = new URL(given);
  const headers = { ...extra };
  if (url.username || url.password) {
    const password = percentDecoded(url.password);
    const login = Buffer.from(`${percentDecoded(url.username)}:${password}`).toString("base64");
    if (!hasAuthorization(headers)) headers.Authorization = `Basic ${login}`;
    rememberSecret(password);
    url.username = url.password = "";
  }
  for (const segment of url.pathname.split("/")) {
    if (KEY_IN_PATH.some((pattern) => pattern.test(segment))) rememberSecret(segment);
  }
  rememberSecretsIn(headers);
  return { url, headers };
}
