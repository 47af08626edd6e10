import { readdirSync, readFileSync } from "node:fs";
import { lazyModule } from "../lazy-module.ts";
import { NANOS_PER_SECOND } from "../values/dates/date-time.ts";

const os = lazyModule<typeof import("node:os")>("node:os");

/** A file of `/proc` or `/sys`, or "" if it is not there: processes and devices come and go. */
export function readKernelFile(path: string): string {
  try {
    return readFileSync(path, "utf8").trimEnd();
  } catch {
    return "";
  }
}

export function listKernelFolder(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [];
  }
}

/** The number on the line that starts with `name`, or 0. */
export function kernelFigure(text: string, name: string): number {
  return Number(new RegExp(`^${name}:?\\s+(\\d+)`, "m").exec(text)?.[1] ?? 0);
}

/** When the machine started, in nanoseconds since 1970. */
export function bootTime(): bigint {
  const seconds = kernelFigure(readKernelFile("/proc/stat"), "btime") || Math.round(Date.now() / 1000 - os().uptime());
  return BigInt(seconds) * NANOS_PER_SECOND;
}
