import { isRecord, messageOf, refuseDefinition } from "@topica/core/internal";

type Validated =
  { readonly success: true; readonly value: unknown } | { readonly success: false; readonly error: unknown };

/** What the AI SDK's `jsonSchema` and `zodSchema` return. */
interface AiSchema {
  readonly jsonSchema: unknown;
  readonly validate?: (value: unknown) => Validated | PromiseLike<Validated>;
}

/** A tool's `inputSchema`, in any form that the AI SDK takes, as the `parameters` of a function. */
export function toParameters(inputSchema: unknown, subject: string): unknown {
  if (inputSchema === undefined) return undefined;
  const standard = Object(inputSchema)["~standard"];
  if (standard) {
    // Zod 3 and zod/mini cannot write JSON Schema themselves.
    const needsWrapping = standard.vendor === "zod" && !standard.jsonSchema;
    refuseDefinition(subject, needsWrapping ? ['Wrap its inputSchema in zodSchema(…) from "ai", or use zod 4.'] : []);
    return inputSchema;
  }
  const { jsonSchema, validate }: AiSchema = Object(typeof inputSchema === "function" ? inputSchema() : inputSchema);
  const isReady = isRecord(jsonSchema) && !("then" in jsonSchema);
  refuseDefinition(
    subject,
    isReady ? [] : ["Its inputSchema must be a schema, or jsonSchema(…) of one that is not a promise."],
  );
  const { $schema: _dialect, ...json } = jsonSchema as Record<string, unknown>;
  // The AI SDK would check nothing here, and Topica checks the JSON Schema.
  if (!validate) return json;
  return {
    "~standard": {
      vendor: "ai",
      jsonSchema: { input: () => json },
      async validate(value: unknown) {
        const result = await validate(value);
        if (result.success) return { value: result.value };
        return { issues: Object(result.error).issues ?? [{ message: messageOf(result.error) }] };
      },
    },
  };
}
