import type { Context } from "../../runtime/context.ts";
import { formatFilesize } from "../../values/units.ts";

const REDRAW_MILLISECONDS = 100;

/** Shows on stderr, if that is a terminal, how many bytes have been written. The total may be unknown. */
export class ProgressBar {
  private readonly context: Context;
  private readonly total: number | undefined;
  private done = 0;
  private drawnAt = 0;

  constructor(context: Context, total: number | undefined) {
    this.context = context;
    this.total = total;
  }

  advance(bytes: number): void {
    this.done += bytes;
    if (Date.now() - this.drawnAt >= REDRAW_MILLISECONDS) this.draw("");
  }

  finish(): void {
    this.draw("\n");
  }

  private draw(ending: string): void {
    const { stderr } = this.context.shell.host;
    this.drawnAt = Date.now();
    if (stderr.isTerminal) void stderr.write(`\r${this.line(stderr.columns ?? 80)}\x1b[K${ending}`);
  }

  private line(columns: number): string {
    const size = (bytes: number) => formatFilesize(bytes, this.context.settings.display.filesize);
    if (this.total === undefined) return size(this.done);
    const share = this.total === 0 ? 1 : Math.min(1, this.done / this.total);
    const figures = `${Math.floor(share * 100)}% ${size(this.done)} / ${size(this.total)}`;
    const width = Math.max(0, Math.min(40, columns - figures.length - 4));
    return `[${"#".repeat(Math.floor(share * width)).padEnd(width, "-")}] ${figures}`;
  }
}
