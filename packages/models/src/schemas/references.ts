import { unescape as percentDecoded } from "node:querystring";
import { isRecord } from "@topica/core/internal";
import type { Json } from "../provider/json.ts";

/** What a `$ref` points to within its own schema. A reference to another document, or to nothing, has no target. */
export function targetOf(reference: unknown, root: Json): Json | undefined {
  if (typeof reference !== "string" || !/^#(\/|$)/.test(reference)) return undefined;
  let target: unknown = root;
  for (const step of reference.split("/").slice(1)) {
    const key = percentDecoded(step).replaceAll("~1", "/").replaceAll("~0", "~");
    target = Object.hasOwn(Object(target), key) ? (target as Json)[key] : undefined;
  }
  return isRecord(target) ? target : undefined;
}

/** Names the targets of a schema's references, since servers follow only those of the form `#/$defs/name`. */
export class Definitions {
  /** It grows while it is iterated, because one definition can refer to another. */
  readonly names = new Map<Json, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly root: Json) {}

  rewrite(reference: unknown): string | undefined {
    const target = targetOf(reference, this.root);
    if (!target) return undefined;
    if (!this.names.has(target)) {
      const wanted =
        String(reference)
          .replace(/^#$|.*\//s, "")
          .replace(/[^\w.-]/g, "_") || "root";
      const name = this.taken.has(wanted) ? `${wanted}_${this.taken.size}` : wanted;
      this.taken.add(name);
      this.names.set(target, name);
    }
    return `#/$defs/${this.names.get(target)}`;
  }
}
