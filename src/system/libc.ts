import { getSystemErrorMap } from "node:util";
import { lazyModule } from "../lazy-module.ts";
import { systemError } from "./io-error.ts";

const koffi = lazyModule<typeof import("koffi")>("koffi");

/** Arguments and results are C's: a pointer is a typed array, and `char **` is an array that ends with null. */
type CFunction = (...args: (number | bigint | string | ArrayBufferView | null | (string | null)[])[]) => number;

const PROTOTYPES = {
  pipe2: ["void *", "int"],
  fcntl: ["int", "int", "int"],
  poll: ["void *", "long", "int"],
  waitpid: ["int", "void *", "int"],
  chdir: ["str"],
  mkfifo: ["str", "int"],
  execve: ["str", "str *", "str *"],
  signal: ["int", "long"],
  getrlimit: ["int", "void *"],
  setrlimit: ["int", "void *"],
  utimensat: ["int", "str", "void *", "int"],
  llistxattr: ["str", "void *", "size_t"],
  lgetxattr: ["str", "str", "void *", "size_t"],
  lsetxattr: ["str", "str", "void *", "size_t", "int"],
  posix_spawn: ["void *", "str", "void *", "void *", "str *", "str *"],
  posix_spawnattr_init: ["void *"],
  posix_spawnattr_setflags: ["void *", "short"],
  posix_spawnattr_setsigdefault: ["void *", "void *"],
  posix_spawn_file_actions_init: ["void *"],
  posix_spawn_file_actions_destroy: ["void *"],
  posix_spawn_file_actions_adddup2: ["void *", "int", "int"],
  posix_spawn_file_actions_addchdir_np: ["void *", "str"],
};

export type Libc = Record<keyof typeof PROTOTYPES, CFunction>;

let loaded: Libc | null | undefined;

/** The system calls that Node lacks. They are bound on 64-bit Linux, whose constants the callers use, or not at all. */
export function libc(): Libc | undefined {
  if (loaded === undefined) loaded = bind();
  return loaded ?? undefined;
}

function bind(): Libc | null {
  if (process.platform !== "linux" || !["x64", "arm64"].includes(process.arch)) return null;
  try {
    const library = koffi().load("libc.so.6");
    const functions = Object.entries(PROTOTYPES).map(([name, types]) => [name, library.func(name, "int", types)]);
    return Object.fromEntries(functions) as Libc;
  } catch {
    // Native add-ons are missing or forbidden, or the C library is too old.
    return null;
  }
}

/** The failure of the last call, as Node would have thrown it. */
export function lastError(errno = koffi().errno()): Error {
  // Node has no name for ENOEXEC.
  const [code, reason] = getSystemErrorMap().get(-errno) ?? [
    errno === 8 ? "ENOEXEC" : "UNKNOWN",
    `system error ${errno}`,
  ];
  return systemError(code, reason);
}

const [F_GETFL, F_SETFL, O_NONBLOCK] = [3, 4, 0o4000];

/** Node makes the streams that it reads non-blocking, which other programs do not expect. */
export function makeBlocking(c: Libc, fd: number): void {
  const flags = c.fcntl(fd, F_GETFL, 0);
  if (flags > 0 && flags & O_NONBLOCK) c.fcntl(fd, F_SETFL, flags & ~O_NONBLOCK);
}

/** Whether nothing reads the other end of a pipe or socket any more. */
export function hasLostReader(fd: number): boolean {
  // With no events asked for, only an error or a hang-up is reported.
  return libc()?.poll(Int32Array.of(fd, 0), 1, 0) !== 0;
}
