// Starts processes with posix_spawn. Node's own way copies this whole process first, and joins them by sockets.
import { closeSync } from "node:fs";
import { type Libc, lastError, makeBlocking } from "../libc.ts";
import type { Child, Ending, Program, Wiring } from "./child.ts";
import { Outlet, writableEnd } from "./pipes.ts";

const O_CLOEXEC = 0o2000000;
const WNOHANG = 1;
const SPAWN_FLAGS = { ownGroup: 2, defaultSignals: 4, emptySignalMask: 8 };
/** A worker thread gets no SIGCHLD, so it depends on this timer, which also keeps the event loop alive. */
const POLL_MILLISECONDS = 25;

export function spawnNatively(c: Libc, program: Program, wiring: Wiring): Child {
  const { inBackground } = wiring;
  const ours: (number | undefined)[] = [];
  const theirs: number[] = [];
  const connect = (target: Wiring[keyof Wiring], stream: 0 | 1 | 2): number => {
    if (typeof target === "number") return target;
    const ends = new Int32Array(2);
    if (c.pipe2(ends, O_CLOEXEC) !== 0) throw lastError();
    const [kept, given] = stream === 0 ? [ends[1], ends[0]] : ends;
    ours[stream] = kept;
    theirs.push(given);
    return given;
  };
  try {
    const stdin = connect(wiring.stdin, 0);
    const stdout = connect(wiring.stdout, 1);
    const stderr = wiring.stderr === "stdout" ? stdout : connect(wiring.stderr, 2);
    listenForEndings(c);
    const pid = spawn(c, program, [stdin, stdout, stderr], inBackground);
    return {
      pid,
      stdin: ours[0] === undefined ? undefined : writableEnd(ours[0], inBackground),
      stdout: ours[1] === undefined ? undefined : new Outlet(ours[1], inBackground),
      stderr: ours[2] === undefined ? undefined : new Outlet(ours[2], inBackground),
      ended: awaitEnding(c, pid, inBackground),
      hasEnded: () => !unreaped.has(pid) || reap(c, pid),
    };
  } catch (error) {
    for (const fd of ours) if (fd !== undefined) closeSync(fd);
    throw error;
  } finally {
    for (const fd of theirs) closeSync(fd);
  }
}

/** Opaque C structures, with room to spare. */
const actions = new BigUint64Array(32);
const attributes = new BigUint64Array(64);
const everySignal = new Uint8Array(128).fill(0xff);

function spawn(c: Libc, program: Program, streams: readonly number[], inBackground: boolean): number {
  const { ownGroup, defaultSignals, emptySignalMask } = SPAWN_FLAGS;
  c.posix_spawnattr_init(attributes);
  // Node ignores SIGPIPE, and a child that inherited that would not stop when its reader does.
  c.posix_spawnattr_setsigdefault(attributes, everySignal);
  c.posix_spawnattr_setflags(attributes, defaultSignals | emptySignalMask | (inBackground ? ownGroup : 0));
  c.posix_spawn_file_actions_init(actions);
  // Where stderr is to be our stdout, that must be copied before it is replaced.
  for (const stream of streams[2] === 1 ? [0, 2, 1] : [0, 1, 2]) {
    if (streams[stream] <= 2) makeBlocking(c, streams[stream]);
    c.posix_spawn_file_actions_adddup2(actions, streams[stream], stream);
  }
  c.posix_spawn_file_actions_addchdir_np(actions, program.cwd);
  const pid = new Int32Array(1);
  const { path, args, variables } = program;
  const errno = c.posix_spawn(pid, path, actions, attributes, [path, ...args, null], [...variables, null]);
  c.posix_spawn_file_actions_destroy(actions);
  if (errno !== 0) throw lastError(errno);
  return pid[0];
}

const unreaped = new Map<number, (ending: Ending) => void>();
/** Only these keep the process alive. */
const inForeground = new Set<number>();
let pollTimer: NodeJS.Timeout | undefined;
let listener: (() => void) | undefined;

function listenForEndings(c: Libc): void {
  if (listener) return;
  listener = () => reapAll(c);
  process.on("SIGCHLD", listener);
}

function awaitEnding(c: Libc, pid: number, inBackground: boolean): Promise<Ending> {
  pollTimer ??= setInterval(() => reapAll(c), POLL_MILLISECONDS).unref();
  if (!inBackground) {
    inForeground.add(pid);
    pollTimer.ref();
  }
  return new Promise((resolve) => unreaped.set(pid, resolve));
}

function reapAll(c: Libc): void {
  for (const pid of unreaped.keys()) reap(c, pid);
}

function reap(c: Libc, pid: number): boolean {
  const report = new Int32Array(1);
  if (c.waitpid(pid, report, WNOHANG) === 0) return false;
  const [status] = report;
  const signal = status & 0x7f;
  unreaped.get(pid)?.(signal ? { code: -signal, signal, dumpedCore: (status & 0x80) !== 0 } : { code: status >> 8 });
  unreaped.delete(pid);
  inForeground.delete(pid);
  if (inForeground.size === 0) pollTimer?.unref();
  if (unreaped.size === 0) {
    clearInterval(pollTimer);
    pollTimer = undefined;
    // A program that embeds the shell gets its signal handlers back as they were.
    if (listener) process.off("SIGCHLD", listener);
    listener = undefined;
  }
  return true;
}
