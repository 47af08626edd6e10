import { statfsSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { basename } from "node:path";
import { defineCommand, Filesize, Float, Rec } from "../../src/kit.ts";
import { isWithin, physicalPath } from "../../src/system/file-status.ts";
import { listKernelFolder, readKernelFile } from "../../src/system/kernel-files.ts";

/** Filesystems in memory, and those on a network, where asking for the size can hang. */
const NOT_DISKS = /^(rootfs|(dev)?tmpfs|devpts|cgroup2?|pstore|squashfs|iso9660|mqueue|hugetlbfs|autofs|nfs4?|cifs)$/;

export const sysDisks = defineCommand({
  name: "sys disks",
  category: "system",
  summary: "List the mounted disks and their free space.",
  keywords: ["df", "mounts", "storage"],
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "reads",
  examples: [{ about: "Find disks that are nearly full", code: "sys disks | where free < 1GB | get mount" }],
  run() {
    const unescaped = (field: string) =>
      field.replace(/\\(\d{3})/g, (_all, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
    const mounts = (readKernelFile("/proc/mounts") || "root / unknown").split("\n");
    return mounts.flatMap((line) => {
      const [device, mount, type] = line.split(" ").map(unescaped);
      const isKernels =
        ["/sys", "/proc", "/run"].some((root) => isWithin(mount, root)) && !isWithin(mount, "/run/media");
      return isKernels || NOT_DISKS.test(type) ? [] : describeDisk(device, mount, type);
    });
  },
});

function describeDisk(device: string, mount: string, type: string): Rec[] {
  const block = `/sys/class/block/${basename(physicalPath(device))}`;
  // A partition's facts are kept by the disk above it.
  const fact = (name: string) => readKernelFile(`${block}/${name}`) || readKernelFile(`${block}/../${name}`);
  try {
    const { bsize, blocks, bavail } = statfsSync(mount);
    const sizes = { total: new Filesize(blocks * bsize), free: new Filesize(bavail * bsize) };
    const kind = { "0": "SSD", "1": "HDD" }[fact("queue/rotational")] ?? "Unknown";
    return blocks === 0 ? [] : [Rec.of({ device, type, mount, ...sizes, removable: fact("removable") === "1", kind })];
  } catch {
    return [];
  }
}

export const sysNet = defineCommand({
  name: "sys net",
  category: "system",
  summary: "List the network interfaces, with their addresses and traffic.",
  keywords: ["network", "interfaces", "ip"],
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "reads",
  examples: [
    { about: "List this machine's addresses", code: "sys net | get ip | flatten | where not loop | get address" },
  ],
  run() {
    const addresses = networkInterfaces();
    return [...new Set([...Object.keys(addresses), ...listKernelFolder("/sys/class/net")])].map((name) => {
      const fact = (file: string) => readKernelFile(`/sys/class/net/${name}/${file}`);
      const ip = (addresses[name] ?? []).map(({ address, family, internal }) => {
        const multicast = /^(ff[\da-f]{2}:|2(2[4-9]|3\d)\.)/.test(address);
        return Rec.of({ address, protocol: family.toLowerCase(), loop: internal, multicast });
      });
      return Rec.of({
        name,
        mac: addresses[name]?.[0].mac ?? fact("address"),
        ip,
        sent: new Filesize(Number(fact("statistics/tx_bytes"))),
        recv: new Filesize(Number(fact("statistics/rx_bytes"))),
      });
    });
  },
});

export const sysTemp = defineCommand({
  name: "sys temp",
  category: "system",
  summary: "List the temperature sensors and their readings in degrees Celsius.",
  details: "The table is empty on a machine that shows no sensors, as most virtual ones do.",
  keywords: ["temperature", "sensors", "heat"],
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "reads",
  examples: [{ about: "Find the parts that run hot", code: "sys temp | where temp > 80" }],
  run: () => listKernelFolder("/sys/class/hwmon").flatMap((chip) => sensorsOf(`/sys/class/hwmon/${chip}`)),
});

function sensorsOf(chip: string): Rec[] {
  const sensors = listKernelFolder(chip).flatMap((file) => /^(temp\d+)_input$/.exec(file)?.[1] ?? []);
  return sensors.map((sensor) => {
    const fact = (name: string) => readKernelFile(`${chip}/${sensor}_${name}`);
    const degrees = (text: string) => (text === "" ? undefined : new Float(Number(text) / 1000));
    return Rec.of({
      unit: `${readKernelFile(`${chip}/name`)} ${fact("label") || sensor}`,
      temp: degrees(fact("input")) ?? null,
      high: degrees(fact("highest") || fact("input")) ?? null,
      critical: degrees(fact("crit")),
    });
  });
}
