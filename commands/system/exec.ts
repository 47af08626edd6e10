import { Halt } from "../../src/diagnostics/shell-error.ts";
import { type Context, defineCommand, rest, t, wait } from "../../src/kit.ts";
import { type Libc, lastError, libc, makeBlocking } from "../../src/system/libc.ts";
import type { Program } from "../../src/system/processes/child.ts";
import { SIGPIPE, startError } from "../../src/system/processes/endings.ts";
import { ExternalRun } from "../../src/system/processes/external-run.ts";
import { resolveProgram } from "../../src/system/processes/resolve-program.ts";
import { endAllChildren } from "../../src/system/processes/supervisor.ts";

export const exec = defineCommand({
  name: "exec",
  category: "system",
  summary: "Replace the shell with another program.",
  details: "Where the process cannot be replaced, the shell runs the program and then exits with its status.",
  keywords: ["replace", "process"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: { command: rest(t.oneOf(t.glob, t.any), "The program, followed by its arguments.") },
  allowsUnknown: true,
  effects: "any",
  examples: [{ about: "End a launcher script by becoming the server", code: "exec node server.js --port 8080" }],
  *run(_input, { command }, call) {
    const program = yield* resolveProgram(command, call);
    const c = libc();
    if (c && ownsProcess(call.context)) throw startError(replaceProcess(c, program), program.path, call.restSpan(0));
    const run = new ExternalRun(program, undefined, call.context, call.restSpan(0));
    run.start(call.context.stdout);
    const { code } = yield* wait(run.wait());
    throw new Halt("exit", code & 0xff);
  },
});

/** A shell inside a host program, a job or a redirection has no process of its own to give away. */
function ownsProcess({ shell, task, stdout, stderr }: Context): boolean {
  return shell.host.ownsStdin && task.job === 0 && stdout.fd === 1 && stderr.fd === 2;
}

const F_SETFD = 2;
const SIGXFSZ = 25;
const [SIG_DFL, SIG_IGN] = [0, 1];

/** It returns only if it fails. */
function replaceProcess(c: Libc, { path, args, cwd, variables }: Program): Error {
  endAllChildren();
  for (const fd of [0, 1, 2]) {
    // Node marks even these to be closed when the process is replaced.
    c.fcntl(fd, F_SETFD, 0);
    makeBlocking(c, fd);
  }
  const ignoredByNode = [SIGPIPE, SIGXFSZ];
  for (const signal of ignoredByNode) c.signal(signal, SIG_DFL);
  if (c.chdir(cwd) === 0) c.execve(path, [path, ...args, null], [...variables, null]);
  const error = lastError();
  for (const signal of ignoredByNode) c.signal(signal, SIG_IGN);
  return error;
}
