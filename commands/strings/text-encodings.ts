import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { after, defineCommand, genericError, optional, required, type Span, t, toggle } from "../../src/kit.ts";
import { lazyModule } from "../../src/lazy-module.ts";
import { sniffEncoding } from "../../src/system/text-decoding.ts";
import { inputBytes } from "./input-bytes.ts";
import { asText } from "./text-cells.ts";

const iconv = lazyModule<typeof import("iconv-lite")>("iconv-lite");
const chardet = lazyModule<typeof import("chardet")>("chardet");

const NAMES = "Encodings go by their names on the web, such as utf-8, windows-1252, shift_jis, gbk and euc-kr.";

export const decode = defineCommand({
  name: "decode",
  category: "strings",
  summary: "Read bytes as text in some character encoding.",
  details: `${NAMES} A byte order mark overrules the name. Bytes that do not fit become U+FFFD.`,
  keywords: ["charset", "iconv"],
  io: ["binary -> string"],
  takes: "data",
  args: { encoding: optional(t.string, "The encoding; it is guessed if left out.") },
  effects: "none",
  isConst: true,
  examples: [{ about: "Read Western European text", code: "0x[74 68 e9] | decode latin1", result: "'thé'" }],
  run(input, { encoding }, call) {
    const named = encoding === undefined ? undefined : knownEncoding(encoding, call.spans.encoding);
    return after(inputBytes(input, call), (bytes) => decodeAs(markedEncoding(bytes) ?? named ?? guess(bytes), bytes));
  },
});

export const encode = defineCommand({
  name: "encode",
  category: "strings",
  summary: "Write text as bytes in some character encoding.",
  details: `${NAMES} UTF-16 can only be decoded.`,
  keywords: ["charset", "iconv"],
  io: ["string -> binary"],
  takes: "value",
  args: { encoding: required(t.string, "The encoding.") },
  flags: { ignoreErrors: toggle("i", "Write a character that the encoding lacks as `&#number;`.") },
  effects: "none",
  isConst: true,
  examples: [{ about: "Write Western European text", code: "'thé' | encode latin1", result: "0x[74 68 e9]" }],
  run(input, { encoding: name, ignoreErrors }, call) {
    const text = asText(input, call);
    const encoding = knownEncoding(name, call.spans.encoding);
    if (encoding === "utf-8") return Buffer.from(text);
    if (encoding.startsWith("utf-16")) {
      throw genericError(`${name} encoding is not supported`, call.spans.encoding, "this can only be decoded");
    }
    const fits = new Map<string, boolean>();
    const writable = text.replace(/[^\0-\x7f]/gu, (character) => {
      if (!fits.has(character)) fits.set(character, canEncode(encoding, character));
      if (fits.get(character)) return character;
      if (ignoreErrors) return `&#${character.codePointAt(0)};`;
      const help = "--ignore-errors writes such characters as HTML entities.";
      throw genericError("Cannot encode this text", call.inputSpan, `${name} has no '${character}'`, help);
    });
    return encoding === "iso-2022-jp" ? encodeIso2022(writable) : iconv().encode(writable, encoding);
  },
});

/** `TextDecoder` refuses one standard encoding, which is left to iconv-lite. */
function standardName(name: string): string | undefined {
  if (/^iso-8859-16$/i.test(name)) return "iso-8859-16";
  try {
    return new TextDecoder(name.replace(/^utf(?=16)/i, "utf-")).encoding;
  } catch {
    return undefined;
  }
}

function knownEncoding(name: string, span: Span): string {
  const encoding = standardName(name);
  if (encoding === undefined) throw genericError(`${name} is not a valid encoding`, span, "unknown encoding", NAMES);
  return encoding;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const sniffed = sniffEncoding(bytes);
  return sniffed?.markLength ? sniffed.name : undefined;
}

const SAMPLE_BYTES = 65_536;
const CONFIDENT = 30;

function guess(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return "utf-8";
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - 1024) & ~1;
  const best = chardet()
    .analyse(bytes.subarray(start, start + SAMPLE_BYTES))
    .at(0);
  return (best && best.confidence >= CONFIDENT && standardName(best.name)) || "windows-1252";
}

function decodeAs(encoding: string, bytes: Buffer): string {
  if (encoding === "iso-8859-16") return iconv().decode(bytes, encoding);
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function canEncode(encoding: string, character: string): boolean {
  if (encoding !== "iso-2022-jp") return iconv().decode(iconv().encode(character, encoding), encoding) === character;
  const bytes = iconv().encode(character, "euc-jp");
  return bytes.length === 2 && bytes[0] > 0xa0;
}

/** EUC-JP without the high bits, and with an escape at each change between ASCII and Japanese. */
function encodeIso2022(text: string): Uint8Array {
  const shift = (run: string) => {
    const bytes = iconv()
      .encode(run, "euc-jp")
      .map((byte) => byte & 0x7f);
    return `\x1b$B${Buffer.from(bytes).toString()}\x1b(B`;
  };
  return Buffer.from(text.replace(/[^\0-\x7f]+/g, shift));
}
