// Written by hand: `JSON.parse` reorders keys such as "2", reads 2.0 as 2, and rounds large integers.
import { Float } from "../../values/numbers.ts";
import { Columns, Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { POWERS_OF_TEN } from "../float-text.ts";
import { readWholeNumber } from "../huge-integer.ts";
import { MAX_NESTING } from "../limits.ts";
import { pooledSlice } from "../text-pool.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_RECORD = 0x7b;
const CLOSE_RECORD = 0x7d;

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])|(\\.?)|[\0-\x1f]/gs;
const BARE_KEY = /[^\s:,[\]{}]+/y;
const REST_OF_LINE = /[^\r\n]*/y;
const END_OF_WORD = /[ \t]*(?:$|[\r\n,\]}#]|\/[/*])/y;
/** Python writes these. */
const NOT_FINITE = /(?:NaN|-?Infinity)(?=[ \t]*[\r\n,\]}])/y;
const WORDS: readonly (readonly [string, Value])[] = [
  ["true", true],
  ["false", false],
  ["null", null],
];
/** Each guess has its own list of columns, so only this many keys are guessed one by one. */
const PREDICTED_KEYS = 48;

/** A guess at the next key, from the last record that began the same way. A hit needs no slicing or hashing. */
class KeyGuess {
  readonly columns: Columns;
  /** The last key of `columns`, with its quotes. */
  readonly written: string;
  next: KeyGuess | undefined = undefined;
  /** The guess for a record that is this key's value, or an item of it. */
  inner: KeyGuess | undefined = undefined;
  /** At the end of the guesses: all the columns of the last record that went on from here. */
  wide: Columns | undefined = undefined;

  constructor(columns: Columns, written: string) {
    this.columns = columns;
    this.written = written;
  }
}

/**
 * Unless strict, it also takes what Hjson adds: comments, bare keys, bare strings that run to the end of the line,
 * `'''` strings, and missing or trailing commas.
 */
export class JsonReader {
  protected text = "";
  protected at = 0;
  /** Where the key of the value being read began. */
  protected keyStart = 0;
  private depth = 0;
  /** The items of all open collections, so that each is made once, at its exact size. */
  private readonly pending: Value[] = [null];
  private top = 0;
  private readonly strict: boolean;
  private readonly root = new KeyGuess(Columns.empty, "");

  constructor(strict = false) {
    this.strict = strict;
  }

