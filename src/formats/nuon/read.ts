// Data needs no scopes, types or syntax tree, so this is many times faster than the shell's parser.
import { ShellError } from "../../diagnostics/shell-error.ts";
import { SourceFile } from "../../source/source-file.ts";
import { unescapeText } from "../../syntax/literals/strings.ts";
import { Columns, Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { MAX_NESTING } from "../limits.ts";
import { readLiteral } from "./literal.ts";

const BLANK = /(?:[ \t\r\n,]+|#.*)*/y;
const WORD = /0[xob]\[[^\]]*\]|(?:[^ \t\r\n,;|[\]{}()"'`]+|"[^"]*"|'[^']*'|`[^`]*`)+/y;
const KEY = /[^ \t\r\n,;:|[\]{}()$]+/y;
const RAW_OPENING = /r(#+)'/y;
const QUOTE_OR_ESCAPE = /["\\]/g;

/** Throws a `DataFault` at bad text. Empty text is null. */
export function readNuon(text: string): Value {
  return new NuonReader(text).document();
}

class NuonReader {
  private readonly text: string;
  private readonly file: SourceFile;
  private at = 0;

  constructor(text: string) {
    this.text = text;
    this.file = new SourceFile("input", text);
  }

  document(): Value {
    if (this.skipBlank() === undefined) return null;
    const value = this.value(0);
    if (this.skipBlank() !== undefined) throw this.expected("the end of the text");
    return value;
  }

  private value(depth: number): Value {
    const first = this.skipBlank();
    if (first === "[" || first === "{") {
      if (depth >= MAX_NESTING) throw nestedTooDeeply(this.at);
      return first === "[" ? this.list(depth + 1) : this.record(depth + 1);
    }
    const quoted = this.quotedString();
    if (quoted !== undefined) return quoted;
    const start = this.at;
    const word = this.match(WORD)?.[0];
    if (word === undefined) throw this.expected("a value");
    if (/[[{(]/.test(this.text[this.at] ?? "")) throw this.expected("a space or comma");
    const literal = readLiteral(word, this.file.span(start, this.at));
    if (literal !== undefined) return literal;
    if (depth === 0) throw new DataFault("a string on its own needs quotes", start, this.at);
    return word;
  }

  private list(depth: number): Value[] {
    const start = this.at++;
    const items: Value[] = [];
    for (let next = this.skipBlank(); next !== "]"; next = this.skipBlank()) {
      if (next === undefined) throw new DataFault("this list is never closed", start);
      if (next === ";" && items.length === 1 && isList(items[0])) return this.table(items[0], start, depth);
      items.push(this.value(depth));
    }
    this.at++;
    return items.slice();
  }

  private table(header: readonly Value[], start: number, depth: number): Value[] {
    const names = header.filter((name) => typeof name === "string" || typeof name === "number").map(String);
    if (names.length < header.length) throw new DataFault("column names must be strings", start + 1, this.at);
    if (new Set(names).size < names.length) throw new DataFault("a column is named twice", start + 1, this.at);
    const columns = new Columns(names);
    const rows: Value[] = [];
    this.at++;
    for (let next = this.skipBlank(); next !== "]"; next = this.skipBlank()) {
      if (next !== "[") throw this.expected("a row or `]`");
      const rowStart = this.at;
      const cells = this.list(depth);
      if (cells.length !== names.length) {
        throw new DataFault(`expected ${names.length} cells, but found ${cells.length}`, rowStart, this.at);
      }
      rows.push(new Rec(columns, cells));
    }
    this.at++;
    return rows.length === 0 ? [header] : rows;
  }

  private record(depth: number): Rec {
    const start = this.at++;
    const record = Rec.blank();
    for (let next = this.skipBlank(); next !== "}"; next = this.skipBlank()) {
      if (next === undefined) throw new DataFault("this record is never closed", start);
      const keyStart = this.at;
      const name = this.quotedString() ?? this.match(KEY)?.[0];
      if (name === undefined) throw this.expected("a key or `}`");
      if (record.has(name)) throw new DataFault("this key is used twice", keyStart, this.at);
      if (this.skipBlank() !== ":") throw this.expected("`:`");
      this.at++;
      record.set(name, this.value(depth));
    }
    this.at++;
    return record;
  }

  private quotedString(): string | undefined {
    const first = this.text[this.at];
    if (first === '"') return this.escapedString();
    const start = this.at;
    if (first === "'" || first === "`") {
      this.at++;
      return this.textUpTo(first, start);
    }
    const fence = first === "r" ? this.match(RAW_OPENING)?.[1] : undefined;
    return fence && this.textUpTo(`'${fence}`, start);
  }

  private textUpTo(closing: string, opening: number): string {
    const start = this.at;
    const end = this.text.indexOf(closing, start);
    if (end < 0) throw new DataFault("this string is never closed", opening);
    this.at = end + closing.length;
    return this.text.slice(start, end);
  }

  private escapedString(): string {
    const start = this.at;
    QUOTE_OR_ESCAPE.lastIndex = start + 1;
    while (QUOTE_OR_ESCAPE.test(this.text)) {
      this.at = QUOTE_OR_ESCAPE.lastIndex++;
      if (this.text[this.at - 1] === "\\") continue;
      const content = unescapeText(this.file.span(start + 1, this.at - 1));
      if (!(content instanceof ShellError)) return content;
      const [{ text, span }] = content.labels;
      throw new DataFault(text, span?.start ?? start, span?.end, content.help);
    }
    throw new DataFault("this string is never closed", start);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Passes spaces, commas and comments, and gives the next character. */
  private skipBlank(): string | undefined {
    const code = this.text.charCodeAt(this.at);
    if (code <= 0x20 || code === 0x2c || code === 0x23) {
      BLANK.lastIndex = this.at;
      BLANK.test(this.text);
      this.at = BLANK.lastIndex;
    }
    return this.text[this.at];
  }

  private expected(what: string): DataFault {
    const help = /[(|$]/.test(this.text[this.at] ?? "") ? "NUON holds only data, never code." : undefined;
    return new DataFault(`expected ${what}`, this.at, this.at + 1, help);
  }
}
