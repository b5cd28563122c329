import { aside } from "./screen.ts";

const WIDTH = 30;

/** Shows how many cases are done: as a bar on a terminal, and otherwise as a line for each tenth. */
export function showProgressBar({ done, total }: { readonly done: number; readonly total: number }): void {
  const share = (count: number, parts: number) => Math.floor((count * parts) / total);
  if (done === total) {
    if (aside.isLive) aside.stream.write("\r\u001b[K");
  } else if (aside.isLive) {
    aside.stream.write(`\r${"█".repeat(share(done, WIDTH)).padEnd(WIDTH, "░")} ${done}/${total}\u001b[K`);
  } else if (done > 0 && share(done, 10) > share(done - 1, 10)) {
    aside.line(`${done} of ${total} cases`);
  }
}