  read(text: string): Value {
    this.text = text;
    this.at = 0;
    this.depth = 0;
    this.top = 0;
    const value = this.value(this.root);
    this.skipBlank();
    if (this.at >= text.length) return value;
    const help = /^[{[]/.test(text[this.at]) ? "For one value on each line, use `from json --objects`." : undefined;
    throw new DataFault("expected the end of the text", this.at, this.at + 1, help);
  }

  protected value(holder: KeyGuess): Value {
    const code = this.skipBlank();
    if (code === QUOTE) return this.string();
    if (code === OPEN_RECORD) return this.record(holder);
    if (code === OPEN_LIST) return this.list(holder);
    const start = this.at;
    const scalar = code === MINUS || (code >= 0x30 && code <= 0x39) ? this.number() : this.word();
    if (scalar !== undefined && (this.strict || this.isAtEndOfWord())) return scalar;
    this.at = start;
    return this.bareValue();
  }

  private record(holder: KeyGuess): Rec {
    this.enter();
    const { text } = this;
    holder.inner ??= new KeyGuess(Columns.empty, "");
    let guess = holder.inner;
    let columns = Columns.empty;
    const base = this.top;
    // Only a wide record needs an identity under which its columns grow in place.
    let owner: Value[] | undefined;
    for (let code = this.skipBlank(); code !== CLOSE_RECORD; code = this.afterItem(CLOSE_RECORD)) {
      const start = this.at;
      let position = -1;
      const { next } = guess;
      if (next && guess.columns === columns && text.startsWith(next.written, start)) {
        this.at += next.written.length;
        guess = next;
        columns = next.columns;
      } else {
        const name = code === QUOTE ? this.string() : this.bareKey();
        const count = this.top - base;
        const followsWide = guess.columns === columns && guess.wide?.names[count] === name;
        if (!followsWide) {
          columns = caughtUp(columns, guess, count);
          position = columns.indexOf(name);
        }
        if (position < 0 && !followsWide) {
          const isPredictable = code === QUOTE && guess.columns === columns && count < PREDICTED_KEYS;
          owner ??= [];
          columns = columns.grow(name, owner);
          if (isPredictable) guess = guess.next = new KeyGuess(columns, text.slice(start, this.at));
        }
      }
      if (this.skipBlank() !== COLON) throw this.expected("`:`");
      this.at++;
      this.keyStart = start;
      const value = this.value(guess);
      this.pending[position < 0 ? this.top++ : base + position] = value;
    }
    columns = caughtUp(columns, guess, this.top - base);
    if (this.top - base > PREDICTED_KEYS && guess.columns.names.length === PREDICTED_KEYS) guess.wide = columns;
    return new Rec(columns, this.leave(base));
  }

  private list(holder: KeyGuess): Value[] {
    this.enter();
    const base = this.top;
    for (let code = this.skipBlank(); code !== CLOSE_LIST; code = this.afterItem(CLOSE_LIST)) {
      const item = this.value(holder);
      this.pending[this.top++] = item;
    }
    return this.leave(base);
  }

  private enter(): void {
    if (++this.depth > MAX_NESTING) throw nestedTooDeeply(this.at);
    this.at++;
  }

  private leave(base: number): Value[] {
    const items = this.pending.slice(base, this.top);
    this.top = base;
    this.depth--;
    this.at++;
    return items;
  }

  /** Passes the comma after an item, and gives the character that follows. */
  private afterItem(close: number): number {
    const code = this.skipBlank();
    if (code === COMMA) {
      const comma = this.at++;
      const following = this.skipBlank();
      if (following === close && this.strict) throw new DataFault("a trailing comma", comma);
      return following;
    }
    const isWrong = this.strict || code === CLOSE_LIST || code === CLOSE_RECORD || code === COLON || code < 0;
    if (code !== close && isWrong) throw this.expected(`\`,\` or \`${String.fromCharCode(close)}\``);
    return code;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let isPlain = true;
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.at = at + 1;
        return isPlain ? pooledSlice(text, start + 1, at) : this.decodeEscapes(start, at + 1);
      }
      if (code === BACKSLASH) at++;
      if (code === BACKSLASH || code < 0x20) isPlain = false;
    }
    throw new DataFault("this string is never closed", start);
  }

  private decodeEscapes(start: number, end: number): string {
    const written = this.text.slice(start, end);
    let decoded: string;
    try {
      decoded = JSON.parse(written);
    } catch {
      const mend = (found: string, unknown: string | undefined, offset: number) => {
        const at = start + offset;
        if (unknown) throw new DataFault("not a JSON escape", at, at + found.length, "Write `\\\\` for a backslash.");
        if (found.length > 1) return found;
        if (this.strict) throw new DataFault("a control character must be escaped", at);
        return JSON.stringify(found).slice(1, -1);
      };
      decoded = JSON.parse(written.replace(ESCAPE, mend));
    }
    if (!decoded.isWellFormed()) throw new DataFault("this string has half of a surrogate pair", start, end);
    return decoded;
  }

