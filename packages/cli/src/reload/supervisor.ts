import { type ChildProcess, fork } from "node:child_process";
import { relative, resolve } from "node:path";
import { messageOf } from "@topica/core/internal";
import { EXIT } from "../exit.ts";
import { inheritedEnv } from "../session/env-file.ts";
import { aside } from "../terminal/screen.ts";
import { oneLine } from "../terminal/text.ts";
import { FileWatcher } from "./file-watcher.ts";
import { PORT_VARIABLE, type Report } from "./messages.ts";

/** A process that is stuck in a loop handles no signal. This is longer than any other takes to stop. */
const KILL_AFTER_MS = 15_000;

/**
 * Runs this command again in a child process, and replaces that process when a file that it loaded changes. Node cannot
 * unload a module, and only a new process also ends the old code's timers, connections and MCP servers.
 */
export class Supervisor {
  private readonly watcher = new FileWatcher(
    (file) => this.reload(file),
    (error) => aside.line(oneLine(`Some changes will not reload: ${messageOf(error)}`)),
  );
  private server: { readonly child: ChildProcess; readonly exited: Promise<void> } | undefined;
  private port: number | undefined;
  private phase: "serving" | "reloading" | "closed" = "serving";
  private giveUp: (exitCode: number) => void = () => {};

  /** Resolves, to an exit code, only if the first process ends before it listens. After that, a failure awaits a fix. */
  run(files: readonly string[]): Promise<number> {
    for (const file of files) this.watcher.add(resolve(file));
    return new Promise((giveUp) => {
      this.giveUp = giveUp;
      this.start();
    });
  }

  async close(): Promise<void> {
    this.phase = "closed";
    this.watcher.close();
    await this.stop((child) => child.kill("SIGTERM"));
  }

  private start(): void {
    const [, script = "", ...args] = process.argv;
    // The child reads the file of variables itself, so that a change to it counts.
    const child = fork(script, args, { env: { ...inheritedEnv, [PORT_VARIABLE]: String(this.port ?? "") } });
    child.on("message", (report: Report) => {
      if ("loaded" in report) this.watcher.add(report.loaded);
      else this.port = report.listening;
    });
    const exited = new Promise<void>((done) => {
      child.once("exit", (code) => {
        this.server = undefined;
        if (this.phase === "serving") this.failed(code ?? EXIT.failed);
        done();
      });
    });
    this.server = { child, exited };
    this.watcher.watchesNeighbours = false;
  }

  private failed(exitCode: number): void {
    if (this.port === undefined || exitCode === EXIT.ok) {
      this.giveUp(exitCode);
      return;
    }
    this.watcher.watchesNeighbours = true;
    aside.line("The studio is down until the next change.");
  }

  private async reload(file: string): Promise<void> {
    // A process that has yet to start will load this change too.
    if (this.phase !== "serving") return;
    this.phase = "reloading";
    aside.line(oneLine(`${relative(".", file)} changed. Reloading.`));
    await this.stop((child) => child.connected && child.disconnect());
    if (this.phase !== "reloading") return;
    this.phase = "serving";
    this.start();
  }

  private async stop(ask: (child: ChildProcess) => unknown): Promise<void> {
    if (!this.server) return;
    const { child, exited } = this.server;
    const timer = setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS);
    ask(child);
    await exited;
    clearTimeout(timer);
  }
}
