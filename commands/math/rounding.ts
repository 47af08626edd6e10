import {
  type Call,
  cantConvert,
  Duration,
  defineCommand,
  Filesize,
  Float,
  type Int,
  isNumeric,
  option,
  overflow,
  t,
  toNumber,
  unsupportedInput,
  type Value,
} from "../../src/kit.ts";
import { MIN_INT } from "../../src/values/numbers.ts";
import { floatToInt } from "../conversions/whole-numbers.ts";
import { asQuantity, columnsArgument } from "./accumulate.ts";
import { mapNumbers } from "./map-numbers.ts";

const shared = { category: "math", takes: "data", args: columnsArgument, effects: "none", isConst: true } as const;

function ioGiving(type: string): string[] {
  return [
    `number -> ${type}`,
    "duration -> duration",
    "filesize -> filesize",
    `list<number> -> list<${type}>`,
    "list<duration> -> list<duration>",
    "list<filesize> -> list<filesize>",
    "range -> list<number>",
    "record -> record",
  ];
}

function roundHalfAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

function toWhole(round: (value: number) => number): (value: Value, call: Call) => Value {
  return (value, call) => (value instanceof Float ? floatToInt(round(value.value), call) : asQuantity(value, call));
}

const floor = toWhole(Math.floor);
const ceil = toWhole(Math.ceil);
const nearest = toWhole(roundHalfAway);

function round(value: Value, call: Call, decimals: number | undefined): Value {
  if (value instanceof Float && !Number.isFinite(value.value)) {
    throw unsupportedInput("cannot round non-finite number", call);
  }
  if (decimals === undefined) return nearest(value, call);
  const quantity = asQuantity(value, call);
  if (!isNumeric(quantity)) throw unsupportedInput("--precision does not apply to a duration or a filesize", call);
  const number = toNumber(quantity);
  const scale = 10 ** decimals;
  if (scale === 0) return new Float(0);
  return new Float(Number.isFinite(number * scale) ? roundHalfAway(number * scale) / scale : number);
}

function absolute(value: Value, call: Call): Value {
  const size = (int: Int) => {
    if (int === MIN_INT) throw overflow("absolute value operation overflowed", call.head);
    return int < 0 ? -int : int;
  };
  const quantity = asQuantity(value, call);
  if (typeof quantity !== "object") return size(quantity);
  if (quantity instanceof Float) return new Float(Math.abs(quantity.value));
  return quantity instanceof Duration ? new Duration(size(quantity.nanos)) : new Filesize(size(quantity.bytes));
}

export const mathRound = defineCommand({
  ...shared,
  name: "math round",
  summary: "Round to the nearest int, or to some decimal places.",
  details: "A half goes away from zero. Sizes and durations are whole already, and pass unchanged.",
  keywords: ["approx", "closest", "nearest"],
  io: ioGiving("number"),
  flags: { precision: option(t.number, "p", "Decimal places to keep; -2 rounds to hundreds. The result is a float.") },
  examples: [
    { about: "Round to ints", code: "[0.4 2.5 -2.5] | math round", result: "[0 3 -3]" },
    { about: "Round to cents", code: "19.987 | math round --precision 2", result: "19.99" },
  ],
  run(input, { columns, precision }, call) {
    if (precision instanceof Float) throw cantConvert("float", "int", call.spans.precision);
    const decimals = precision === undefined ? undefined : Number(precision);
    return mapNumbers(input, columns, call, (value) => round(value, call, decimals));
  },
});

export const mathFloor = defineCommand({
  ...shared,
  name: "math floor",
  summary: "Round down to an int.",
  keywords: ["round down", "integer"],
  io: ioGiving("int"),
  examples: [{ about: "Negative numbers go down too", code: "[7.9 -7.1] | math floor", result: "[7 -8]" }],
  run: (input, { columns }, call) => mapNumbers(input, columns, call, floor),
});

export const mathCeil = defineCommand({
  ...shared,
  name: "math ceil",
  summary: "Round up to an int.",
  keywords: ["ceiling", "round up", "integer"],
  io: ioGiving("int"),
  examples: [{ about: "Count the boxes for 25 eggs", code: "25 / 6 | math ceil", result: "5" }],
  run: (input, { columns }, call) => mapNumbers(input, columns, call, ceil),
});

export const mathAbs = defineCommand({
  ...shared,
  name: "math abs",
  summary: "Drop the minus sign of a number, size or duration.",
  keywords: ["absolute", "modulus", "positive", "distance"],
  io: ioGiving("number"),
  examples: [
    { about: "Turn changes into distances", code: "[-3 0.5] | math abs", result: "[3 0.5]" },
    { about: "Change one field", code: "{x: -1, y: -2} | math abs y", result: "{x: -1, y: 2}" },
  ],
  run: (input, { columns }, call) => mapNumbers(input, columns, call, absolute),
});
