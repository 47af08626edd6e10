/** A 64-bit integer: a `number` whenever that is exact, and a `bigint` only beyond 2^53. Never -0. */
export type Int = number | bigint;

/** A class, so that 2 and 2.0 differ. */
export class Float {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

export type Numeric = Int | Float;

export const MAX_INT = 2n ** 63n - 1n;
export const MIN_INT = -(2n ** 63n);

export function isInt(value: unknown): value is Int {
  return typeof value === "number" || typeof value === "bigint";
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || value instanceof Float || typeof value === "bigint";
}

export function toNumber(value: Numeric): number {
  if (typeof value === "number") return value;
  return typeof value === "bigint" ? Number(value) : value.value;
}

/** The canonical form of a whole number, with no check against 64 bits. */
export function normalizeInt(value: bigint): Int {
  const approximate = Number(value);
  return Number.isSafeInteger(approximate) ? approximate : value;
}

/** The canonical form of a whole number, or undefined beyond 64 bits. */
export function checkedInt(value: bigint): Int | undefined {
  return value > MAX_INT || value < MIN_INT ? undefined : normalizeInt(value);
}

/** A float cut towards zero, or undefined if that does not fit 64 bits. */
export function truncateToInt(value: number): Int | undefined {
  const whole = Math.trunc(value);
  if (Number.isSafeInteger(whole)) return whole + 0;
  return Number.isFinite(whole) ? checkedInt(BigInt(whole)) : undefined;
}

let triples: string[] | undefined;
let fractions: string[] | undefined;

/** An int's digits. `String` keeps each result in a cache of V8's, which the collector must then copy again and again. */
export function intText(value: number): string {
  if (value < 1000 || value >= 1e9) return String(value);
  triples ??= Array.from({ length: 1000 }, (_, triple) => String(triple).padStart(3, "0"));
  return intText((value / 1000) | 0) + triples[value % 1000];
}

/** The shortest digits that read back the same, with no exponent: 1e21 is spelled out. */
export function plainDigits(value: number): string {
  // Amounts with up to three decimals are common, and far quicker to write from whole numbers.
  const thousandths = Math.round(value * 1000);
  if (thousandths > 0 && thousandths < 1e12 && thousandths / 1000 === value) {
    fractions ??= Array.from({ length: 1000 }, (_, part) => String(part / 1000).slice(1));
    return intText(Math.floor(thousandths / 1000)) + fractions[thousandths % 1000];
  }
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  if (Object.is(value, -0)) return "-0";
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa, exponentText] = text.split("e");
  const exponent = Number(exponentText);
  const sign = value < 0 ? "-" : "";
  const digits = mantissa.replace(/[-.]/g, "");
  return exponent < 0 ? `${sign}0.${"0".repeat(-exponent - 1)}${digits}` : sign + digits.padEnd(exponent + 1, "0");
}

/** A float as scripts print it, with `.0` when whole. */
export function formatFloat(value: number): string {
  return Number.isInteger(value) ? `${plainDigits(value)}.0` : plainDigits(value);
}

/** Like `toFixed`, but exact ties go to the even digit and large numbers have no exponent. */
export function formatFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return plainDigits(value);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (size >= 1e21) return `${sign}${BigInt(size)}${decimals > 0 ? "." : ""}${"0".repeat(decimals)}`;
  if (decimals > 99) return sign + size.toFixed(100) + "0".repeat(decimals - 100);
  // Only an odd multiple of 2^-(decimals + 1) lies exactly half way.
  const isTie = (size * 2 ** (decimals + 1)) % 2 === 1;
  if (isTie) {
    const roundedDown = size.toFixed(decimals + 1).slice(0, decimals > 0 ? -1 : -2);
    if (Number(roundedDown.at(-1)) % 2 === 0) return sign + roundedDown;
  }
  return sign + size.toFixed(decimals);
}
