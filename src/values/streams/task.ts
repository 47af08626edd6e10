import { Halt } from "../../diagnostics/shell-error.ts";

/** How many steps pass between looks at the clock: few at first and after slow ones, then ever more. */
const [SHORTEST_STRIDE, LONGEST_STRIDE] = [48, 500];
const TURN_MILLISECONDS = 8;
const SLOW_MILLISECONDS = 50;

/** Shared by all running code, because there is only one event loop to be fair to. */
export const pace = {
  steps: SHORTEST_STRIDE,
  stride: SHORTEST_STRIDE,
  strideBegan: Date.now(),
  turnEnds: Date.now(),
  /** Throws when memory is running out. Whoever knows the process supplies it. */
  checkMemory: (): void => {},
};

/** One line of work that can be cancelled: a run, a source of `interleave`, a job. It owns what it has opened. */
export class Task {
  /** Constant evaluation happens inside the parser, which cannot wait. */
  static readonly neverPausing = new Task();

  /** Why the task was cancelled; undefined while it is alive. */
  halt: Halt | undefined;
  /** The id of the background job that it is part of; 0 in the foreground. A job never keeps the process alive. */
  job = 0;
  private readonly cleanups = new Set<(halt: Halt) => void>();
  private leaveParent: (() => void) | undefined;

  /** A task that is cancelled along with this one. Cancel it when its work is done, so that it is forgotten. */
  spawn(): Task {
    const child = new Task();
    child.job = this.job;
    child.leaveParent = this.onCancel((halt) => child.cancel(halt));
    return child;
  }

  cancel(halt = new Halt("cancel", 130)): void {
    if (this.halt) return;
    this.halt = halt;
    this.leaveParent?.();
    for (const cleanup of [...this.cleanups]) cleanup(halt);
    this.cleanups.clear();
  }

  /** Registers a way to release something, and returns the way to withdraw it. */
  onCancel(cleanup: (halt: Halt) => void): () => void {
    if (this.halt) cleanup(this.halt);
    else this.cleanups.add(cleanup);
    return () => void this.cleanups.delete(cleanup);
  }

  throwIfCancelled(): void {
    if (this.halt) throw this.halt;
  }

  /** The promise, cut short by cancellation. Every wait on the outside world goes through here. */
  race<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const withdraw = this.onCancel(reject);
      promise.then(resolve, reject).finally(withdraw);
    });
  }

  sleep(milliseconds: number): Promise<void> {
    const longestTimer = 2 ** 31 - 1;
    return new Promise((resolve, reject) => {
      const wake = () => {
        withdraw();
        resolve(milliseconds > longestTimer ? this.sleep(milliseconds - longestTimer) : undefined);
      };
      const timer = setTimeout(wake, Math.min(Math.ceil(milliseconds), longestTimer));
      if (this.job !== 0) timer.unref();
      const withdraw = this.onCancel((halt) => {
        clearTimeout(timer);
        reject(halt);
      });
    });
  }

  /** Counts one step of work, and every few milliseconds gives a promise to wait on so that others can run. */
  step(): Promise<void> | undefined {
    return --pace.steps > 0 ? undefined : this.pause();
  }

  /** The slow half of `step`, which generated code calls directly. */
  pause(): Promise<void> | undefined {
    const now = Date.now();
    const wasSlow = now - pace.strideBegan > SLOW_MILLISECONDS;
    pace.stride = wasSlow ? SHORTEST_STRIDE : Math.min(pace.stride + SHORTEST_STRIDE, LONGEST_STRIDE);
    pace.steps = pace.stride;
    pace.strideBegan = now;
    this.throwIfCancelled();
    // A little work is done in one go, unless it is slow.
    if (now < pace.turnEnds + (pace.stride < LONGEST_STRIDE ? SLOW_MILLISECONDS : 0)) return undefined;
    pace.checkMemory();
    if (this === Task.neverPausing) {
      pace.turnEnds = now + TURN_MILLISECONDS;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      // A job's turn is unreferenced, and so would not wake an idle event loop without this.
      const alarm = this.job === 0 ? undefined : setInterval(() => {}, 1).unref();
      const nextTurn = setImmediate(() => {
        clearInterval(alarm);
        pace.turnEnds = Date.now() + TURN_MILLISECONDS;
        if (this.halt) reject(this.halt);
        else resolve();
      });
      if (alarm) nextTurn.unref();
    });
  }
}
