import { ShellError } from "../../diagnostics/shell-error.ts";
import { CustomValue } from "../../values/custom-value.ts";
import { DateTime } from "../../values/dates/date-time.ts";
import { formatRfc3339 } from "../../values/dates/rfc3339.ts";
import { Float, toNumber } from "../../values/numbers.ts";
import { Range } from "../../values/range.ts";
import { Rec } from "../../values/record.ts";
import { ClosureValue, Duration, Filesize, Glob } from "../../values/scalars.ts";
import { toBuffer } from "../../values/streams/byte-stream.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { spelledOutFloat } from "../float-text.ts";
import { type ClosureWriter, closureSource } from "../plain-value.ts";

interface NuonOptions {
  /** One level of indentation. Left out, the text is one line; empty, it has no white space at all. */
  readonly indent?: string;
  readonly rawStrings?: boolean;
  readonly listOfRecords?: boolean;
  readonly noCommas?: boolean;
  /** By default a closure is written as its source. */
  readonly writeClosure?: ClosureWriter;
  /** By default a custom value is written as its plain form. */
  readonly checkCustom?: (value: CustomValue) => void;
}

const NEEDS_QUOTES = /[[\]:`{}#'";()|$,.!?=\p{Nd}\p{White_Space}]|^(?:|true|false|null|&&)$/u;
const FLOAT_WORD = /^[+-]?(?:inf(?:inity)?|nan)$/i;

export function toNuon(value: Value, options: NuonOptions = {}): string {
  const writer = new NuonWriter(options);
  return typeof value === "string" ? writer.quoted(value) : writer.write(value, "\n");
}

class NuonWriter {
  private readonly options: NuonOptions;
  private readonly indent: string;
  private readonly space: string;
  private readonly comma: string;
  /** Between items on one line. */
  private readonly separator: string;

  constructor(options: NuonOptions) {
    this.options = options;
    this.indent = options.indent ?? "";
    this.space = options.indent === "" ? "" : " ";
    this.comma = options.noCommas ? "" : ",";
    this.separator = this.comma + this.space || " ";
  }

  /** `margin` is the line break and indentation of the line on which the value starts. */
  write(value: Value, margin: string): string {
    if (typeof value === "string") return needsQuotes(value) ? this.quoted(value) : value;
    if (typeof value !== "object" || value === null) return String(value);
    if (value instanceof Rec) return this.record(value, margin);
    if (isList(value)) return this.list(value, margin);
    if (value instanceof Float) return spelledOutFloat(value);
    if (value instanceof Filesize) return `${value.bytes}b`;
    if (value instanceof Duration) return `${value.nanos}ns`;
    if (value instanceof DateTime) return formatRfc3339(value);
    if (value instanceof Uint8Array) return `0x[${toBuffer(value).toString("hex").toUpperCase()}]`;
    if (value instanceof Glob) return doubleQuoted(value.pattern);
    if (value instanceof Range) return rangeText(value);
    if (value instanceof ClosureValue) return this.quoted((this.options.writeClosure ?? closureSource)(value));
    if (value instanceof ShellError) throw value;
    if (!(value instanceof CustomValue)) return value.toString();
    this.options.checkCustom?.(value);
    return this.write(value.toPlain(), margin);
  }

  quoted(text: string): string {
    if (!this.options.rawStrings || !/["\\]/.test(text)) return doubleQuoted(text);
    let fence = text.startsWith("#") ? "##" : "#";
    while (text.includes(`'${fence}`) || text.startsWith(fence)) fence += "#";
    return `r${fence}'${text}'${fence}`;
  }

  private record(record: Rec, margin: string): string {
    const inner = margin + this.indent;
    const { names } = record;
    const fields = record.cells.map((cell, index) => `${key(names[index])}:${this.space}${this.write(cell, inner)}`);
    return `{${this.block(fields, margin)}}`;
  }

  private list(items: List, margin: string): string {
    const isTabular = isTable(items);
    if (isTabular && !this.options.listOfRecords) return this.table(items, margin);
    const writer = isTabular && this.indent ? new NuonWriter({ ...this.options, indent: undefined }) : this;
    const written = items.map((item) => writer.write(item, margin + this.indent));
    return `[${this.block(written, margin)}]`;
  }

  private table(rows: readonly Rec[], margin: string): string {
    const inner = margin + this.indent;
    const cellMargin = inner + this.indent;
    const grid = [rows[0].names.map(key), ...rows.map((row) => row.cells.map((cell) => this.write(cell, cellMargin)))];
    const [header, ...lines] = this.indent ? this.aligned(grid) : grid.map((row) => `[${row.join(this.separator)}]`);
    if (!this.indent) return `[${header};${this.space}${lines.join(this.separator)}]`;
    return `[${inner}${header};${this.block(lines, margin)}]`;
  }

  private aligned(grid: readonly string[][]): string[] {
    const widths = grid[0].map((_, column) =>
      grid.reduce((widest, row) => Math.max(widest, Buffer.byteLength(row[column])), 0),
    );
    const last = widths.length - 1;
    const padded = (cell: string, column: number) => {
      if (column === last) return cell;
      return cell + this.comma + " ".repeat(widths[column] + 2 - this.comma.length - [...cell].length);
    };
    return grid.map((row) => `[${row.map(padded).join("")}]`);
  }

  private block(items: readonly string[], margin: string): string {
    if (!this.indent) return items.join(this.separator);
    const inner = margin + this.indent;
    return items.length === 0 ? `\n${margin}` : inner + items.join(this.comma + inner) + margin;
  }
}

function isTable(items: List): items is readonly Rec[] {
  const [first] = items;
  if (!(first instanceof Rec) || first.size === 0) return false;
  const sameNames = (row: Rec) => row.size === first.size && row.names.every((name, at) => name === first.names[at]);
  return items.every((row) => row instanceof Rec && (row.columns === first.columns || sameNames(row)));
}

function needsQuotes(text: string): boolean {
  return NEEDS_QUOTES.test(text) || FLOAT_WORD.test(text);
}

function key(name: string): string {
  return needsQuotes(name) ? doubleQuoted(name) : name;
}

function doubleQuoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** Any step but 1 is shown, through the second item. */
function rangeText(range: Range): string {
  const text = range.toString();
  if (toNumber(range.step) === 1 || text.split("..").length > 2) return text;
  const second = new Range(range.start, range.step, null, true).at(1) ?? 0;
  return text.replace("..", `..${second instanceof Float ? spelledOutFloat(second) : second}..`);
}
