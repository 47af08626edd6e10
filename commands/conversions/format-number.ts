import {
  type Call,
  defineCommand,
  describeType,
  Filesize,
  Float,
  type Int,
  isInt,
  mapCells,
  Rec,
  toggle,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { formatFloat, plainDigits } from "../../src/values/numbers.ts";
import { floatBits } from "../bits/byte-order.ts";

export const formatNumber = defineCommand({
  name: "format number",
  category: "conversions",
  summary: "Write a number in decimal, binary, octal, hexadecimal and scientific notation.",
  details: "In bases 2, 8 and 16, a negative int or a float shows the 64 bits that store it.",
  keywords: ["hex", "radix", "base", "exponent"],
  io: ["number -> record"],
  takes: "data",
  flags: { noPrefix: toggle("n", "Leave off `0b`, `0o` and `0x`.") },
  effects: "none",
  examples: [
    { about: "Write hexadecimal", code: "48879 | format number | get upperhex", result: "'0xBEEF'" },
    { about: "Write a file mode", code: "420 | format number --no-prefix | get octal", result: "'644'" },
  ],
  run: (input, { noPrefix }, call) => mapCells(input, [], call, (cell) => notations(cell, noPrefix, call)),
});

function notations(value: Value, noPrefix: boolean, call: Call): Rec {
  const number = value instanceof Filesize ? value.bytes : value;
  if (!isInt(number) && !(number instanceof Float)) throw wrongInputType("number", describeType(number), call);
  const { debug, display, scientific, bits } = isInt(number) ? intForms(number) : floatForms(number.value);
  const prefixed = (prefix: string, digits: string) => (noPrefix ? digits : prefix + digits);
  return Rec.of({
    debug,
    display,
    binary: prefixed("0b", bits.toString(2)),
    lowerexp: scientific,
    upperexp: scientific.replace("e", "E"),
    lowerhex: prefixed("0x", bits.toString(16)),
    upperhex: prefixed("0x", bits.toString(16).toUpperCase()),
    octal: prefixed("0o", bits.toString(8)),
  });
}

function intForms(int: Int) {
  const display = String(int);
  const digits = display.replace("-", "");
  const mantissa = `${digits[0]}.${digits.slice(1)}`.replace(/\.?0*$/, "");
  const scientific = `${int < 0 ? "-" : ""}${mantissa}e${digits.length - 1}`;
  return { debug: display, display, scientific, bits: BigInt.asUintN(64, BigInt(int)) };
}

function floatForms(float: number) {
  const display = plainDigits(float);
  const scientific = Number.isFinite(float) ? float.toExponential().replace("+", "") : display;
  const isExtreme = float !== 0 && (Math.abs(float) < 1e-4 || Math.abs(float) >= 1e16);
  return { debug: isExtreme ? scientific : formatFloat(float), display, scientific, bits: floatBits(float) };
}
