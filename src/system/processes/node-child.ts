import type { Socket } from "node:net";
import { lazyModule } from "../../lazy-module.ts";
import type { Child, Ending, Program, Wiring } from "./child.ts";
import { splitVariable } from "./child-variables.ts";
import { Outlet } from "./pipes.ts";

const childProcess = lazyModule<typeof import("node:child_process")>("node:child_process");
const os = lazyModule<typeof import("node:os")>("node:os");

/** Starts a process by Node's own means, for where the C library cannot be reached. */
export function spawnThroughNode(program: Program, wiring: Wiring): Child {
  const merges = wiring.stderr === "stdout";
  // Node cannot give one pipe to two streams, so a shell joins them and then becomes the program.
  const [path, ...args] = [...(merges ? ["/bin/sh", "-c", 'exec "$0" "$@" 2>&1'] : []), program.path, ...program.args];
  const child = childProcess().spawn(path, args, {
    cwd: program.cwd,
    env: Object.fromEntries(program.variables.map(splitVariable)),
    stdio: [wiring.stdin, wiring.stdout, merges ? "ignore" : wiring.stderr],
    detached: wiring.inBackground,
  });
  if (wiring.inBackground) {
    child.unref();
    for (const pipe of child.stdio) (pipe as Socket | null)?.unref();
  }
  const ended = new Promise<Ending>((resolve, reject) => {
    child.on("error", reject).on("exit", (code, name) => {
      const signal = name === null ? undefined : os().constants.signals[name];
      resolve({ code: signal ? -signal : (code ?? 0), signal });
    });
  });
  return {
    pid: child.pid ?? 0,
    stdin: child.stdin ?? undefined,
    stdout: child.stdout ? new Outlet(child.stdout, wiring.inBackground) : undefined,
    stderr: child.stderr ? new Outlet(child.stderr, wiring.inBackground) : undefined,
    ended,
    hasEnded: () => child.pid === undefined || child.exitCode !== null || child.signalCode !== null,
  };
}
