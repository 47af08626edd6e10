// Written by hand: the one library that keeps offsets, key order and exact numbers measured several times slower.
import type { Value } from "../../values/value.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { MAX_NESTING } from "../limits.ts";
import type { Entry, Place } from "../patch/rewrite.ts";
import { decodeEscapes, readWord } from "./scalars.ts";
import { type Key, memberValue, TomlTable } from "./tables.ts";

const SPACES = /[ \t]*/y;
const BLANK = /(?:[ \t\r\n]+|#[^\r\n]*)*/y;
const END_OF_LINE = /[ \t]*(?:#[^\r\n]*)?(?:[\r\n]|$)/y;
const BARE_KEY = /[\w-]+/y;
const WORD = /(?:\d{4}-\d\d-\d\d (?=\d\d:))?[\w:.+-]+/y;
const STRINGS: Readonly<Record<string, RegExp>> = {
  '"': /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y,
  "'": /'[^'\r\n]*'/y,
  '"""': /"""[^\\]*?(?:\\.[^\\]*?)*?"{3,5}/sy,
  "'''": /'''.*?'{3,5}/sy,
};

/** Throws a `DataFault` at bad text. */
export function readToml(text: string): Value {
  return memberValue(parseToml(text));
}

/** Reads TOML 1.1. */
export function parseToml(text: string): TomlTable {
  return new TomlReader(text).document();
}

class TomlReader {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  document(): TomlTable {
    const root = new TomlTable();
    let section = root;
    while (this.next(BLANK) !== undefined) {
      if (this.text[this.at] === "[") section = this.header(root);
      else this.pair(section, 0);
      if (this.skip(END_OF_LINE)) continue;
      this.skip(SPACES);
      throw this.expected("the end of the line");
    }
    return root;
  }

  private header(root: TomlTable): TomlTable {
    const closing = this.text[this.at + 1] === "[" ? "]]" : "]";
    this.at += closing.length;
    const key = this.key();
    this.pass(closing);
    return root.addSection(key, closing === "]]");
  }

  private pair(table: TomlTable, depth: number): { key: Key; place: Place } {
    const key = this.key();
    this.pass("=");
    this.skip(SPACES);
    const place = this.value(depth + key.names.length - 1);
    table.addPair(key, place);
    return { key, place };
  }

  private key(): Key {
    this.skip(SPACES);
    const start = this.at;
    const names: string[] = [];
    for (;;) {
      const first = this.next(SPACES);
      const name = first === '"' || first === "'" ? this.string(first) : this.match(BARE_KEY);
      if (name === undefined) throw this.expected("a key");
      if (names.push(name) > MAX_NESTING) throw nestedTooDeeply(start);
      const end = this.at;
      if (this.next(SPACES) !== ".") return { names, start, end };
      this.at++;
    }
  }

  private value(depth: number): Place {
    const start = this.at;
    const first = this.text[start];
    if (first === "[" || first === "{") {
      if (depth >= MAX_NESTING) throw nestedTooDeeply(start);
      return first === "[" ? this.list(depth + 1) : this.inlineTable(depth + 1);
    }
    if (first === '"' || first === "'") {
      const isMultiline = this.text[start + 1] === first && this.text[start + 2] === first;
      return { value: this.string(isMultiline ? first.repeat(3) : first), start, end: this.at };
    }
    const word = this.match(WORD);
    if (word === undefined) throw this.expected("a value");
    const value = readWord(word);
    if (value !== undefined) return { value, start, end: this.at };
    throw new DataFault("this is no number, date or boolean", start, this.at, "Text needs quotes.");
  }

  private list(depth: number): Place {
    const start = this.at;
    const entries: Entry[] = [];
    this.items("]", () => entries.push({ start: this.at, place: this.value(depth) }));
    return { value: entries.map(({ place }) => place.value), start, end: this.at, entries };
  }

  private inlineTable(depth: number): Place {
    const start = this.at;
    const table = new TomlTable();
    let entries: Entry[] | undefined = [];
    this.items("}", () => {
      const { key, place } = this.pair(table, depth);
      if (key.names.length > 1) entries = undefined;
      entries?.push({ start: key.start, key: key.names[0], place });
    });
    return { value: memberValue(table), start, end: this.at, entries };
  }

  private items(closing: string, readItem: () => void): void {
    const opening = this.at++;
    for (let next = this.next(BLANK); next !== closing; next = this.next(BLANK)) {
      if (next === undefined) throw new DataFault("this bracket is never closed", opening);
      readItem();
      const following = this.next(BLANK);
      if (following === ",") this.at++;
      else if (following !== closing && following !== undefined) throw this.expected(`\`,\` or \`${closing}\``);
    }
    this.at++;
  }

  private string(quotes: string): string {
    const start = this.at;
    if (!this.skip(STRINGS[quotes])) throw new DataFault("this string is never closed", start, start + quotes.length);
    let content = this.text.slice(start + quotes.length, this.at - quotes.length);
    if (quotes.length > 1) content = content.replace(/^\r?\n/, "");
    const offset = this.at - quotes.length - content.length;
    if (quotes.length > 1) content = content.replace(/\r\n?/g, "\n");
    return quotes[0] === '"' && content.includes("\\") ? decodeEscapes(content, offset) : content;
  }

  private pass(mark: string): void {
    if (!this.text.startsWith(mark, this.at)) throw this.expected(`\`${mark}\``);
    this.at += mark.length;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  /** The character after what a pattern passes. */
  private next(passing: RegExp): string | undefined {
    this.skip(passing);
    return this.text[this.at];
  }

  private expected(what: string): DataFault {
    return new DataFault(`expected ${what}`, this.at);
  }
}
