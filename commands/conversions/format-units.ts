import {
  type Call,
  Duration,
  defineCommand,
  describeType,
  Filesize,
  mapCells,
  required,
  t,
  wrongInputType,
} from "../../src/kit.ts";
import { formatFixed, plainDigits } from "../../src/values/numbers.ts";
import { durationUnit, filesizeUnit, formatFilesize } from "../../src/values/units.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";
import { invalidUnit } from "./invalid-unit.ts";

const DAY = 86_400e9;
const LONG_UNITS = new Map(Object.entries({ month: 30 * DAY, yr: 365 * DAY, dec: 3650 * DAY }));
const DURATION_UNIT_NAMES = "ns, us, µs, ms, sec, min, hr, day, wk, month, yr and dec";
const FILESIZE_UNIT_NAMES = "B, kB, MB, GB, TB, PB, EB, KiB, MiB, GiB, TiB, PiB and EiB";

const shared = {
  category: "strings",
  details: "A fraction shows as many digits as `$env.config.float_precision` says.",
  keywords: ["convert", "display", "unit"],
  takes: "data",
  effects: "none",
  isConst: true,
} as const;

function decimalsFor(call: Call): number {
  return Math.max(0, Number(call.context.settings.get("float_precision") ?? 2));
}

export const formatDurationCommand = defineCommand({
  ...shared,
  name: "format duration",
  summary: "Write a duration as a count of one unit.",
  io: ["duration -> string", "list<duration> -> list<string>", "table -> table"],
  args: { unit: required(t.string, `One of ${DURATION_UNIT_NAMES}.`), ...cellsArgument },
  examples: [{ about: "Count in hours", code: "[2day 100min] | format duration hr", result: "['48 hr' '1.67 hr']" }],
  run(input, { unit, rest: paths }, call) {
    const name = unit.toLowerCase().replace(/^us$/, "µs");
    const size = durationUnit(name) ?? LONG_UNITS.get(name);
    if (size === undefined) throw invalidUnit(unit, DURATION_UNIT_NAMES, call.spans.unit);
    return mapCells(input, paths, call, (cell) => {
      if (!(cell instanceof Duration)) throw wrongInputType("duration", describeType(cell), call);
      if (size === 1) return `${cell.nanos} ns`;
      const count = Number(cell.nanos) / size;
      return `${Number.isInteger(count) ? plainDigits(count) : formatFixed(count, decimalsFor(call))} ${name}`;
    });
  },
});

export const formatFilesizeCommand = defineCommand({
  ...shared,
  name: "format filesize",
  summary: "Write a file size as a count of one unit.",
  io: ["filesize -> string", ...CELL_IO],
  args: { unit: required(t.string, `One of ${FILESIZE_UNIT_NAMES}.`), ...cellsArgument },
  examples: [
    { about: "Change between binary and metric", code: "3MiB | format filesize kB", result: "'3145.72 kB'" },
    { about: "Write one field", code: "{free: 2GB} | format filesize MB free", result: "{free: '2000 MB'}" },
  ],
  run(input, { unit, rest: paths }, call) {
    const known = filesizeUnit(unit);
    if (known?.name !== unit) throw invalidUnit(unit, FILESIZE_UNIT_NAMES, call.spans.unit);
    return mapCells(input, paths, call, (cell) => {
      if (!(cell instanceof Filesize)) throw wrongInputType("filesize", describeType(cell), call);
      const precision = BigInt(cell.bytes) % BigInt(known.bytes) === 0n ? 0 : decimalsFor(call);
      return formatFilesize(cell.bytes, { unit, precision, showUnit: true });
    });
  },
});
