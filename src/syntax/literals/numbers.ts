import { checkedInt, Float, type Int, normalizeInt } from "../../values/numbers.ts";

const RADIX = /^0(?:x[\da-fA-F]+|o[0-7]+|b[01]+)$/;
const DECIMAL_FLOAT = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;

/** An int literal. Hex, octal and binary wrap at 64 bits; a decimal that is too large is no int. */
export function readInt(written: string): Int | undefined {
  const text = withoutUnderscores(written);
  if (/^[+-]?\d+$/.test(text)) return text.length < 16 ? Number(text) + 0 : checkedInt(BigInt(text));
  if (!RADIX.test(text)) return undefined;
  const bits = BigInt(text);
  return bits < 2n ** 64n ? normalizeInt(BigInt.asIntN(64, bits)) : undefined;
}

export function readFloat(written: string): Float | undefined {
  const text = withoutUnderscores(written);
  if (DECIMAL_FLOAT.test(text)) return new Float(Number(text));
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return new Float(text[0] === "-" ? -Infinity : Infinity);
  return /^[+-]?nan$/i.test(text) ? new Float(NaN) : undefined;
}

export function readNumber(text: string): Int | Float | undefined {
  return readInt(text) ?? readFloat(text);
}

function withoutUnderscores(text: string): string {
  return text.includes("_") ? text.replaceAll("_", "") : text;
}
