import { endianness } from "node:os";
import { option, type Span, t, typeMismatch } from "../../src/kit.ts";

export function endianFlag(fallback: "native" | "big") {
  return option(t.string, "e", `Byte order: \`little\`, \`big\` or \`native\`. It is \`${fallback}\` unless given.`);
}

/** Whether `--endian` puts the least significant byte first. */
export function isLittleEndian(endian: string | undefined, span: Span): boolean {
  if (endian === undefined || endian === "native") return endianness() === "LE";
  if (endian === "little" || endian === "big") return endian === "little";
  throw typeMismatch("Endian must be one of native, little, big", span);
}

/** Bytes as one unsigned number, the most significant first. */
export function bytesToBigInt(bytes: Uint8Array): bigint {
  return BigInt(`0x0${Buffer.from(bytes).toString("hex")}`);
}

/** The lowest bytes of a number in two's complement, the most significant first. */
export function bigIntToBytes(value: bigint, length: number): Uint8Array {
  const digits = BigInt.asUintN(length * 8, value).toString(16);
  return Buffer.from(digits.padStart(length * 2, "0"), "hex");
}

/** The fewest of 1, 2, 4 and 8 bytes that hold a number. */
export function wordSizeOf(value: bigint, signed: boolean): number {
  const cut = signed ? BigInt.asIntN : BigInt.asUintN;
  return [1, 2, 4].find((size) => cut(size * 8, value) === value) ?? 8;
}

/** The 64 bits in which a float is stored. */
export function floatBits(value: number): bigint {
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}
