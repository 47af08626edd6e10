import {
  type Call,
  cantConvert,
  type DateTime,
  defineCommand,
  Filesize,
  Float,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { fixedZone, fromWallClock, parseOffset } from "../../src/values/dates/zones.ts";
import { checkedInt } from "../../src/values/numbers.ts";
import { zoneOf } from "../date/local-zone.ts";

const INTEGER = /^-?(\d+|\d{1,3}([,_]\d{3})+)$/;
const FLOAT = /^(?!\+\d+$)[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|inf|NaN)$/;
const DATE = /^(\d{1,4})[-/](\d{1,2})[-/](\d{1,4})(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)? ?(Z|[+-]\d\d:?\d\d)?)?$/;

export const detectType = defineCommand({
  name: "detect type",
  category: "strings",
  summary: "Turn a text into the bool, number or date that it looks like.",
  details: "Any other text, and any other value, passes unchanged.",
  keywords: ["infer", "guess", "convert"],
  io: ["string -> any", "any -> any"],
  takes: "value",
  flags: {
    preferFilesize: toggle("f", "Read a whole number as a count of bytes."),
    preferDmy: toggle(null, "Where a date could be read either way, put the day first."),
  },
  effects: "none",
  examples: [
    {
      about: "Type some cells",
      code: "['12,500' '0.5' 'True' pear] | each { detect type }",
      result: "[12500 0.5 true pear]",
    },
    { about: "Read a European date", code: "'03/04/2031' | detect type --prefer-dmy | format date %m", result: "'04'" },
  ],
  run(input, { preferFilesize, preferDmy }, call): Value {
    if (typeof input !== "string") return input;
    if (/^(true|false)$/i.test(input)) return input.toLowerCase() === "true";
    if (!INTEGER.test(input)) {
      if (FLOAT.test(input)) return new Float(Number(input.replace("inf", "Infinity")));
      return readDate(input, preferDmy, call) ?? input;
    }
    const whole = checkedInt(BigInt(input.replace(/[,_]/g, "")));
    if (whole === undefined) throw cantConvert("string", "int", call.inputSpan, `${input} does not fit in 64 bits.`);
    return preferFilesize ? new Filesize(whole) : whole;
  },
});

function readDate(text: string, prefersDayFirst: boolean, call: Call): DateTime | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [first, middle, last, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
  const [fraction = "", offset] = match.slice(7);
  const isYearFirst = match[1].length === 4;
  if (!isYearFirst && match[3].length !== 4) return undefined;
  const isDayFirst = first > 12 || (prefersDayFirst && middle <= 12);
  const [year, month, day] = isYearFirst
    ? [first, middle, last]
    : isDayFirst
      ? [last, middle, first]
      : [last, first, middle];
  const nanosecond = Number(fraction.slice(0, 9).padEnd(9, "0"));
  const east = offset === "Z" ? 0 : parseOffset(offset ?? "");
  if (offset !== undefined && east === undefined) return undefined;
  const zone = east === undefined ? zoneOf(call) : fixedZone(east);
  return fromWallClock({ year, month, day, hour, minute, second, nanosecond }, zone);
}
