import { toJsonSchema } from "@topica/core/internal";
import type { ZodType } from "zod";
import { apiError } from "../routes/responses.ts";
import type { Route } from "./route.ts";

const MEANINGS: Record<string, string> = {
  202: "Stored, and under way.",
  204: "There is nothing more to stream.",
};

const content = (schemas: Record<string, ZodType>) =>
  Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema: toJsonSchema(schema) }]));

/** The OpenAPI 3.1 document of some routes, served below `base`. */
export function openApi(routes: readonly Route[], base: string, secured: boolean): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { route, operationId, summary, input, responses } of routes) {
    const [method, pattern] = route.split(" ") as [string, string];
    const inPath = [...pattern.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: { type: "string" },
    }));
    const inQuery = Object.entries(method === "GET" ? (input?.shape ?? {}) : {}).map(([name, schema]) => ({
      name,
      in: "query",
      schema: toJsonSchema(schema as ZodType),
    }));
    const answers = Object.entries(responses).map(([status, schemas]) => [
      status,
      { description: MEANINGS[status] ?? "Done.", ...(status !== "204" && { content: content(schemas) }) },
    ]);
    // An empty body counts as `{}`.
    const requestBody = input && {
      ...(!input.safeParse({}).success && { required: true }),
      content: content({ "application/json": input }),
    };
    const path = pattern.replace(/:(\w+)/g, "{$1}");
    paths[path] = {
      ...paths[path],
      [method.toLowerCase()]: {
        operationId,
        summary,
        parameters: [...inPath, ...inQuery],
        ...(method === "POST" && requestBody && { requestBody }),
        responses: { ...Object.fromEntries(answers), default: { $ref: "#/components/responses/Error" } },
      },
    };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Topica", version: "1" },
    servers: [{ url: base || "/" }],
    security: secured ? [{ token: [] }] : [],
    paths,
    components: {
      responses: {
        Error: {
          description: "Refused or failed. `code` says why.",
          content: content({ "application/json": apiError }),
        },
      },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}