  private number(): Value | undefined {
    const { text } = this;
    const start = this.at;
    let at = start;
    let digits = 0;
    let point = -1;
    let code = 0;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point < 0) point = at;
      else break;
    }
    // Up to 15 digits are exact, and so is one division by a power of ten.
    const isSimple = at > start && at - start < 16 && point !== at - 1 && (code | 0x20) !== LOWER_E;
    if (isSimple && (text.charCodeAt(start) !== ZERO || at === start + 1 || point === start + 1)) {
      this.at = at;
      return point < 0 ? digits : new Float(digits / POWERS_OF_TEN[at - point - 1]);
    }
    NUMBER.lastIndex = start;
    const match = NUMBER.exec(text);
    if (!match) return undefined;
    this.at = NUMBER.lastIndex;
    const isFloat = match[1] !== undefined || match[2] !== undefined || (this.strict && match[0] === "-0");
    return isFloat ? new Float(Number(match[0])) : readWholeNumber(match[0]);
  }

  private word(): Value | undefined {
    for (const entry of WORDS) {
      if (!this.text.startsWith(entry[0], this.at)) continue;
      this.at += entry[0].length;
      return entry[1];
    }
    return undefined;
  }

  private isAtEndOfWord(): boolean {
    const code = this.text.charCodeAt(this.at);
    if (code === COMMA || code === CLOSE_RECORD || code === CLOSE_LIST || code === 0x0a) return true;
    END_OF_WORD.lastIndex = this.at;
    return END_OF_WORD.test(this.text);
  }

  private bareKey(): string {
    const name = this.strict ? undefined : this.match(BARE_KEY);
    if (name === undefined) throw this.expected("a key or `}`");
    return name;
  }

  private bareValue(): Value {
    const { text, at } = this;
    if (this.strict || at >= text.length || ",:]}".includes(text[at])) throw this.expected("a value");
    if (text.startsWith("'''", at)) return this.multilineString();
    const special = this.depth > 0 ? this.match(NOT_FINITE) : undefined;
    if (special) return new Float(Number(special));
    const line = (this.match(REST_OF_LINE) ?? "").trimEnd();
    // Running to the end of the text, or taking in the comma after it, is never what was meant.
    if (this.depth > 0 && (line.endsWith(",") || this.skipBlank() < 0)) {
      throw new DataFault("expected a value", at, at + line.search(/[,\]}]|$/), 'Text needs "double quotes".');
    }
    this.at = at + line.length;
    return line;
  }

  private multilineString(): string {
    const { text, at } = this;
    const end = text.indexOf("'''", at + 3);
    if (end < 0) throw new DataFault("this string is never closed", at, at + 3);
    this.at = end + 3;
    const margin = new RegExp(`\\n[ \\t]{0,${at - text.lastIndexOf("\n", at) - 1}}`, "g");
    const lines = text.slice(at + 3, end).replaceAll("\r", "");
    return lines.replace(margin, "\n").replace(/^[ \t]*\n?|\n$/g, "");
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Passes spaces and comments, and gives the next character, or -1 at the end. */
  protected skipBlank(): number {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) this.at++;
      else if ((code !== 0x23 && code !== 0x2f) || !this.skipComment()) return code;
    }
    return -1;
  }

  private skipComment(): boolean {
    const { text, at } = this;
    if (this.strict) return false;
    if (text[at] === "#" || text[at + 1] === "/") return this.match(REST_OF_LINE) !== undefined;
    if (text[at + 1] !== "*") return false;
    const end = text.indexOf("*/", at + 2);
    if (end < 0) throw new DataFault("this comment is never closed", at, at + 2);
    this.at = end + 2;
    return true;
  }

  private expected(what: string): DataFault {
    return new DataFault(`expected ${what}${this.at < this.text.length ? "" : ", but the text ends"}`, this.at);
  }
}

/** The columns of `count` keys, of which those beyond `columns` were found to follow the last wide record. */
function caughtUp(columns: Columns, { wide }: KeyGuess, count: number): Columns {
  if (!wide || columns.names.length === count) return columns;
  return wide.names.length === count ? wide : new Columns(wide.names.slice(0, count));
}

export type { KeyGuess };

/** Throws a `DataFault` at bad text. Empty text is null. */
export function readJson(text: string, strict = false): Value {
  return text === "" ? null : new JsonReader(strict).read(text);
}
