import {
  defineCommand,
  genericError,
  incompatibleParameters,
  missingParameter,
  option,
  rest,
  t,
  toggle,
} from "../../src/kit.ts";
import { Failures } from "../../src/system/files/failures.ts";
import { errorCode } from "../../src/system/io-error.ts";

const REASONS: Readonly<Record<string, string>> = {
  ESRCH: "there is no such process",
  EPERM: "you may not signal this process",
  EINVAL: "there is no such signal",
};

export const kill = defineCommand({
  name: "kill",
  category: "platform",
  summary: "Send a signal to processes, by default the one that asks them to end.",
  keywords: ["stop", "terminate", "signal"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: { pid: rest(t.int, "The ids of the processes.") },
  flags: {
    force: toggle("f", "Send SIGKILL, which cannot be ignored."),
    quiet: toggle("q", "Say nothing of a process that cannot be signalled."),
    signal: option(t.int, "s", "The number of the signal to send."),
  },
  effects: "any",
  examples: [
    { about: "Check that a process is alive without disturbing it", code: "kill -s 0 $nu.pid", result: "null" },
  ],
  async run(_input, { pid: pids, force, quiet, signal }, call) {
    if (pids.length === 0) throw missingParameter("pid", call.head);
    if (force && signal !== undefined) {
      throw incompatibleParameters("choose --force or --signal", call.spans.force, call.spans.signal);
    }
    const failures = new Failures();
    for (const [index, pid] of pids.entries()) {
      try {
        process.kill(pid, signal ?? (force ? "SIGKILL" : "SIGTERM"));
      } catch (error) {
        const reason = REASONS[errorCode(error) ?? ""] ?? "the id or the signal is out of range";
        failures.add(genericError(`Cannot signal process ${pid}`, call.restSpan(index), reason));
      }
    }
    // A signal to the shell itself takes effect before the next statement.
    if (pids.includes(process.pid)) await call.task.sleep(5);
    if (!quiet) failures.throwIfAny();
    return null;
  },
});
