import type { ZodType } from "zod";
import { Topic } from "./topic.ts";

/** The value that a node's `onError` topic receives when the node's last attempt has failed. */
export interface NodeError {
  readonly node: string;
  readonly error: { readonly name: string; readonly message: string; readonly code?: string };
  readonly input: unknown;
  readonly attempts: number;
}

/** As much of a schema as a topic uses. A real one would make importing core load zod. */
const nodeError = {
  safeParse(data: unknown) {
    const { node, error } = Object(data) as Partial<NodeError>;
    if (typeof node === "string" && typeof error?.message === "string") return { success: true, data };
    return { success: false, error: { issues: [{ path: [], message: "expected { node, error: { message } }" }] } };
  },
  toJSONSchema: () => ({ type: "object", required: ["node", "error", "attempts"] }),
} as unknown as ZodType<NodeError, NodeError>;

/** A topic for `onError`, which carries `NodeError`. */
export class ErrorTopic extends Topic<NodeError> {
  constructor(options: { readonly name: string; readonly condition?: (failure: NodeError) => boolean }) {
    super({ ...options, schema: nodeError });
  }
}
