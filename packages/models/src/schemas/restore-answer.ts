import { isRecord } from "@topica/core/internal";
import { jsonIn } from "@topica/core/runtime";
import { allowsNull, type Schema, variantsOf } from "./output-schema.ts";

/** The way back from `asObjectSchema` and `toStrict`. Text that needs no change, or is no JSON, stays as it is. */
export function restoreAnswer(text: string, schema: Schema): string {
  const found = jsonIn(text);
  if (found.problem !== undefined) return text;
  const { value } = found;
  const wrapped = schema.type !== "object" && isRecord(value) && Object.keys(value).join() === "value";
  const restored = JSON.stringify(withoutFillers(wrapped ? value.value : value, schema, schema));
  return restored === JSON.stringify(value) ? text : restored;
}

function withoutFillers(value: unknown, schema: Schema, root: Schema): unknown {
  const variants = variantsOf(schema, root);
  if (Array.isArray(value)) {
    const items = { anyOf: variants.flatMap((variant) => (variant.items ? [variant.items] : [])) };
    return value.map((item) => withoutFillers(item, items, root));
  }
  if (!isRecord(value)) return value;
  const score = ({ properties = {}, required = [] }: Schema) =>
    Object.entries(properties).some(([name, own]) => "const" in own && (value[name] ?? own.const) !== own.const)
      ? -Infinity
      : Object.keys(value).filter((name) => name in properties).length -
        required.filter((name) => !(name in value)).length;
  const [best] = variants.filter(({ properties }) => properties).sort((a, b) => score(b) - score(a));
  const entries = Object.entries(value).flatMap(([name, item]) => {
    const own = best?.properties && Object.hasOwn(best.properties, name) ? best.properties[name] : undefined;
    if (!own) return [[name, item]];
    const isFiller = item === null && !best?.required?.includes(name) && !allowsNull(own, root);
    return isFiller ? [] : [[name, withoutFillers(item, own, root)]];
  });
  return Object.fromEntries(entries);
}
