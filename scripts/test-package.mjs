// A package's `test` task: runs the tests in the current folder, and leaves their report there for turbo to cache.
// Usage: node scripts/test-package.mjs [FOLDER] [VITEST FLAGS]
import { resolve, sep } from "node:path";
import { REPORT, runVitest } from "./test-runs.mjs";

const args = process.argv.slice(2);
const folder = args.length > 0 && !args[0].startsWith("-") ? resolve(args.shift()) : process.cwd() + sep;
process.exitCode = runVitest([folder, ...args], resolve(REPORT));
