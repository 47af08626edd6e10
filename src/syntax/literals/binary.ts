const FORMS = {
  x: { digits: /^[\da-f]*$/i, perByte: 2, radix: 16 },
  o: { digits: /^[0-7]*$/, perByte: 3, radix: 8 },
  b: { digits: /^[01]*$/, perByte: 8, radix: 2 },
};

export function looksLikeBinary(text: string): boolean {
  return /^0[xob]\[/.test(text) && text.endsWith("]");
}

/** A literal such as `0x[de ad]`. Its digits are joined first, and then padded on the left. */
export function readBinary(text: string): Uint8Array | undefined {
  if (!looksLikeBinary(text)) return undefined;
  const form = FORMS[text[1] as keyof typeof FORMS];
  const written = text.slice(3, -1).replace(/#.*|[\s,;]/g, "");
  if (!form.digits.test(written)) return undefined;
  const bytes = Buffer.alloc(Math.ceil(written.length / form.perByte));
  const digits = written.padStart(bytes.length * form.perByte, "0");
  for (let index = 0; index < bytes.length; index++) {
    const byte = Number.parseInt(digits.slice(index * form.perByte, (index + 1) * form.perByte), form.radix);
    if (byte > 255) return undefined;
    bytes[index] = byte;
  }
  return bytes;
}
