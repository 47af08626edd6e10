// Keeps track of every running child, so that none outlives the work that started it.
import { libc } from "../libc.ts";
import { blockFor } from "../outputs.ts";
import type { Child, Program, Wiring } from "./child.ts";
import { spawnNatively } from "./native-child.ts";
import { spawnThroughNode } from "./node-child.ts";
import { processFamily } from "./process-table.ts";

/** How long a child has to clean up after SIGTERM before it is killed. */
const CLEAN_UP_MILLISECONDS = 2000;

const running = new Set<Child>();
const terminated = new WeakSet<Child>();
let isWatchingExit = false;

export function startChild(program: Program, wiring: Wiring): Child {
  const c = libc();
  const child = c ? spawnNatively(c, program, wiring) : spawnThroughNode(program, wiring);
  const forget = () => running.delete(child);
  running.add(child);
  child.ended.then(forget, forget);
  if (!isWatchingExit) process.on("exit", endAllChildren);
  isWatchingExit = true;
  return child;
}

/** Asks a child and its own children to stop, and later insists. */
export function terminate(child: Child): void {
  if (terminated.has(child) || child.hasEnded()) return;
  terminated.add(child);
  signalFamily(child, "SIGTERM");
  setTimeout(() => signalFamily(child, "SIGKILL"), CLEAN_UP_MILLISECONDS).unref();
}

export function wasTerminated(child: Child): boolean {
  return terminated.has(child);
}

function signalFamily(child: Child, signal: NodeJS.Signals): void {
  if (child.hasEnded()) return;
  for (const pid of processFamily(child.pid)) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has just ended, or belongs to another user.
    }
  }
}

/** For when this process is about to end or be replaced, and so cannot use the event loop. */
export function endAllChildren(): void {
  for (const child of running) terminate(child);
  if (running.size === 0 || !libc()) return;
  const deadline = Date.now() + CLEAN_UP_MILLISECONDS;
  while (Date.now() < deadline && [...running].some((child) => !child.hasEnded())) blockFor(1);
  for (const child of running) signalFamily(child, "SIGKILL");
}
