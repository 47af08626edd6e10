// The means by which work that runs side by side hands items over.
import type { Eventually } from "./eventually.ts";

/** First in, first out, in constant time however long it grows. */
export class Queue<T> {
  private incoming: T[] = [];
  private outgoing: T[] = [];

  get length(): number {
    return this.incoming.length + this.outgoing.length;
  }

  push(item: T): void {
    this.incoming.push(item);
  }

  shift(): T | undefined {
    if (this.outgoing.length === 0 && this.incoming.length > 0) {
      const emptied = this.outgoing;
      this.outgoing = this.incoming.reverse();
      this.incoming = emptied;
    }
    return this.outgoing.pop();
  }
}

/** Wakes the one party that waits for something to change. */
export class Signal {
  private wake: (() => void) | undefined;

  next(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  send(): void {
    this.wake?.();
    this.wake = undefined;
  }
}

/** Receives a copy of what passes through a stream. */
export interface Tap<T> {
  /** Gives a promise when the receiver has fallen behind. */
  write(item: T): Eventually<void>;
  /** No more will come. The promise is the receiver's outcome, and may be ignored. */
  close(): Promise<void>;
}
