import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";

/** Editors save in several steps, and often several files. */
const QUIET_MS = 150;
const SOURCE = /\.([cm]?[jt]sx?|json)$/;

/** Watches files through their folders, since an editor may save by replacing a file, which ends a watch on it. */
export class FileWatcher {
  /** Also counts other source files in those folders, such as one that was imported before it existed. */
  watchesNeighbours = false;
  private readonly files = new Set<string>();
  private readonly folders = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly onChange: (file: string) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  add(file: string): void {
    this.files.add(file);
    const folder = dirname(file);
    if (this.folders.has(folder)) return;
    try {
      const watcher = watch(folder, (_, name) => name && this.changed(join(folder, name)));
      this.folders.set(folder, watcher.on("error", this.onError));
    } catch (error) {
      this.onError(error);
    }
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.folders.values()) watcher.close();
  }

  private changed(file: string): void {
    if (!this.files.has(file) && !(this.watchesNeighbours && SOURCE.test(file))) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.onChange(file), QUIET_MS);
  }
}
