import type { TopicaEvent } from "@topica/core";
import type { Screen } from "./screen.ts";
import { duration, oneLine } from "./text.ts";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 80;
const MAX_ROWS = 12;

/** How each node is doing: rows that are redrawn on a terminal, and otherwise a line for each step that ends. */
export class Progress {
  private readonly nodes = new Map<string, { running: number; done: number; failed: number }>();
  private readonly started = new Map<string | undefined, number>();
  private readonly timer: NodeJS.Timeout | undefined;
  private rows = 0;
  /** While text is streaming, the cursor belongs to it. */
  paused = false;

  constructor(
    private readonly screen: Screen,
    live = screen.isLive,
  ) {
    this.timer = live ? setInterval(() => this.draw(), FRAME_MS).unref() : undefined;
  }

  hear(event: TopicaEvent): void {
    if (event.eventType !== "NodeInvoke" && event.eventType !== "NodeRespond" && event.eventType !== "NodeFailed")
      return;
    const node = this.nodes.get(event.name) ?? { running: 0, done: 0, failed: 0 };
    this.nodes.set(event.name, node);
    const [now, began] = [Date.parse(event.timestamp), this.started.get(event.invocationId)];
    if (this.started.delete(event.invocationId)) node.running--;
    if (event.eventType === "NodeInvoke") {
      node.running++;
      this.started.set(event.invocationId, now);
      return;
    }
    const status = event.eventType === "NodeRespond" ? "done" : "failed";
    node[status]++;
    if (this.timer) return;
    const time = began === undefined ? "" : ` in ${duration(Math.max(0, now - began))}`;
    const why = event.eventType === "NodeFailed" ? `: ${oneLine(event.error.message, 200)}` : "";
    this.screen.line(`${oneLine(event.name)} ${this.screen.status(status)}${time}${why}`);
  }

  /** Takes the rows away, so that something else can be written. They come back with the next frame. */
  clear(): void {
    if (this.rows > 0) this.screen.stream.write(`\u001b[${this.rows}F\u001b[J`);
    this.rows = 0;
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private draw(): void {
    if (this.paused) return;
    const { columns, rows } = this.screen.stream;
    const all = [...this.nodes].sort(([, a], [, b]) => Number(a.running > 0) - Number(b.running > 0));
    const frame = SPINNER[Math.floor(Date.now() / FRAME_MS) % SPINNER.length] as string;
    const lines = all.slice(-Math.max(1, Math.min(MAX_ROWS, (rows || 24) - 2))).map(([name, counts]) => {
      const mark =
        counts.running > 0
          ? this.screen.paint("cyan", frame)
          : counts.failed > 0
            ? this.screen.paint("red", "✗")
            : this.screen.paint("green", "✓");
      const told = Object.entries(counts).flatMap(([state, count]) => (count > 0 ? `${count} ${state}` : []));
      return `${mark} ${oneLine(`${name}  ${told.join(", ")}`, (columns || 80) - 3)}\n`;
    });
    this.clear();
    // Wrapping is off for these rows: a row of wide characters that took two would never be cleared.
    if (lines.length > 0) this.screen.stream.write(`\u001b[?7l${lines.join("")}\u001b[?7h`);
    this.rows = lines.length;
  }
}
