// The other files here are programs that a job starts. Each imports only what a user's program would.
import { join } from "node:path";

export const pathOf = (program: string): string => join(process.argv[1] as string, "..", `${program}.js`);

/** When this job is profiled, the flags that give its program a profile of its own. */
export const profileFlags = (): string[] =>
  process.execArgv
    .filter((flag) => flag.startsWith("--cpu-prof"))
    .map((flag) => flag.replace(/\.cpuprofile$/, "-program.cpuprofile"));
