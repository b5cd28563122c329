import { type ContentPart, FunctionCallTool, type LlmFunction, type Message } from "@topica/core";
import { McpConnection } from "./mcp-connection.ts";
import { functionsOf } from "./mcp-functions.ts";
import { checkMcpOptions, type McpToolOptions } from "./mcp-options.ts";
import {
  getPrompt,
  listPrompts,
  listResources,
  type McpPrompt,
  type McpResource,
  readResource,
} from "./mcp-resources.ts";

interface ReadOptions {
  readonly signal?: AbortSignal | undefined;
}

/**
 * An MCP client. It offers a server's tools to a model as functions, and each call is durable like any other.
 *
 * @example
 * import type { LLM } from "topica";
 * import { McpTool } from "topica/mcp";
 * import { ReActAgent } from "topica/patterns";
 *
 * declare const model: LLM;
 *
 * const files = await McpTool.connect({ command: "mcp-server-filesystem", args: ["./notes"] });
 * const agent = ReActAgent.builder().name("librarian").llm(model).function(files).build();
 */
export class McpTool extends FunctionCallTool {
  readonly #connection: McpConnection;

  private constructor(name: string, functions: readonly LlmFunction[], connection: McpConnection) {
    super({ name, type: "McpTool", functions });
    this.#connection = connection;
  }

  /** Starts or connects to a server, and lists its tools. */
  static async connect(options: McpToolOptions): Promise<McpTool> {
    checkMcpOptions(options);
    const connection = new McpConnection(options);
    try {
      return new McpTool(options.name ?? "mcp", await functionsOf(connection, options), connection);
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /** The server's resources and resource templates. A server without any returns an empty list. */
  listResources(options: ReadOptions = {}): Promise<McpResource[]> {
    return listResources(this.#connection, options.signal);
  }

  /** A resource as a message's content: text, or parts if it holds images or PDFs. */
  readResource(uri: string, options: ReadOptions = {}): Promise<string | ContentPart[]> {
    return readResource(this.#connection, uri, options.signal);
  }

  /** The server's prompts. A server without any returns an empty list. */
  listPrompts(options: ReadOptions = {}): Promise<McpPrompt[]> {
    return listPrompts(this.#connection, options.signal);
  }

  /**
   * One of the server's prompts, filled in, as messages.
   *
   * @example
   * import type { Assistant } from "topica";
   * import type { McpTool } from "topica/mcp";
   *
   * declare const server: McpTool;
   * declare const assistant: Assistant;
   *
   * await assistant.run(await server.getPrompt("review", { file: "main.ts" }));
   */
  getPrompt(name: string, args: Readonly<Record<string, string>> = {}, options: ReadOptions = {}): Promise<Message[]> {
    return getPrompt(this.#connection, { name, arguments: args }, options.signal);
  }

  /** Ends the session, and stops a server that `connect` started. Calls that are under way fail. */
  close(): Promise<void> {
    return this.#connection.close();
  }
}
