import type { ElicitRequestFormParams, ElicitResult } from "@modelcontextprotocol/server";
import { TopicaError, textOf, type Wait } from "@topica/core";
import { isMessages, isRecord, type JsonSchema, messageOf, parseInputJson, toPlainJson } from "@topica/core/internal";
import type { Sdk } from "./sdk.ts";

/** A wait as a form, and the way back from what the user did with it. */
export interface Elicitation {
  readonly form: Pick<ElicitRequestFormParams, "message" | "requestedSchema">;
  /** The wait's answer, or `undefined` if the user has refused a question. Throws if a field cannot be read. */
  answerFrom(response: { readonly action: ElicitResult["action"]; readonly content?: Fields }): unknown;
}

type Form = ElicitRequestFormParams["requestedSchema"];
type Fields = Record<string, unknown>;

const APPROVAL_FORM: Form = {
  type: "object",
  properties: {
    approved: { type: "boolean", title: "Approve" },
    reason: { type: "string", title: "Reason", description: "If you decline, the assistant is told this." },
  },
  required: ["approved"],
};

/** The elicitation for a question or an approval. No other wait is for a person. */
export function elicitationOf(sdk: Sdk, { kind, data, schema }: Wait): Elicitation | undefined {
  if (kind === "approval") {
    const { name, arguments: args } = Object(data);
    return {
      form: { message: `Allow this call of ${name}?\n${toPlainJson(args ?? {}, 2)}`, requestedSchema: APPROVAL_FORM },
      answerFrom: ({ action, content }) =>
        action === "accept"
          ? { approved: content?.approved, reason: content?.reason || undefined }
          : { approved: false },
    };
  }
  if (kind !== "question") return undefined;

  // The question may be another MCP server's, which an `McpTool` passes on. Its answer is that server's too.
  const relayed = relayedFormOf(data, schema);
  if (relayed) {
    const { requestedSchema, read } = formFor(sdk, relayed);
    return {
      form: { message: Object(data).message, requestedSchema },
      answerFrom: ({ action, content = {} }) => (action === "accept" ? { action, content: read(content) } : { action }),
    };
  }

  const isObject = schema?.type === "object" && isRecord(schema.properties) && !schema.$defs;
  const answer = schema ?? { type: "string" };
  const { requestedSchema, read } = formFor(sdk, isObject ? answer : { properties: { answer }, required: ["answer"] });
  const message = typeof data === "string" ? data : isMessages(data) ? textOf(data) : toPlainJson(data ?? null, 2);
  return {
    form: { message, requestedSchema },
    answerFrom({ action, content = {} }) {
      if (action !== "accept") return undefined;
      return isObject ? read(content) : read(content).answer;
    },
  };
}

function relayedFormOf(data: unknown, schema: JsonSchema | undefined): JsonSchema | undefined {
  if (!isRecord(data) || typeof data.tool !== "string" || typeof data.message !== "string") return undefined;
  const accepted = Object(Array.isArray(schema?.anyOf) && schema.anyOf[0]).properties;
  return accepted?.action && isRecord(accepted.content) ? accepted.content : undefined;
}

/** A form has only flat fields: text, numbers, booleans and choices. Any other field is typed as JSON. */
function formFor(sdk: Sdk, schema: JsonSchema): { requestedSchema: Form; read(content: Fields): Fields } {
  const jsonFields = new Set<string>();
  const fields = Object.entries(Object(schema.properties) as Record<string, JsonSchema>).map(([name, field]) => {
    // A format that forms lack, such as "uuid", is still checked when the answer arrives.
    const { format: _, ...plain } = field;
    const fitting = [field, plain].find((each) => sdk.isSpecType.PrimitiveSchemaDefinition(each));
    if (fitting) return [name, fitting];
    jsonFields.add(name);
    return [name, { type: "string", description: `JSON that fits this schema: ${JSON.stringify(field)}` }];
  });
  const required = Array.isArray(schema.required) ? schema.required : [];
  const readField = ([name, value]: [string, unknown]): [string, unknown][] => {
    if (!jsonFields.has(name) || typeof value !== "string") return [[name, value]];
    try {
      return value.trim() === "" ? [] : [[name, parseInputJson(value)]];
    } catch (error) {
      throw new TopicaError("INVALID_VALUE", `The field "${name}" takes JSON: ${messageOf(error)}`);
    }
  };
  return {
    requestedSchema: { type: "object", properties: Object.fromEntries(fields), required },
    read(content) {
      const values = Object.fromEntries(Object.entries(content).flatMap(readField));
      const missing = required.find((name) => values[name] === undefined);
      if (missing !== undefined) throw new TopicaError("INVALID_VALUE", `The field "${missing}" is missing.`);
      return values;
    },
  };
}
