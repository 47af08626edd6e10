import { readlinkSync } from "node:fs";
import { defineCommand, Filesize, Float, genericError, Rec, toggle } from "../../src/kit.ts";
import { bootTime, kernelFigure, readKernelFile } from "../../src/system/kernel-files.ts";
import { listProcesses, type ProcessEntry } from "../../src/system/processes/process-table.ts";
import { inZone, type Zone } from "../../src/values/dates/zones.ts";
import { zoneOf } from "../date/local-zone.ts";

const SAMPLE_MILLISECONDS = 100;
const TICK_MILLISECONDS = 10;
const STATES: Readonly<Record<string, string>> = {
  R: "Running",
  S: "Sleeping",
  D: "Disk sleep",
  Z: "Zombie",
  T: "Stopped",
  t: "Tracing",
  X: "Dead",
  P: "Parked",
};

export const ps = defineCommand({
  name: "ps",
  category: "system",
  summary: "List the running processes.",
  details: "`cpu` is the percentage of one core used over a tenth of a second, for which the command waits.",
  keywords: ["processes", "tasks", "top"],
  io: ["nothing -> table"],
  takes: "nothing",
  flags: { long: toggle("l", "Add the command line, start time, owner, directory and more.") },
  effects: "reads",
  examples: [
    { about: "Find what uses the most memory", code: "ps | sort-by mem | last 3" },
    { about: "Find this shell", code: "ps | where pid == $nu.pid | length", result: "1" },
  ],
  async run(_input, { long }, call) {
    const started = performance.now();
    const before = new Map(listProcesses().map(({ pid, cpuTicks }) => [pid, cpuTicks]));
    if (before.size === 0) throw genericError("Cannot list processes", call.head, "needs /proc", "`^ps` may serve.");
    await call.task.sleep(SAMPLE_MILLISECONDS);
    const elapsed = performance.now() - started;
    const boot = bootTime();
    return listProcesses().map((entry) => {
      const { pid, parent, name, state, cpuTicks, virtualBytes } = entry;
      const status = readKernelFile(`/proc/${pid}/status`);
      const brief = {
        pid,
        ppid: parent,
        name,
        status: STATES[state] ?? "Unknown",
        cpu: new Float(((cpuTicks - (before.get(pid) ?? 0)) * TICK_MILLISECONDS * 100) / elapsed),
        mem: new Filesize(kernelFigure(status, "VmRSS") * 1024),
        virtual: new Filesize(virtualBytes),
      };
      return Rec.of(long ? { ...brief, ...detailsOf(entry, status, boot, zoneOf(call)) } : brief);
    });
  },
});

function detailsOf(entry: ProcessEntry, status: string, boot: bigint, zone: Zone) {
  const sinceBoot = BigInt(entry.startTicks * TICK_MILLISECONDS) * 1_000_000n;
  const commandLine = readKernelFile(`/proc/${entry.pid}/cmdline`).replace(/[\0\n\t]/g, " ");
  return {
    command: commandLine.trimEnd() || entry.name,
    start_time: inZone(boot + sinceBoot, zone),
    user_id: kernelFigure(status, "Uid"),
    process_group_id: entry.group,
    session_id: entry.session,
    priority: entry.priority,
    process_threads: entry.threads,
    working: new Filesize(kernelFigure(status, "VmRSS") * 1024),
    paged: new Filesize(kernelFigure(status, "VmSwap") * 1024),
    cwd: directoryOf(entry.pid),
  };
}

/** Empty for another user's process. */
function directoryOf(pid: number): string {
  try {
    return readlinkSync(`/proc/${pid}/cwd`);
  } catch {
    return "";
  }
}
