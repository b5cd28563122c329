import type { RunInfo } from "@topica/core";
import type { Call } from "../http/route.ts";
import type { Subject } from "../rights/caller.ts";

/** What several routes are about. */

/** The run that the path names. */
export async function theRun({ service, rights, param }: Call): Promise<{ run: RunInfo }> {
  return { run: await service.find(rights, param("id")) };
}

/** The conversation that the path names. */
export const theConversation = ({ param }: Call): { conversationId: string } => ({ conversationId: param("id") });

/** The runs that the query's filters leave. */
export function theFilters({ input }: Call<Pick<Subject, "assistant" | "conversationId">>): Subject {
  return { assistant: input.assistant, conversationId: input.conversationId };
}

/** The server as a whole. */
export const theServer = (): Subject => ({});
