import { checkedInt, type Int, truncateToInt } from "../../values/numbers.ts";
import { Duration, Filesize } from "../../values/scalars.ts";
import { durationUnit, filesizeUnit } from "../../values/units.ts";
import { readFloat } from "./numbers.ts";

const FILESIZE = /^((?:\d|[.-]\d).*?)((?:[kmgtpe]i?)?b)$/is;
const DURATION = /^((?:\d|[.-]\d).*?)(ns|us|µs|μs|ms|sec|min|hr|day|wk)$/s;

/** Whether a word starts like a number and ends in a unit, and so cannot be a string. */
export function looksLikeQuantity(text: string): boolean {
  return !text.startsWith("0x") && !text.includes("$") && (FILESIZE.test(text) || DURATION.test(text));
}

export function readFilesize(text: string): Filesize | undefined {
  const match = FILESIZE.exec(text);
  const bytes = match ? scale(match[1], filesizeUnit(match[2])?.bytes ?? 1) : undefined;
  return bytes === undefined ? undefined : new Filesize(bytes);
}

export function readDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  const nanos = match ? scale(match[1], durationUnit(match[2]) ?? 1) : undefined;
  return nanos === undefined ? undefined : new Duration(nanos);
}

/** Decimal digits are multiplied exactly, so that 1.1sec is not a nanosecond off. */
function scale(amount: string, unit: number): Int | undefined {
  const decimal = /^(-?\d*)\.?(\d*)$/.exec(amount.replaceAll("_", ""));
  if (decimal) return checkedInt((BigInt(decimal[1] + decimal[2]) * BigInt(unit)) / 10n ** BigInt(decimal[2].length));
  const float = readFloat(amount);
  return float && truncateToInt(float.value * unit);
}
