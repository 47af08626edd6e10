import type { ListStream } from "../../values/streams/pipe-data.ts";
import type { Value } from "../../values/value.ts";

/** How far ahead of the cursor an endless stream is read. */
const ROWS_AHEAD = 1_000_000;

/** Reads a stream into a list while the viewer already shows its start. */
export class RowLoader {
  readonly rows: Value[] = [];
  hasEnded = false;
  /** What the stream threw. */
  failure: unknown;
  private isLoading = false;
  private readonly stream: ListStream;

  constructor(stream: ListStream) {
    this.stream = stream;
  }

  async readPast(row: number): Promise<void> {
    if (this.isLoading || this.hasEnded || this.rows.length > row + ROWS_AHEAD / 2) return;
    this.isLoading = true;
    try {
      while (!this.hasEnded && this.rows.length < row + ROWS_AHEAD) {
        const pulled = this.stream.next();
        const item = pulled instanceof Promise ? await pulled : pulled;
        if (item === undefined) this.close();
        else this.rows.push(item);
      }
    } catch (error) {
      if (!this.hasEnded) this.failure = error;
      this.close();
    }
    this.isLoading = false;
  }

  close(): void {
    this.hasEnded = true;
    this.stream.close();
  }
}
