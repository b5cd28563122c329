import type { CallToolResult, InputRequests, InputRequiredResult } from "@modelcontextprotocol/server";
import { type Assistant, type RunInfo, TopicaError, type Wait } from "@topica/core";
import { messageOf, quote } from "@topica/core/internal";
import { attachRun, settingsOf } from "@topica/core/runtime";
import type { Call } from "../http/route.ts";
import { actionToAnswer } from "../rights/rights.ts";
import { FULL_VIEW } from "../rights/views.ts";
import { type AnyRun, waitForEnd } from "../streams/narrate.ts";
import { elicitationOf } from "./elicitations.ts";
import { type ReportProgress, reportProgress } from "./progress.ts";
import type { Sdk } from "./sdk.ts";
import { inputOf, toolResultOf } from "./tools.ts";

/** Who is calling, and what they may do. */
export type McpCaller = Pick<Call, "service" | "rights" | "commands">;

/**
 * One request of a tool call. The first starts a run. If the run then waits for a person, the request ends with forms
 * and the run's id, and the client sends another with the responses. The server keeps nothing in between.
 */
export interface Round {
  readonly args: Record<string, unknown> | undefined;
  /** Set after the first round. It comes from the client, so it proves nothing. */
  readonly runId: string | undefined;
  /** By the id of the wait. */
  readonly responses: Record<string, unknown> | undefined;
  readonly showsForms: boolean;
  readonly report: ReportProgress | undefined;
  /** Aborts when nobody is left to read the result. */
  readonly signal: AbortSignal;
  /** Whether that was the client's wish, and not the end of the server or of a connection. */
  isCancelled(): boolean;
}

export type RoundResult = CallToolResult | InputRequiredResult;

/** Serves one round. */
export class ToolCall {
  /** Why an answer was refused, by the id of its wait. The user is asked again. */
  private readonly problems = new Map<string, string>();
  /** The user closed a form without deciding, so the run is left waiting. */
  private isDismissed = false;

  constructor(
    private readonly sdk: Sdk,
    private readonly caller: McpCaller,
    private readonly assistant: Assistant,
    private readonly round: Round,
  ) {}

  async serve(): Promise<RoundResult> {
    const { service, rights, commands } = this.caller;
    const { assistant, round } = this;
    if (round.runId === undefined) {
      const run = await commands.start(assistant.name, inputOf(assistant, round.args), {});
      return this.follow(run, await service.find(rights, run.assistantRequestId), 0);
    }
    const info = await service.find(rights, round.runId);
    await rights.require("chat", { run: info });
    if (info.assistant !== assistant.name)
      throw new TopicaError("INVALID_ARGUMENT", `Run ${quote(round.runId)} was not started by this tool.`);
    // A wait that has been answered elsewhere is no longer among these, so a repeated round does no harm.
    for (const wait of (await service.skim(info)).result().waiting) await this.answer(info, wait);
    return this.follow(attachRun(service.container, round.runId), info, info.eventCount);
  }

  private async answer(run: RunInfo, wait: Wait): Promise<void> {
    const { sdk, caller, round } = this;
    const response = sdk.inputResponse(round.responses, wait.id);
    const elicitation = elicitationOf(sdk, wait);
    if (!elicitation || response.kind !== "elicit") return;
    if (response.action === "cancel") {
      this.isDismissed = true;
      return;
    }
    try {
      const value = elicitation.answerFrom(response);
      // Without its answer, the run cannot continue.
      await (value === undefined ? caller.commands.cancel(run) : caller.commands.answer(run, wait, value));
    } catch (error) {
      const code = error instanceof TopicaError && error.code;
      if (code === "INVALID_VALUE") this.problems.set(wait.id, messageOf(error));
      else if (code !== "WAIT_CONFLICT" && code !== "RUN_CANCELLED") throw error;
    }
  }

  private async follow(run: AnyRun, info: RunInfo, after: number): Promise<RoundResult> {
    const { report, signal } = this.round;
    const view = await this.caller.rights.viewOf(info);
    const stopReporting = report && reportProgress(run, after, view === FULL_VIEW, report);
    const end = await waitForEnd(run, signal).finally(stopReporting);
    if (!end) {
      if (this.round.isCancelled()) await this.caller.commands.cancel(info);
      return { content: [], isError: true };
    }
    const { result, error } = view.event(end);
    const inputRequests = result.status === "waiting" ? await this.formsFor(info, result.waiting) : {};
    if (Object.keys(inputRequests).length === 0) return toolResultOf(result, error);
    return this.sdk.inputRequired({ inputRequests, requestState: info.assistantRequestId });
  }

  /** The user is asked only what they may answer, and what can still be answered. */
  private async formsFor(run: RunInfo, waits: readonly Wait[]): Promise<InputRequests> {
    if (!this.round.showsForms || this.isDismissed) return {};
    const { service, rights } = this.caller;
    const now = settingsOf(service.container).clock.now();
    const requests: InputRequests = {};
    for (const wait of waits) {
      const form = elicitationOf(this.sdk, wait)?.form;
      const isOverdue = wait.dueAt !== undefined && Date.parse(wait.dueAt) <= now;
      if (!form || isOverdue || !(await rights.allows(actionToAnswer(wait), { run, wait }))) continue;
      const message = [form.message, this.problems.get(wait.id)].filter(Boolean).join("\n\n");
      requests[wait.id] = this.sdk.inputRequired.elicit({ ...form, message });
    }
    return requests;
  }
}
