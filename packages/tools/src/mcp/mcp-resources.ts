import type { Tool as ServerTool } from "@modelcontextprotocol/client";
import type { ContentPart, Message } from "@topica/core";
import { quote } from "@topica/core/internal";
import type { McpConnection } from "./mcp-connection.ts";
import { joined, partOf, resourcePart } from "./mcp-results.ts";

/** Something that a server offers to be read, such as a file or a table's schema. */
export interface McpResource {
  /** If `isTemplate`, a URI template with places to fill in, such as `orders://{id}`. */
  readonly uri: string;
  readonly isTemplate: boolean;
  readonly name: string;
  readonly description?: string | undefined;
  readonly mimeType?: string | undefined;
}

/** A template for messages that a server offers. */
export interface McpPrompt {
  readonly name: string;
  readonly description?: string | undefined;
  readonly arguments: readonly {
    readonly name: string;
    readonly description?: string | undefined;
    readonly required?: boolean | undefined;
  }[];
}

type Signal = AbortSignal | undefined;
const METHOD_NOT_FOUND = -32601;

/** Many servers with resources implement only one of the two lists. */
function emptyIfMissing(error: unknown): undefined {
  if (Object(error).code !== METHOD_NOT_FOUND) throw error;
}

export function listResources(connection: McpConnection, signal: Signal): Promise<McpResource[]> {
  return connection.read("list its resources", signal, async (client, options) => {
    const fixed = await client.listResources(undefined, options).catch(emptyIfMissing);
    const templates = await client.listResourceTemplates(undefined, options).catch(emptyIfMissing);
    return [
      ...(fixed?.resources ?? []).map((resource) => ({ ...resource, isTemplate: false })),
      ...(templates?.resourceTemplates ?? []).map((each) => ({ ...each, uri: each.uriTemplate, isTemplate: true })),
    ].map(({ uri, isTemplate, name, description, mimeType }) => ({ uri, isTemplate, name, description, mimeType }));
  });
}

export function readResource(connection: McpConnection, uri: string, signal: Signal): Promise<string | ContentPart[]> {
  return connection.read(`read the resource ${quote(uri)}`, signal, async (client, options) => {
    const { contents } = await client.readResource({ uri }, options);
    // A resource such as a folder has several items, which need their URIs to be told apart.
    return joined(
      contents.map((item) => (contents.length > 1 ? partOf({ type: "resource", resource: item }) : resourcePart(item))),
    );
  });
}

export function listPrompts(connection: McpConnection, signal: Signal): Promise<McpPrompt[]> {
  return connection.read("list its prompts", signal, async (client, options) => {
    const { prompts } = await client.listPrompts(undefined, options);
    return prompts.map(({ name, description, arguments: declared = [] }) => ({
      name,
      description,
      arguments: declared,
    }));
  });
}

export function getPrompt(
  connection: McpConnection,
  prompt: { readonly name: string; readonly arguments: Record<string, string> },
  signal: Signal,
): Promise<Message[]> {
  return connection.read(`fill in the prompt ${quote(prompt.name)}`, signal, async (client, options) => {
    const { messages } = await client.getPrompt(prompt, options);
    return messages.map(({ role, content }) => ({ role, content: joined([partOf(content)]) }));
  });
}

/** A function of Topica's own, described like a server's tool so that `prefix` and `needsApproval` apply. */
export interface ResourceTool extends ServerTool {
  read(args: Record<string, unknown>, signal: AbortSignal): Promise<unknown>;
}

export function resourceTools(connection: McpConnection): ResourceTool[] {
  const annotations = { readOnlyHint: true };
  const uri = { type: "string", description: "A resource's URI, or a template with its places filled in." };
  return [
    {
      name: "list_resources",
      description: "List the resources that can be read, with their URIs or URI templates.",
      inputSchema: { type: "object" },
      annotations,
      read: (_args, signal) => listResources(connection, signal),
    },
    {
      name: "read_resource",
      description: "Read a resource by its URI.",
      inputSchema: { type: "object", properties: { uri }, required: ["uri"] },
      annotations,
      read: (args, signal) => readResource(connection, String(args.uri), signal),
    },
  ];
}
