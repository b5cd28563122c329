import { incompatibility } from "../control/compatibility.ts";
import type { RunLog } from "../control/run-log.ts";
import type { StoredRun } from "../store/contract.ts";
import type { Runnable } from "../tool/runnable.ts";
import { type Program, programOf } from "../workflow/program.ts";

const versionOf = ({ assistant, manifestId }: StoredRun) => `${manifestId} ${assistant}`;

/** What a worker can run: its assistants, and the children that their tools are known to run. */
export class AssistantRegistry {
  readonly names: readonly string[];
  readonly usesHistory: boolean;
  private readonly runnables: Set<Runnable>;
  private readonly lacking = new Set<string>();

  /** `report` hears once of each version of a workflow that this code cannot go on with. */
  constructor(
    assistants: readonly Runnable[],
    private readonly report: (error: unknown) => void,
  ) {
    this.runnables = new Set(assistants);
    for (const runnable of this.runnables) {
      for (const { options } of programOf(runnable).workflow.nodes.values()) {
        for (const child of options.command?.tool.children ?? []) this.runnables.add(child);
      }
    }
    this.names = [...new Set([...this.runnables].map(({ name }) => name))];
    this.usesHistory = [...this.runnables].some(({ usesHistory }) => usesHistory);
  }

  /** A child that shares its name with other code could be mistaken for it, so it stays with its parent. */
  readonly knows = (child: Runnable): boolean => this.runnables.has(child) && this.named(child.name).length === 1;

  /** Whether a run is of a version that was refused before, so that its log need not be read. */
  lacks(run: StoredRun): boolean {
    return this.lacking.has(versionOf(run));
  }

  /** The version that began the run if it is here, or else one that can go on with it. */
  async programFor(log: RunLog): Promise<Program | undefined> {
    const programs = this.named(log.run.assistant).map(programOf);
    const same = programs.find(({ workflow }) => workflow.stored.id === log.run.manifestId);
    if (same) return same;
    let refusal: unknown;
    for (const program of programs) {
      refusal = await incompatibility(log, program);
      if (!refusal) return program;
    }
    if (refusal && !this.lacks(log.run)) this.report(refusal);
    this.lacking.add(versionOf(log.run));
    return undefined;
  }

  private named(name: string): Runnable[] {
    return [...this.runnables].filter((each) => each.name === name);
  }
}
