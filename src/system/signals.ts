import { Halt } from "../diagnostics/shell-error.ts";
import type { Task } from "../values/streams/task.ts";

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

/** For each external that has the terminal to itself, what to do when it ends. */
const terminalHolders = new Set<Set<() => void>>();

/** Leaves Ctrl-C to an external, such as a pager or another shell, until the returned function is called. */
export function lendTerminal(): () => void {
  const postponed = new Set<() => void>();
  terminalHolders.add(postponed);
  return () => {
    if (!terminalHolders.delete(postponed)) return;
    for (const cancel of postponed) cancel();
  };
}

/** Acts on Ctrl-C now, or once an external that has the terminal has ended. */
export function whenTerminalIsOurs(act: () => void): void {
  if (terminalHolders.size === 0) act();
  for (const postponed of terminalHolders) postponed.add(act);
}

/** Makes a signal cancel the task, and a second one end the process. Returns the way to stop listening. */
export function cancelOnSignals(task: Task): () => void {
  let wasSignalled = false;
  const listeners = Object.entries(SIGNAL_NUMBERS).map(([signal, number]) => {
    const cancel = () => {
      wasSignalled = true;
      task.cancel(new Halt("cancel", 128 + number));
    };
    const listener = () => {
      if (signal === "SIGINT" && terminalHolders.size > 0) {
        whenTerminalIsOurs(cancel);
      } else if (wasSignalled) {
        process.exit(128 + number);
      } else {
        cancel();
      }
    };
    process.on(signal, listener);
    return { signal, listener };
  });
  return () => {
    for (const { signal, listener } of listeners) process.off(signal, listener);
  };
}
