import type { Readable, Writable } from "node:stream";
import type { Outlet } from "./pipes.ts";

/** A program and all that it inherits, other than its three streams. */
export interface Program {
  /** Absolute. */
  readonly path: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** Each as `NAME=value`. */
  readonly variables: readonly string[];
}

/** Where a new process's streams lead. A number is a descriptor of ours. */
export interface Wiring {
  readonly stdin: number | Readable | "pipe";
  readonly stdout: number | "pipe";
  readonly stderr: number | "pipe" | "stdout";
  /** It gets a process group of its own, out of reach of the terminal's Ctrl-C, and does not keep us alive. */
  readonly inBackground: boolean;
}

/** A process either exits with a code or is ended by a signal. */
export interface Ending {
  readonly code: number;
  readonly signal?: number;
  readonly dumpedCore?: boolean;
}

export interface Child {
  readonly pid: number;
  /** Each is there if it was wired as "pipe". */
  readonly stdin: Writable | undefined;
  readonly stdout: Outlet | undefined;
  readonly stderr: Outlet | undefined;
  readonly ended: Promise<Ending>;
  /** Asks the system directly where it can, so that it works without the event loop. */
  hasEnded(): boolean;
}
