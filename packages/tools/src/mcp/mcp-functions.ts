import type { Progress, Tool as ServerTool } from "@modelcontextprotocol/client";
import { type LlmFunction, llmFunction, type NodeContext } from "@topica/core";
import { digest, quote, refuseDefinition } from "@topica/core/internal";
import type { McpConnection } from "./mcp-connection.ts";
import { callWithQuestions } from "./mcp-elicitation.ts";
import type { McpToolOptions } from "./mcp-options.ts";
import { type ResourceTool, resourceTools } from "./mcp-resources.ts";
import { contentOf } from "./mcp-results.ts";
import { inputSchemaOf } from "./mcp-schemas.ts";

const MAX_NAME = 64;
const PROGRESS_EVERY_MS = 1000;

/** The server's tools as functions for a model. */
export async function functionsOf(connection: McpConnection, options: McpToolOptions): Promise<LlmFunction[]> {
  const { prefix = "", tools: chosen, needsApproval = false, approvalDeadlineMs } = options;
  const readers = options.resources ? resourceTools(connection) : [];
  // If the server has a tool of a reader's name, it comes later and wins.
  const tools: (ServerTool & Partial<ResourceTool>)[] = [...readers, ...(await connection.tools())];
  const all = new Map(tools.map((tool) => [tool.name, tool]));
  // A misspelt name must not leave a tool unguarded.
  const unknown = [...(chosen ?? []), ...(typeof needsApproval === "object" ? needsApproval : [])].filter(
    (name) => !all.has(name),
  );
  const offered = `It has: ${[...all.keys()].join(", ")}.`;
  refuseDefinition("An McpTool", [
    ...unknown.map((name) => `The server has no tool named ${quote(name)}. ${offered}`),
    ...(options.resources && !(await connection.hasResources())
      ? ["The server has no resources. Remove that option."]
      : []),
  ]);

  const wanted = [...all.values()].filter(({ name, read }) => read || (chosen?.includes(name) ?? true));
  // A tool that runs only as a task cannot be called the ordinary way.
  const callable = wanted.filter(({ execution }) => execution?.taskSupport !== "required");
  const names = functionNames(callable.map(({ name }) => prefix + name));
  return callable.map((tool, at) => {
    return llmFunction({
      name: names[at] as string,
      description: tool.description ?? tool.title ?? "",
      parameters: { properties: {}, ...inputSchemaOf(tool.inputSchema) },
      needsApproval: approvalOf(tool, needsApproval),
      approvalDeadlineMs,
      execute: async (args, ctx) => {
        if (tool.read) return tool.read(args, ctx.signal);
        const params = { name: tool.name, arguments: args, _meta: { "topica/idempotencyKey": ctx.idempotencyKey } };
        const onprogress = progressLog(tool.name, ctx);
        if (!options.elicitation) return contentOf(await connection.call(params, { signal: ctx.signal, onprogress }));
        return callWithQuestions({ connection, params, onprogress, deadlineMs: options.elicitationDeadlineMs }, ctx);
      },
    });
  });
}

/** MCP allows names that models do not. One that is too long or would clash ends in a digest of the real name. */
function functionNames(names: readonly string[]): string[] {
  const plain = names.map((name) => name.replace(/[^\w-]/g, "_"));
  return names.map((name, at) => {
    const safe = plain[at] as string;
    const clashes = safe !== name && plain.indexOf(safe) !== plain.lastIndexOf(safe);
    return safe && safe.length <= MAX_NAME && !clashes
      ? safe
      : `${safe.slice(0, MAX_NAME - 9)}_${digest(name).slice(0, 8)}`;
  });
}

function approvalOf({ name, annotations = {} }: ServerTool, rule: NonNullable<McpToolOptions["needsApproval"]>) {
  if (typeof rule === "function")
    return (args: Record<string, unknown>) => rule({ name, arguments: args, annotations });
  return typeof rule === "object" ? rule.includes(name) : rule;
}

/** A server may report many times a second, and each report would be an event. */
function progressLog(tool: string, ctx: NodeContext): (report: Progress) => void {
  let last = Number.NEGATIVE_INFINITY;
  return ({ progress, total, message }) => {
    if (performance.now() - last < PROGRESS_EVERY_MS) return;
    last = performance.now();
    ctx.log(`${tool}: ${message ?? [progress, ...(total === undefined ? [] : [total])].join(" of ")}`, {
      progress,
      total,
    });
  };
}
