import { checkedInt, Float, type Int } from "../values/numbers.ts";

/** A whole number beyond 64 bits. To scripts it is a float, but it is written out with the digits it was read with. */
export class HugeInteger extends Float {
  readonly digits: string;

  constructor(digits: string) {
    super(Number(digits));
    this.digits = digits;
  }
}

export function wholeNumber(value: bigint): Int | HugeInteger {
  return checkedInt(value) ?? new HugeInteger(String(value));
}

/** Reads decimal digits with an optional minus sign. */
export function readWholeNumber(digits: string): Int | HugeInteger {
  if (digits.length < 16) return Number(digits) + 0;
  return digits.length > 40 ? new HugeInteger(digits) : wholeNumber(BigInt(digits));
}
