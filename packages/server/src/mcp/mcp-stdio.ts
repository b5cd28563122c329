import type { Readable, Writable } from "node:stream";
import { errorReporterOf } from "@topica/core/runtime";
import type { ServerOptions } from "../options.ts";
import { Rights } from "../rights/rights.ts";
import { RunCommands } from "../run-commands.ts";
import { Service } from "../service.ts";
import { createMcpServer } from "./mcp-server.ts";
import { loadSdk } from "./sdk.ts";
import { checkToolNames } from "./tools.ts";

interface StdioOptions extends Pick<ServerOptions, "assistants" | "container"> {
  /** Whose runs the calls start. Whoever starts the process has its store, so there are no other rights to check. */
  readonly userId?: string | undefined;
  readonly input: Readable;
  readonly output: Writable;
}

/** Serves assistants to one MCP client over a pair of streams. `ended` resolves when the client has gone. */
export async function serveMcpOverStdio({ userId, input, output, ...options }: StdioOptions) {
  const sdk = await loadSdk();
  const { serveStdio, StdioServerTransport } = await import("@modelcontextprotocol/server/stdio");
  const service = new Service(options);
  checkToolNames(service.assistants.values());
  const rights = new Rights({ userId });
  const caller = { service, rights, commands: new RunCommands(service, rights) };

  let isClosing = false;
  const transport = new StdioServerTransport(input, output, { maxBufferSize: service.maxBodyBytes });
  const connection = serveStdio(() => createMcpServer(sdk, caller, { isClosing: () => isClosing }), {
    transport,
    onerror: errorReporterOf(service.container),
  });
  // The transport also closes itself, at the end of its input and after a message that is too large.
  const ended = new Promise<void>((resolve) => {
    const { onclose } = transport;
    transport.onclose = () => {
      isClosing = true;
      onclose?.();
      resolve();
    };
  });
  const close = () => {
    isClosing = true;
    return connection.close();
  };
  return { ended, close };
}
