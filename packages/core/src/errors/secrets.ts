const MASK = "***";
const SECRET_KEY =
  /(api[-_]?key|secret|password|authorization|credentials?|(^|[-_]|access|auth|session)token|cookie)$/i;
const URL_PASSWORD = /\b([a-z][a-z0-9+.-]{0,20}:\/\/[^\s:/@]{0,200}:)[^\s/]{1,500}@/gi;
/** How the name of a secret ends, as in `access_token` or `X-Api-Key`. */
const NAME = "(?:token|secret|password|passwd|passphrase|pwd|(?:api|access|account|private|secret)[-_]?key)";
const URL_SECRET = new RegExp(`([?&](?:key|sig|[\\w-]{0,40}(?:${NAME}|signature|credential))=)[^\\s&"']+`, "gi");
/** `password=abc` or `password="a b"`, as in a form, a connection string or an environment. */
const ASSIGNED = new RegExp(`(${NAME}=)(?:(\\\\?["'])[^"'\\\\\\n]+|[^\\s&;"'\\\\=][^\\s&;"'\\\\]*)`, "gi");
/** `access_token%3Dabc`, as in a URL that is a parameter of another. It ends at an encoded `&`. */
const ENCODED = new RegExp(`(${NAME}%(?:25)?3D)(?:(?!%(?:25)?26)[^\\s&"'\\\\])+`, "gi");
/** `"password": "abc"` as in JSON, also inside a JSON string, and `password: 'abc'` as Node prints an object. */
const FIELD = new RegExp(`((?<!Unexpected )${NAME}(?:\\\\?["'])?: ?\\\\?["'])[^"'\\\\\\n]+`, "gi");
/** `Bearer abc123`, `Authorization: Basic abc123`, `x-api-key: abc123` or `Cookie: id=abc123`. */
const HEADER = new RegExp(
  `(\\bBearer +|(?:authorization|cookie|${NAME})(?:\\\\?["']: ?\\\\?["']|: ?["']?)(?:(?:Basic|Bearer|Token) +)?)` +
    "([\\w~+/=-](?:[\\w.~+/=%:-]*[\\w~+/=-])?)",
  "gi",
);
/** What follows such a name in a sentence or as a number: "the bearer of bad news", "at apiKey: expected a string". */
const ORDINARY = /^(?:[A-Z]?[a-z]{1,14}|\d{1,3})$/;
const MIN_SECRET_LENGTH = 8;
const MAX_SECRETS = 10_000;

const known = new Set<string>();

/** Marks a key or password, so that it is masked wherever an error or a manifest would repeat it. */
export function rememberSecret(secret: string | undefined): void {
  // Placeholders such as "ollama" would mask ordinary words.
  if (!secret || secret.length < MIN_SECRET_LENGTH) return;
  known.delete(secret);
  known.add(secret);
  if (known.size > MAX_SECRETS) known.delete(known.values().next().value as string);
}

/** The text of an error, a log line or a span, without known secrets and without anything written like a credential. */
export function scrub(text: string): string {
  return scrubSetting(text)
    .replace(ASSIGNED, `$1$2${MASK}`)
    .replace(ENCODED, `$1${MASK}`)
    .replace(FIELD, `$1${MASK}`)
    .replace(HEADER, (whole, name: string, value: string) => (ORDINARY.test(value) ? whole : name + MASK));
}

/**
 * The text without known secrets and without credentials in URLs. Settings get no more than this, because cache keys
 * are made from them: two prompts that only look as if they held a credential must stay different.
 */
function scrubSetting(text: string): string {
  let clean = text.replace(URL_PASSWORD, `$1${MASK}@`).replace(URL_SECRET, `$1${MASK}`);
  // The longest goes first, because one secret can contain another.
  const found = [...known].filter((secret) => clean.includes(secret)).sort((a, b) => b.length - a.length);
  for (const secret of found) clean = clean.replaceAll(secret, MASK);
  return clean;
}

/** A JSON copy of a component's settings with every secret masked. */
export function maskSecrets<T>(settings: T): T {
  return JSON.parse(
    JSON.stringify(settings, (key, value: unknown) => {
      if (typeof value === "bigint") return value.toString();
      if (typeof value !== "string") return value;
      return SECRET_KEY.test(key) ? MASK : scrubSetting(value);
    }),
  ) as T;
}
