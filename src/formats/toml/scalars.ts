import { parseRfc3339 } from "../../values/dates/rfc3339.ts";
import { Float } from "../../values/numbers.ts";
import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import { readWholeNumber, wholeNumber } from "../huge-integer.ts";

const DECIMAL = /^[+-]?(?:0|[1-9](?:_?\d)*)(\.\d(?:_?\d)*)?([eE][+-]?\d(?:_?\d)*)?$/;
const RADIX = /^0(?:x[\da-fA-F](?:_?[\da-fA-F])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?$/;
const ESCAPE = /\\(?:[ \t]*\r?\n[ \t\r\n]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.?)/gs;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  e: "\x1b",
  '"': '"',
  "\\": "\\",
};

/** What an unquoted value means. A time of day stays text. */
export function readWord(word: string): Value | undefined {
  if (word === "true" || word === "false") return word === "true";
  const decimal = DECIMAL.exec(word);
  if (decimal) {
    const digits = word.replace(/_|^\+/g, "");
    return decimal[1] || decimal[2] ? new Float(Number(digits)) : readWholeNumber(digits);
  }
  if (RADIX.test(word)) return wholeNumber(BigInt(word.replaceAll("_", "")));
  if (/^[+-]?(?:inf|nan)$/.test(word)) return new Float(Number(word.replace("inf", "Infinity")));
  if (TIME.test(word)) return word;
  return parseRfc3339(word.replace(/[ tT](\d\d:\d\d)(:\d\d)?/, (_, time, seconds = ":00") => `T${time}${seconds}`));
}

/** The inside of a double-quoted string, which starts at `offset`. */
export function decodeEscapes(content: string, offset: number): string {
  return content.replace(ESCAPE, (sequence: string, at: number) => {
    if (sequence.includes("\n")) return "";
    const code = Number.parseInt(sequence.slice(2), 16);
    const isCharacter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    const meaning = isCharacter ? String.fromCodePoint(code) : NAMED_ESCAPES[sequence[1]];
    if (meaning !== undefined) return meaning;
    const help = "Write `\\\\` for a backslash, or use single quotes, which have no escapes.";
    throw new DataFault("not a TOML escape", offset + at, offset + at + sequence.length, help);
  });
}
