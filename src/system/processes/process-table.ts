import { listKernelFolder, readKernelFile } from "../kernel-files.ts";

/** A process as Linux describes it in `/proc/PID/stat`. Times are in ticks of 10 ms. */
export interface ProcessEntry {
  readonly pid: number;
  readonly name: string;
  readonly state: string;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  readonly cpuTicks: number;
  readonly priority: number;
  readonly threads: number;
  readonly startTicks: number;
  readonly virtualBytes: number;
}

/** Every process, by id. It is empty where there is no `/proc`. */
export function listProcesses(): ProcessEntry[] {
  const pids = listKernelFolder("/proc").map(Number).filter(Number.isInteger);
  return pids.sort((left, right) => left - right).flatMap((pid) => readEntry(pid) ?? []);
}

function readEntry(pid: number): ProcessEntry | undefined {
  const text = readKernelFile(`/proc/${pid}/stat`);
  if (text === "") return undefined;
  // The name may hold spaces and brackets of its own.
  const nameEnd = text.lastIndexOf(")");
  const fields = text.slice(nameEnd + 2).split(" ");
  const field = (numberInManual: number) => Number(fields[numberInManual - 3]);
  return {
    pid,
    name: text.slice(text.indexOf("(") + 1, nameEnd),
    state: fields[0],
    parent: field(4),
    group: field(5),
    session: field(6),
    cpuTicks: field(14) + field(15),
    priority: field(18),
    threads: field(20),
    startTicks: field(22),
    virtualBytes: field(23),
  };
}

/** A process, the processes that it started, and so on down. */
export function processFamily(pid: number): number[] {
  const all = listProcesses();
  const family = new Set([pid]);
  for (const member of family) {
    for (const entry of all) if (entry.parent === member) family.add(entry.pid);
  }
  return [...family];
}
