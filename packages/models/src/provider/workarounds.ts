import type { ModelRequest } from "@topica/core";
import { digest } from "@topica/core/internal";

/** Another way to send the same call, for a server that refused the usual one. */
export type Workaround = "otherLimitName" | "noStreamUsage" | "plainParameters" | "outputByInstruction";

type Call = Pick<ModelRequest, "functions" | "output">;

const UNKNOWN_FIELD = /unsupported|not supported|unrecognized|unknown|unexpected|not permitted|not allowed|extra/i;
const ABOUT_SCHEMAS = /schema|grammar|function_?declarations|function\.parameters|too many states|initialize samplers/i;
const ABOUT_OUTPUT =
  /response_?(format|json_?schema|mime)|output_config|text\.format|structured output|json.mode|compiled grammar|too complex/i;
const MAX_REMEMBERED = 1000;

/** The workaround that a server's refusal calls for. */
export function workaroundFor(explanation: string, { functions, output }: Call, tried: ReadonlySet<Workaround>) {
  const aboutOutput = output !== undefined && ABOUT_OUTPUT.test(explanation);
  const aboutSchemas = ABOUT_SCHEMAS.test(explanation);
  const candidates: [Workaround, boolean][] = [
    ["otherLimitName", /max_(completion_)?tokens/.test(explanation) && UNKNOWN_FIELD.test(explanation)],
    ["noStreamUsage", /stream_options/.test(explanation)],
    ["outputByInstruction", aboutOutput],
    ["plainParameters", functions.length > 0 && aboutSchemas],
    ["outputByInstruction", output !== undefined && aboutSchemas],
  ];
  return candidates.find(([workaround, applies]) => applies && !tried.has(workaround))?.[0];
}

/** Remembers the workarounds that a server needed, so that only the first such call costs a refused request. */
export class KnownWorkarounds {
  readonly #byCall = new Map<string, ReadonlySet<Workaround>>();

  get(call: Call): Set<Workaround> {
    return new Set(this.#byCall.size > 0 ? this.#byCall.get(keyOf(call)) : []);
  }

  set(call: Call, workarounds: ReadonlySet<Workaround>): void {
    if (workarounds.size === 0) return;
    if (this.#byCall.size >= MAX_REMEMBERED) this.#byCall.clear();
    this.#byCall.set(keyOf(call), workarounds);
  }
}

/** Calls with other schemas may not need them. */
const keyOf = ({ functions, output }: Call) => digest(JSON.stringify([functions, output]));
