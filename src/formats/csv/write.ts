import { cantConvert, genericError, unsupportedInput } from "../../diagnostics/common-errors.ts";
import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Call } from "../../runtime/call.ts";
import { Float, formatFloat, intText } from "../../values/numbers.ts";
import { Range } from "../../values/range.ts";
import { Columns, Rec } from "../../values/record.ts";
import { ClosureValue, Glob } from "../../values/scalars.ts";
import type { ListStream } from "../../values/streams/pipe-data.ts";
import { Stream } from "../../values/streams/stream.ts";
import { describeType } from "../../values/type-of.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { columnsOf } from "../column-names.ts";
import { HugeInteger } from "../huge-integer.ts";

interface CsvWriting {
  readonly separator: string;
  readonly hasHeader: boolean;
  /** The columns that were asked for; any others are left out. */
  readonly columns: readonly string[] | undefined;
  readonly escapesFormulas: boolean;
}

const FORMULA_START = /^[=+\-@\t\r]/;

/** The lines of a table. A list has the columns of all its rows; a stream has those of its first. */
export function csvLines(table: List | ListStream, options: CsvWriting, call: Call): Stream<string> {
  const writer = new RowWriter(options, call);
  const rows = call.rows(table);
  const names = options.columns ?? (table instanceof Stream ? undefined : columnsOf(table));
  let header = names && writer.begin(names);
  const lines = rows.map((row) => writer.line(row));
  return lines.reshape(() => {
    if (!header) return lines.next();
    const first = header;
    header = undefined;
    return first;
  });
}

class RowWriter {
  private readonly options: CsvWriting;
  private readonly call: Call;
  private readonly separatorCode: number;
  /** A separator such as "." or "-" can occur in a number. */
  private readonly mayQuoteNumbers: boolean;
  private header: Columns | undefined = undefined;
  /** For rows with `lastColumns`, where each cell of a line is found. */
  private positions: number[] = [];
  private lastColumns: Columns | undefined = undefined;

  constructor(options: CsvWriting, call: Call) {
    this.options = options;
    this.call = call;
    this.separatorCode = options.separator.charCodeAt(0);
    this.mayQuoteNumbers = /[\w.-]/.test(options.separator);
  }

  /** Fixes the columns, and gives the header line. */
  begin(names: readonly string[]): string {
    this.header = new Columns(names);
    if (!this.options.hasHeader) return "";
    return `${names.map((name) => this.cell(name)).join(this.options.separator) || '""'}\n`;
  }

  line(row: Value): string {
    if (row instanceof ShellError) throw row;
    if (!(row instanceof Rec)) {
      throw unsupportedInput(`expected table or record, but a row is ${describeType(row)}`, this.call);
    }
    if (!this.header) return this.begin(row.names) + this.line(row);
    if (row.columns !== this.lastColumns) this.locate(row.columns, this.header);
    const { positions } = this;
    const { separator } = this.options;
    let line = "";
    for (let index = 0; index < positions.length; index++) {
      if (index > 0) line += separator;
      if (positions[index] >= 0) line += this.cell(row.cells[positions[index]]);
    }
    // A blank line would be passed over on reading.
    return line === "" ? '""\n' : `${line}\n`;
  }

  private locate(columns: Columns, header: Columns): void {
    const added = this.options.columns ? undefined : columns.names.find((name) => header.indexOf(name) < 0);
    if (added !== undefined) {
      const message = `streamed csv schema changed: new column '${added}' appeared after output started`;
      const help = "Name the columns with `--columns`, or `collect` the rows first.";
      throw genericError(message, this.call.head, "the header has been written without this column", help);
    }
    this.lastColumns = columns;
    this.positions = header.names.map((name) => columns.indexOf(name));
  }

  private cell(value: Value): string {
    if (typeof value === "string") {
      return this.quoted(this.options.escapesFormulas && FORMULA_START.test(value) ? `'${value}` : value);
    }
    if (typeof value === "number" || value instanceof Float) {
      const digits = typeof value === "number" ? intText(value) : floatText(value);
      return this.mayQuoteNumbers ? this.quoted(digits) : digits;
    }
    const isNested = value instanceof Rec || isList(value);
    if (isNested || value instanceof Range || value instanceof ClosureValue || value instanceof Glob) {
      const help = isNested ? "A cell cannot nest: `flatten` the table, or turn the cell into text first." : undefined;
      throw cantConvert(describeType(value), "string", this.call.inputSpan, help);
    }
    return this.quoted(this.call.display(value));
  }

  private quoted(text: string): string {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === this.separatorCode || code === 0x22 || code === 0x0a || code === 0x0d) {
        return `"${text.replaceAll('"', '""')}"`;
      }
    }
    return text;
  }
}

function floatText(float: Float): string {
  return float instanceof HugeInteger ? float.digits : formatFloat(float.value);
}
