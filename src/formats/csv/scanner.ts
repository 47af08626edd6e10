// Written by hand for speed: it splits cells and reads their numbers in one pass.
import { checkedInt, Float } from "../../values/numbers.ts";
import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import { pooledFloat } from "../float-pool.ts";
import { pooledSlice } from "../text-pool.ts";

/** The characters that shape a file, each one UTF-16 unit. */
export interface Dialect {
  readonly separator: string;
  readonly quote: string;
  readonly escape?: string;
  readonly comment?: string;
}

const LF = 0x0a;
const CR = 0x0d;
const ZERO = 0x30;
const NUMBER = /^[+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?$/;
/** A leading zero, or an international telephone number. */
const CODE = /^(?:[+-]?0\d|\+\d{10,15}$)/;

/** A cell as a number, unless that would lose a leading zero, a telephone number's plus, or digits. */
export function inferCell(text: string): Value {
  const first = text.charCodeAt(0);
  const match = first >= 0x2b && first <= 0x39 ? NUMBER.exec(text) : null;
  if (!match || CODE.test(text)) return text;
  const value = Number(text);
  if (!Number.isFinite(value)) return text;
  if (match[1] ?? match[2] ?? match[3]) return new Float(value);
  return Number.isSafeInteger(value) ? value + 0 : (checkedInt(BigInt(text)) ?? text);
}

/** Whether a cell looks like a number but must stay text, as a postcode or a long id does. */
export function isCode(text: string): boolean {
  return NUMBER.test(text) && inferCell(text) === text;
}

/** Splits rows off text that arrives in pieces. */
export class RowScanner {
  text = "";
  at = 0;
  /** Where the last row began. */
  rowStart = 0;
  /** Set when no more text will come. */
  ended = false;
  /** Whether to read numbers, and the columns in which not to. */
  infers = false;
  textColumns: readonly boolean[] = [];
  private width = 0;
  private readonly separator: number;
  private readonly quote: number;
  private readonly escape: number;
  private readonly comment: number;

  constructor(dialect: Dialect, text: string, ended: boolean) {
    this.separator = dialect.separator.charCodeAt(0);
    this.quote = dialect.quote.charCodeAt(0);
    this.escape = dialect.escape?.charCodeAt(0) ?? -1;
    this.comment = dialect.comment?.charCodeAt(0) ?? -1;
    this.text = text;
    this.ended = ended;
  }

  /** The next row, or undefined if the text holds no more whole ones. Blank lines and comments are passed. */
  row(): Value[] | undefined {
    if (!this.skipToRow()) return undefined;
    const { text, separator, quote, infers, textColumns } = this;
    const { length } = text;
    const cells = new Array<Value>(this.width);
    let count = 0;
    let at = this.at;
    this.rowStart = at;
    for (;;) {
      const start = at;
      const isTyped = infers && (count >= textColumns.length || !textColumns[count]);
      let code = at < length ? text.charCodeAt(at) : LF;
      if (code === quote) {
        const content = this.quotedCell(start);
        if (content === undefined) return this.unfinished();
        cells[count++] = isTyped ? inferCell(content) : content;
        at = this.at;
        code = at < length ? text.charCodeAt(at) : LF;
      } else {
        const first = code;
        let digits = 0;
        let point = -1;
        while (code !== separator) {
          if (code >= ZERO && code <= 0x39) digits = digits * 10 + (code - ZERO);
          else if (code === 0x2e && point < 0) point = at;
          else break;
          code = ++at < length ? text.charCodeAt(at) : LF;
        }
        const numberEnd = at;
        while (code !== separator && code !== LF && code !== CR) code = ++at < length ? text.charCodeAt(at) : LF;
        const size = at - start;
        const isSimple = numberEnd === at && size < 16 && size > 0 && point !== start;
        if (!isTyped || first > 0x39) cells[count++] = pooledSlice(text, start, at);
        else if (!isSimple || (first === ZERO && size > 1 && point !== start + 1)) {
          cells[count++] = inferCell(text.slice(start, at));
        } else cells[count++] = point < 0 ? digits : pooledFloat(digits, at - point - 1);
      }
      if (at >= length && !this.ended) return this.unfinished();
      if (code !== separator) break;
      at++;
    }
    this.at = at;
    if (cells.length !== count) cells.length = count;
    this.width = count;
    return cells;
  }

  splitsAt(separator: string): boolean {
    return separator.charCodeAt(0) === this.separator;
  }

  private unfinished(): undefined {
    this.at = this.rowStart;
    return undefined;
  }

  private skipToRow(): boolean {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === LF || code === CR) {
        this.at++;
      } else if (code === this.comment) {
        const end = text.indexOf("\n", this.at);
        if (end < 0 && !this.ended) return false;
        this.at = end < 0 ? text.length : end;
      } else {
        return true;
      }
    }
    return false;
  }

  /** The content of a quoted cell, with anything that follows the closing quote. It moves `at` to the cell's end. */
  private quotedCell(opening: number): string | undefined {
    const { text, quote } = this;
    let content = "";
    let from = opening + 1;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code !== quote && code !== this.escape) continue;
      content += text.slice(from, at++);
      from = at;
      if (code === quote && text.charCodeAt(at) !== quote) return content + this.restOfCell(at);
    }
    if (!this.ended) return undefined;
    if (/[\r\n]./.test(text.slice(opening))) {
      const help = "If quotes have no special meaning in this file, name another character with `--quote`.";
      throw new DataFault("this quote is never closed", opening, opening + 1, help);
    }
    this.at = text.length;
    return content + text.slice(from);
  }

  private restOfCell(start: number): string {
    const { text } = this;
    for (this.at = start; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === this.separator || code === LF || code === CR) break;
    }
    return text.slice(start, this.at);
  }
}
