import { JsonReporter } from "vitest/node";

/** Vitest's JSON report in a file of its own, which leaves `--reporter` and `--outputFile` free for the caller. */
export default class extends JsonReporter {
  constructor() {
    super({ outputFile: process.env.TEST_REPORT_FILE });
  }
}
