import type { Redis } from "ioredis";

/** How a server's keys are spread. */
export interface Layout {
  /** Whether keys are divided into slots, so that one script can use only the keys of one slot. */
  readonly hasSlots: boolean;
  /** The nodes of a cluster, to which a client connects itself. A server that has all slots behind it lists none. */
  readonly nodes: readonly { readonly host: string | undefined; readonly port: number }[];
}

export const UNDIVIDED: Layout = { hasSlots: false, nodes: [] };

/** Finds the layout by trying, because a proxy in front of shards says in `INFO` that it is no cluster. */
export async function findLayout(server: Redis, keyPrefix: string): Promise<Layout> {
  const keysOfTwoSlots = [`${keyPrefix}:{a}`, `${keyPrefix}:{b}`];
  const answer = await server.eval("return 1", 2, ...keysOfTwoSlots).catch(refusalOf);
  if (!/CROSSSLOT|CLUSTERDOWN|MOVED/.test(String(answer))) return UNDIVIDED;
  const ranges = await server.cluster("SLOTS").catch(refusalOf);
  if (typeof ranges === "string") return { hasSlots: true, nodes: [] };
  // A node that does not know its own address leaves it empty.
  const nodes = ranges.flatMap(([, , ...holders]) =>
    holders.map(([host, port]) => ({ host: host || server.options.host, port })),
  );
  return { hasSlots: true, nodes };
}

/** The text with which the server refused a command. Any other error is thrown again. */
function refusalOf(error: unknown): string {
  if (error instanceof Error && error.name === "ReplyError") return error.message;
  throw error;
}
