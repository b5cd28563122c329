import { InvalidArgumentError, Option } from "commander";

/** The options that several verbs have, and how their values are read. */

const UNITS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
const STATUSES = ["queued", "running", "waiting", "completed", "stalled", "failed", "cancelled"];

export const whole =
  (min: number, max = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };

export function decimal(text: string): number {
  if (/^-?(\d+|\d*\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a number, such as 3, 0.5 or -1.");
}

/** An age, or a date in the one form that means the same everywhere. */
export function time(text: string): Date {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([smhdw])$/.exec(text) ?? [];
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ]\d\d:)/.exec(text)?.[0];
  const date = new Date(amount ? Date.now() - Number(amount) * (UNITS[unit] as number) : day ? text : Number.NaN);
  // `Date` takes 30 February for a day in March.
  if (!Number.isNaN(date.getTime()) && (!day || new Date(day).toJSON()?.startsWith(day))) return date;
  throw new InvalidArgumentError("Expected an age such as 90m, 12h or 30d, or a date such as 2026-01-31.");
}

export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function statuses(text: string, earlier: string[] = []): string[] {
  const given = text.split(",").map((each) => each.trim());
  if (given.every((each) => STATUSES.includes(each))) return [...earlier, ...given];
  throw new InvalidArgumentError(`Expected one or more of ${STATUSES.join(", ")}.`);
}

export const option = (flags: string, help: string, parse?: (text: string, earlier: never) => unknown): Option =>
  parse ? new Option(flags, help).argParser(parse as never) : new Option(flags, help);

export const json = () => option("--json", "print JSON");
export const assistant = () => option("-a, --assistant <name>", "use this one of the module's assistants");
export const withModule = () => option("-m, --module <module>", "continue the run here, with this module's code");

export const whenBusy = () =>
  option("--when-busy <policy>", "what to do if another turn is under way (default: the assistant's)").choices([
    "overlap",
    "queue",
    "reject",
    "interrupt",
    "steer",
  ]);

export const following = () => [
  option("--ask", "read answers from standard input, even if it is no terminal"),
  option("--no-ask", "never ask: exit with 3 when the run waits"),
  option("-q, --quiet", "show no progress"),
  json(),
];

export const paging = () => [
  option("-n, --limit <number>", "how many (default: 50)", whole(1, 1000)),
  option("--cursor <cursor>", "go on from an earlier page"),
];

export const filters = () => [
  option("-a, --assistant <name>", "only this assistant's runs"),
  option("-c, --conversation <id>", "only this conversation's"),
  option("--user <id>", "only this user's"),
  option("--since <time>", "begun since an age (12h) or a date (2026-01-31)", time),
  option("--until <time>", "begun before an age or a date", time),
  json(),
];

export const listening = () => [
  option("-p, --port <number>", "the port; 0 takes a free one (default: 4747)", whole(0, 65_535)),
  option("--host <address>", "the address; any but loopback needs a token (default: 127.0.0.1)"),
  option("--token <token>", "the bearer token that callers must send (default: $TOPICA_TOKEN)"),
];

export const concurrency = () => option("--concurrency <number>", "how many queued runs to drive at once", whole(1));

export const noWorker = () => option("--no-worker", "do not take up queued and abandoned runs");

export const hosting = () => [
  ...listening(),
  assistant(),
  option("--origin <origin>", "let pages of this origin call the API; may be repeated", repeated),
  option("--max-runs <number>", "how many runs callers may have under way (default: 1000)", whole(1)),
  option("--mcp", "also offer the assistants to MCP clients, at /api/mcp"),
  noWorker(),
  concurrency(),
];

function amount(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a number such as 2.50.");
}

function threshold(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, least] = /^(.+)=(-?\d*\.?\d+)$/.exec(text) ?? [];
  if (name !== undefined) return { ...earlier, [name]: Number(least) };
  throw new InvalidArgumentError("Expected a scorer's name and its lowest mean, such as judge=0.8.");
}

export const reporting = () => [
  assistant(),
  option("--min <name=score>", "fail if this scorer's mean is lower; may be repeated", threshold),
  option("--max-failed <number>", "how many cases may fail (default: 0)", whole(0)),
  option("--max-cost <usd>", "stop calling models at this cost", amount),
  option("--max-tokens <number>", "stop calling models at this many tokens", whole(0)),
  option("--max-calls <number>", "stop calling models after this many calls", whole(0)),
  option("--concurrency <number>", "how many cases to run at once (default: 4)", whole(1)),
  option("-o, --output <file>", "also write the whole report to this file, as JSON"),
  option("-q, --quiet", "show no progress"),
  json(),
];
