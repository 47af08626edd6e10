import { after, type Call, defineCommand, incorrectValue, toggle } from "../../src/kit.ts";
import { inputBytes } from "./input-bytes.ts";
import { asText } from "./text-cells.ts";

/** An encoding from RFC 4648. Node has no base32, and its other decoders skip bad input without a word. */
interface Base {
  readonly name: string;
  readonly symbols: string;
  /** Padding fills the text to a multiple of this. */
  readonly block: number;
}

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BASE62 = `${CAPITALS}${CAPITALS.toLowerCase()}0123456789`;
const HEX: Base = { name: "hex", symbols: "0123456789ABCDEF", block: 2 };
const BASE32: Base = { name: "base32", symbols: `${CAPITALS}234567`, block: 8 };
const BASE32_HEX: Base = { name: "base32hex", symbols: `0123456789${CAPITALS.slice(0, 22)}`, block: 8 };
const BASE64: Base = { name: "base64", symbols: `${BASE62}+/`, block: 4 };
const BASE64_URL: Base = { name: "base64url", symbols: `${BASE62}-_`, block: 4 };

const common = { category: "formats", effects: "none", isConst: true } as const;
const encoder = { ...common, io: ["string -> string", "binary -> string"], takes: "data" } as const;
const decoder = { ...common, io: ["string -> binary"], takes: "value" } as const;
const omitPadding = toggle(null, "Leave off the closing `=` signs.");
const expectNoPadding = toggle(null, "Expect no closing `=` signs.");
const url = toggle(null, "Use `-` and `_` in place of `+` and `/`.");

function defineBase32(base: Base, tea: string) {
  return [
    defineCommand({
      ...encoder,
      name: `encode ${base.name}`,
      summary: `Write text or bytes in ${base.name}.`,
      flags: { nopad: omitPadding },
      examples: [{ about: "Encode a word", code: `'tea' | encode ${base.name}`, result: `'${tea}'` }],
      run: (input, { nopad }, call) => after(inputBytes(input, call), (bytes) => encode(bytes, base, nopad)),
    }),
    defineCommand({
      ...decoder,
      name: `decode ${base.name}`,
      summary: `Read the bytes that some ${base.name} stands for.`,
      flags: { nopad: expectNoPadding },
      examples: [{ about: "Recover a word", code: `'${tea}' | decode ${base.name} | decode`, result: "'tea'" }],
      run: (input, { nopad }, call) => decode(asText(input, call), base, nopad, call),
    }),
  ];
}

export const baseCommands = [
  ...defineBase32(BASE32, "ORSWC==="),
  ...defineBase32(BASE32_HEX, "EHIM2==="),
  defineCommand({
    ...encoder,
    name: "encode base64",
    summary: "Write text or bytes in base64.",
    flags: { url, nopad: omitPadding },
    examples: [
      { about: "Encode a word", code: "'teas' | encode base64", result: "'dGVhcw=='" },
      { about: "Encode for a link", code: "0x[fb ff] | encode base64 --url --nopad", result: "'-_8'" },
    ],
    run: (input, args, call) =>
      after(inputBytes(input, call), (bytes) => encode(bytes, args.url ? BASE64_URL : BASE64, args.nopad)),
  }),
  defineCommand({
    ...decoder,
    name: "decode base64",
    summary: "Read the bytes that some base64 stands for.",
    flags: { url, nopad: expectNoPadding },
    examples: [{ about: "Recover a word", code: "'dGVhcw==' | decode base64 | decode", result: "'teas'" }],
    run: (input, args, call) => decode(asText(input, call), args.url ? BASE64_URL : BASE64, args.nopad, call),
  }),
  defineCommand({
    ...encoder,
    name: "encode hex",
    summary: "Write each byte as two hexadecimal digits.",
    flags: { lower: toggle(null, "Use small letters.") },
    examples: [{ about: "Show a word's bytes", code: "'zoo' | encode hex", result: "'7A6F6F'" }],
    run: (input, { lower }, call) =>
      after(inputBytes(input, call), (bytes) => (lower ? bytes.toString("hex") : bytes.toString("hex").toUpperCase())),
  }),
  defineCommand({
    ...decoder,
    name: "decode hex",
    summary: "Read pairs of hexadecimal digits as bytes.",
    examples: [{ about: "Read a colour", code: "'ff8800' | decode hex", result: "0x[ff 88 00]" }],
    run(input, _args, call) {
      const digits = asText(input, call).replace(/[a-f]+/g, (letters) => letters.toUpperCase());
      return decode(digits, HEX, true, call);
    },
  }),
];

function encode(bytes: Uint8Array, { symbols, block }: Base, nopad: boolean): string {
  const width = Math.log2(symbols.length);
  const count = Math.ceil((bytes.length * 8) / width);
  const text = Buffer.alloc(nopad ? count : Math.ceil(count / block) * block, "=");
  let bits = 0;
  let held = 0;
  for (let written = 0, read = 0; written < count; written++) {
    if (held < width) {
      bits = (bits << 8) | (read < bytes.length ? bytes[read++] : 0);
      held += 8;
    }
    held -= width;
    text[written] = symbols.charCodeAt((bits >> held) & (symbols.length - 1));
  }
  return text.toString("latin1");
}

function decode(text: string, base: Base, nopad: boolean, call: Call): Uint8Array {
  const fault = (reason: string, help?: string) => incorrectValue(`not ${base.name}: ${reason}`, call.inputSpan, help);
  // Padded texts may follow one another.
  const pieces = nopad ? [text] : text.split(/(?<==)(?!=)/);
  const decoded = pieces.map((piece) => {
    const unpadded = nopad || !piece.endsWith("=") ? piece : piece.slice(0, piece.indexOf("="));
    const bytes = decodeSymbols(unpadded, base, fault);
    if (nopad || piece.length === Math.ceil(unpadded.length / base.block) * base.block) return bytes;
    throw fault("its padding is missing or wrong", "--nopad reads text that has no closing `=` signs.");
  });
  return Buffer.concat(decoded);
}

function decodeSymbols(text: string, { symbols }: Base, fault: (reason: string) => unknown): Uint8Array {
  const width = Math.log2(symbols.length);
  const values = new Int8Array(0x80).fill(-1);
  for (let value = 0; value < symbols.length; value++) values[symbols.charCodeAt(value)] = value;
  const bytes = new Uint8Array(Math.floor((text.length * width) / 8));
  let bits = 0;
  let held = 0;
  for (let read = 0, written = 0; read < text.length; read++) {
    const value = values[text.charCodeAt(read)] ?? -1;
    if (value < 0) throw fault(`it has ${JSON.stringify(text[read])} at position ${read}`);
    bits = (bits << width) | value;
    held += width;
    if (held < 8) continue;
    held -= 8;
    bytes[written++] = bits >> held;
  }
  if (held >= width || (bits & ((1 << held) - 1)) !== 0) throw fault("it ends in the middle of a byte");
  return bytes;
}
