import { formatFixed, type Int } from "./numbers.ts";

/** Nanoseconds in each duration unit, largest first. */
export const DURATION_UNITS: ReadonlyMap<string, number> = new Map([
  ["wk", 604_800e9],
  ["day", 86_400e9],
  ["hr", 3600e9],
  ["min", 60e9],
  ["sec", 1e9],
  ["ms", 1e6],
  ["µs", 1e3],
  ["ns", 1],
]);

export function durationUnit(name: string): number | undefined {
  return DURATION_UNITS.get(name === "us" || name === "μs" ? "µs" : name);
}

const METRIC_UNITS = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
const BINARY_UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

/** A file size unit in any letter case, with its proper spelling and its size in bytes. */
export function filesizeUnit(name: string): { name: string; bytes: number } | undefined {
  const matches = (unit: string) => unit.toLowerCase() === name.toLowerCase();
  const metric = METRIC_UNITS.findIndex(matches);
  if (metric >= 0) return { name: METRIC_UNITS[metric], bytes: 1000 ** metric };
  const binary = BINARY_UNITS.findIndex(matches);
  return binary >= 0 ? { name: BINARY_UNITS[binary], bytes: 1024 ** binary } : undefined;
}

export function formatDuration(nanos: Int): string {
  let rest = BigInt(nanos < 0 ? -nanos : nanos);
  const parts: string[] = [];
  for (const [unit, size] of DURATION_UNITS) {
    const count = rest / BigInt(size);
    rest %= BigInt(size);
    if (count > 0n) parts.push(`${count}${unit}`);
  }
  return parts.length === 0 ? "0sec" : (nanos < 0 ? "-" : "") + parts.join(" ");
}

export interface FilesizeFormat {
  /** "metric", "binary" or one unit's name. */
  readonly unit: string;
  /** Null shows every digit. */
  readonly precision: number | null;
  readonly showUnit: boolean;
}

export function formatFilesize(bytes: Int, format: FilesizeFormat): string {
  const unit = filesizeUnit(format.unit) ?? largestFittingUnit(bytes, format.unit === "binary");
  const suffix = format.showUnit ? ` ${unit.name}` : "";
  if (unit.bytes === 1) return `${bytes}${suffix}`;
  if (format.precision === null) return `${Number(bytes) / unit.bytes}${suffix}`;
  // Digits are cut, not rounded, so that 999.99 kB never reads as 1000.0 kB.
  const scale = 10n ** BigInt(Math.min(format.precision, 18));
  const shown = Number((BigInt(bytes) * scale) / BigInt(unit.bytes)) / Number(scale);
  return formatFixed(shown, format.precision) + suffix;
}

function largestFittingUnit(bytes: Int, binary: boolean): { name: string; bytes: number } {
  const base = binary ? 1024 : 1000;
  let power = 0;
  while (power < 6 && Math.abs(Number(bytes)) >= base ** (power + 1)) power++;
  return { name: (binary ? BINARY_UNITS : METRIC_UNITS)[power], bytes: base ** power };
}
