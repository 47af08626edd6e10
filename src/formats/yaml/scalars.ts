import type { DateTime } from "../../values/dates/date-time.ts";
import { dateFromGroups } from "../../values/dates/rfc3339.ts";
import { Float } from "../../values/numbers.ts";
import type { Value } from "../../values/value.ts";
import { readWholeNumber, wholeNumber } from "../huge-integer.ts";

export type YamlSpec = "1.1" | "1.2";

const WORDS = new Map<string, Value>([["", null], ["~", null], ...spellings({ null: null, true: true, false: false })]);
const OLD_WORDS = new Map(spellings({ yes: true, y: true, on: true, no: false, n: false, off: false }));
const FLOAT = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;
const OLD_FLOAT = /^[+-]?(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][+-]\d+)?$/;
const OLD_INT = /^([+-]?)(0b[01_]+|0x[\da-fA-F_]+|0[0-7_]*|[1-9][\d_]*)$/;
const BASE_SIXTY = /^([+-]?)(\d[\d_]*(?::[0-5]?\d)+)(\.[\d_]*)?$/;
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(?:Z|([+-])(\d\d?)(?::(\d\d))?))?)?$/;

function spellings(words: Record<string, Value>): [string, Value][] {
  const cases = (word: string) => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
  return Object.entries(words).flatMap(([word, value]) => cases(word).map((text): [string, Value] => [text, value]));
}

/** What an unquoted scalar means. */
export function resolvePlain(text: string, spec: YamlSpec): Value {
  if (text.length <= 5) {
    const word = WORDS.has(text) || spec === "1.2" ? WORDS.get(text) : OLD_WORDS.get(text);
    if (word !== undefined) return word;
  }
  const first = text.charCodeAt(0);
  if (first < 0x2b || first > 0x39) return text;
  if (/^[+-]?\.(?:inf|Inf|INF)$/.test(text)) return new Float(text[0] === "-" ? -Infinity : Infinity);
  if (/^\.(?:nan|NaN|NAN)$/.test(text)) return new Float(NaN);
  return (spec === "1.2" ? readNumber(text) : (readOldNumber(text) ?? readTimestamp(text))) ?? text;
}

function readNumber(text: string): Value | undefined {
  if (/^[+-]?\d+$/.test(text)) return readWholeNumber(text.replace("+", ""));
  if (/^0(?:x[\da-fA-F]+|o[0-7]+)$/.test(text)) return wholeNumber(BigInt(text));
  return FLOAT.test(text) ? new Float(Number(text)) : undefined;
}

function readOldNumber(text: string): Value | undefined {
  if (OLD_FLOAT.test(text)) return new Float(Number(text.replaceAll("_", "")));
  const int = OLD_INT.exec(text);
  if (int) {
    const digits = int[2].replaceAll("_", "").replace(/^0(?=\d)/, "0o");
    return /^0[bx]$/.test(digits) ? undefined : wholeNumber(BigInt(digits) * (int[1] === "-" ? -1n : 1n));
  }
  const sixty = BASE_SIXTY.exec(text.replaceAll("_", ""));
  if (!sixty) return undefined;
  const whole = sixty[2].split(":").reduce((total, part) => total * 60n + BigInt(part), 0n);
  return sixty[3] ? new Float(Number(sixty[1] + whole + sixty[3])) : wholeNumber(BigInt(sixty[1] + whole));
}

export function readTimestamp(text: string): DateTime | undefined {
  const match = TIMESTAMP.exec(text);
  return match ? dateFromGroups(match) : undefined;
}
