import { createRequire } from "node:module";
import { createContext, Script } from "node:vm";
import { asShellError, Halt, type ShellError } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import { drive, type Eventually, type Steps } from "../../values/streams/eventually.ts";
import { pace, Task } from "../../values/streams/task.ts";

interface Limits {
  readonly milliseconds: number;
  /** Whether the answer is no longer wanted. It is asked about once a millisecond. */
  readonly isStale?: () => boolean;
}

/** "starved" ran out of time because the machine was busy. "stopped" was stale, or came to an effect. */
type Speculation<T> =
  | { readonly kind: "done"; readonly value: T }
  | { readonly kind: "failed"; readonly error: ShellError }
  | { readonly kind: "slow" | "starved" | "stopped" };

const STEPS_PER_CHECK = 50;
/** Each row that a command handles is a step, so this also bounds the memory. */
const MOST_STEPS = 2_000_000;
const TOO_SLOW = new Halt("cancel", 124);

/** Never gives way to the event loop, so that the whole of the work is under one watchdog. */
class WatchedTask extends Task {
  private readonly check: () => void;

  constructor(check: () => void) {
    super();
    this.check = check;
  }

  override spawn(): Task {
    const child = new WatchedTask(this.check);
    child.onCancel(this.onCancel((halt) => child.cancel(halt)));
    return child;
  }

  override pause(): undefined {
    pace.steps = STEPS_PER_CHECK;
    this.check();
    this.throwIfCancelled();
  }
}

/** Runs code that nobody has asked to run yet: within limits, and in a context that refuses every effect. */
export async function speculate<T>(
  context: Context,
  { milliseconds, isStale }: Limits,
  work: (guarded: Context) => Steps<T>,
): Promise<Speculation<T>> {
  const usageBefore = process.cpuUsage();
  let steps = 0;
  let lastAsked = Date.now();
  const deadline = lastAsked + milliseconds;
  const task: Task = new WatchedTask(() => {
    const now = Date.now();
    steps += STEPS_PER_CHECK;
    if (steps > MOST_STEPS || now > deadline) task.cancel(TOO_SLOW);
    else if (now > lastAsked && isStale?.()) task.cancel();
    lastAsked = now;
  });
  const guarded = context.fork(task);
  guarded.isSpeculative = true;
  const timer = setTimeout(() => task.cancel(TOO_SLOW), milliseconds);
  try {
    pace.steps = STEPS_PER_CHECK;
    const result = underWatchdog(milliseconds, () => drive(work(guarded)));
    return { kind: "done", value: result instanceof Promise ? await task.race(result) : result };
  } catch (error) {
    if (error === TOO_SLOW) {
      const workedMilliseconds = process.cpuUsage(usageBefore).user / 1000;
      return { kind: steps <= MOST_STEPS && workedMilliseconds < milliseconds / 2 ? "starved" : "slow" };
    }
    if (error instanceof Halt) return { kind: "stopped" };
    return { kind: "failed", error: asShellError(error) };
  } finally {
    clearTimeout(timer);
    task.cancel();
  }
}

let watchdog: { script: Script; sandbox: { work?: () => unknown } } | undefined;
/** Lets the work stop by itself first, which is the cleaner way. */
const WATCHDOG_GRACE_MILLISECONDS = 100;

/** Stops even a single operation that never checks its task, such as a regular expression that backtracks. */
function underWatchdog<T>(milliseconds: number, work: () => Eventually<T>): Eventually<T> {
  watchdog ??= { script: new Script("work()"), sandbox: createContext({}) };
  const { cache } = createRequire(import.meta.filename);
  const loadedBefore = new Set(Object.keys(cache));
  try {
    watchdog.sandbox.work = work;
    return watchdog.script.runInContext(watchdog.sandbox, { timeout: milliseconds + WATCHDOG_GRACE_MILLISECONDS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    // A package that was stopped while it loaded must be loaded again.
    for (const path of Object.keys(cache)) if (!loadedBefore.has(path) && !cache[path]?.loaded) delete cache[path];
    throw TOO_SLOW;
  }
}
