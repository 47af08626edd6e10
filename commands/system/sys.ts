import { cpus, freemem, hostname, loadavg, release, totalmem, type, uptime } from "node:os";
import { Duration, defineCommand, defineGroup, Filesize, Float, Rec, toggle } from "../../src/kit.ts";
import { listGroups, listUsers } from "../../src/system/accounts.ts";
import { bootTime, kernelFigure, readKernelFile } from "../../src/system/kernel-files.ts";
import { NANOS_PER_SECOND } from "../../src/values/dates/date-time.ts";
import { inZone } from "../../src/values/dates/zones.ts";
import { normalizeInt } from "../../src/values/numbers.ts";
import { zoneOf } from "../date/local-zone.ts";

const SAMPLE_MILLISECONDS = 400;

export const sys = defineGroup("sys", "system", "Commands that describe this machine.");

export const sysCpu = defineCommand({
  name: "sys cpu",
  category: "system",
  summary: "List the processor's cores.",
  keywords: ["processor", "cores", "load"],
  io: ["nothing -> table"],
  takes: "nothing",
  flags: { long: toggle("l", "Watch each core for a moment, and add how busy it was in percent.") },
  effects: "reads",
  examples: [{ about: "Count the cores", code: "sys cpu | length" }],
  async run(_input, { long }, call) {
    const before = cpus();
    if (long) await call.task.sleep(SAMPLE_MILLISECONDS);
    const vendor = /^vendor_id\s*: (.*)/m.exec(readKernelFile("/proc/cpuinfo"))?.[1] ?? "";
    const megahertz = kernelFigure(readKernelFile("/proc/cpuinfo"), "cpu MHz\\s*");
    const load = loadavg().map((average) => average.toFixed(2));
    return cpus().map(({ model, speed, times }, index) => {
      const earlier = before[index]?.times ?? times;
      const idle = times.idle - earlier.idle;
      const elapsed = totalOf(times) - totalOf(earlier);
      return Rec.of({
        name: `cpu${index}`,
        brand: model.trim(),
        vendor_id: vendor,
        freq: speed || megahertz,
        load_average: load.join(", "),
        cpu_usage: long ? new Float(elapsed && Math.round((1 - idle / elapsed) * 1000) / 10) : undefined,
      });
    });
  },
});

function totalOf(times: Record<string, number>): number {
  return Object.values(times).reduce((sum, time) => sum + time, 0);
}

export const sysHost = defineCommand({
  name: "sys host",
  category: "system",
  summary: "Describe the operating system, and how long it has been running.",
  keywords: ["os", "hostname", "uptime"],
  io: ["nothing -> record"],
  takes: "nothing",
  effects: "reads",
  isConst: true,
  examples: [{ about: "See when the machine started", code: "(sys host).boot_time" }],
  run(_input, _args, call) {
    const facts = readKernelFile("/etc/os-release");
    const fact = (key: string) => new RegExp(`^${key}="?([^"\\n]*)`, "m").exec(facts)?.[1];
    const [name, version] = [fact("NAME") ?? type(), fact("VERSION_ID")];
    return Rec.of({
      name,
      os_version: version,
      long_os_version: `${type()} (${version ? `${name} ${version}` : name})`,
      kernel_version: release(),
      hostname: hostname(),
      uptime: new Duration(normalizeInt(BigInt(Math.floor(uptime())) * NANOS_PER_SECOND)),
      boot_time: inZone(bootTime(), zoneOf(call)),
    });
  },
});

export const sysMem = defineCommand({
  name: "sys mem",
  category: "system",
  summary: "Tell how much memory and swap space there is, and how much is in use.",
  keywords: ["memory", "ram", "swap"],
  io: ["nothing -> record"],
  takes: "nothing",
  effects: "reads",
  examples: [{ about: "Work out the share of memory in use", code: "sys mem | $in.used / $in.total" }],
  run() {
    const figures = readKernelFile("/proc/meminfo");
    const bytes = (name: string) => kernelFigure(figures, name) * 1024;
    const [total, available] = [totalmem(), bytes("MemAvailable") || freemem()];
    return Rec.of({
      total,
      free: bytes("MemFree") || available,
      used: total - available,
      available,
      "swap total": bytes("SwapTotal"),
      "swap free": bytes("SwapFree"),
      "swap used": bytes("SwapTotal") - bytes("SwapFree"),
    }).mapCells((size) => new Filesize(size as number));
  },
});

export const sysUsers = defineCommand({
  name: "sys users",
  category: "system",
  summary: "List the machine's accounts and their groups.",
  keywords: ["accounts", "groups", "passwd"],
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "reads",
  examples: [{ about: "Find who may use Docker", code: "sys users | where docker in $it.groups | get name" }],
  run() {
    const groups = listGroups();
    return listUsers().map(({ id, name, groupId }) => {
      const own = groups.filter((group) => group.id === groupId);
      const joined = groups.filter((group) => group.id !== groupId && group.members.includes(name));
      return Rec.of({ id, name, groups: [...own, ...joined].map((group) => group.name) });
    });
  },
});
