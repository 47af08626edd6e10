import type { Call } from "../../runtime/call.ts";
import { Columns, Rec } from "../../values/record.ts";
import { after, drive, type Eventually, type Steps, wait } from "../../values/streams/eventually.ts";
import { Stream } from "../../values/streams/stream.ts";
import type { Value } from "../../values/value.ts";
import { distinctNames, namesForWidth } from "../column-names.ts";
import { DataFault, faultError } from "../data-fault.ts";
import { detectLayout, type Head, isEmptyRow, type Layout, sampleRows } from "./layout.ts";
import { type Dialect, inferCell, isCode, RowScanner } from "./scanner.ts";

interface CsvOptions {
  readonly format: "csv" | "tsv";
  readonly dialect: Dialect;
  readonly hasHeader: boolean;
  readonly flexible: boolean;
  readonly infers: boolean;
  readonly trimsHeader: boolean;
  readonly trimsCells: boolean;
  /** Lines to pass before the header. */
  readonly skip: number;
  /** Find the layout, and pass empty rows. */
  readonly detects: boolean;
  readonly keepsSeparator: boolean;
}

/** The rows that decide which columns hold codes. */
const SAMPLE_ROWS = 1000;
/** A bank's export may list the account's details above the header. */
const MAX_PREAMBLE_ROWS = 20;
const MAX_HEAD_LENGTH = 8_000_000;
/** How long, in all, a live stream's first row is held back in the hope of more. */
const PATIENCE_MILLISECONDS = 100;
/** An unfinished row longer than this is scanned again only when it has doubled, which keeps the work linear. */
const LONG_ROW = 500_000;

export class CsvRows extends Stream<Value> {
  private readonly texts: Stream<string>;
  private readonly options: CsvOptions;
  private readonly call: Call;
  private scanner: RowScanner | undefined = undefined;
  /** A pull that was still waiting when patience ran out. */
  private pending: Promise<string | undefined> | undefined = undefined;
  private columns: Columns | undefined = undefined;
  private readonly otherWidths = new Map<number, Columns>();
  private linesBefore = 0;
  private rowCount = 0;
  private closed = false;

  constructor(texts: Stream<string>, options: CsvOptions, call: Call) {
    super();
    this.texts = texts;
    this.options = options;
    this.call = call;
  }

  next(): Eventually<Value | undefined> {
    if (this.closed) return undefined;
    const pause = this.call.task.step();
    if (pause) return pause.then(() => this.next());
    return this.bufferedRow() ?? drive(this.rowAfterReading());
  }

  close(): void {
    this.closed = true;
    this.texts.close();
  }

  private *rowAfterReading(): Steps<Rec | undefined> {
    while (!this.scanner?.ended) {
      if (this.scanner) yield* this.refill(this.scanner);
      else this.scanner = this.scannerFor(yield* this.readHead());
      const row = this.bufferedRow();
      if (row) return row;
    }
    this.close();
    return undefined;
  }

  private pull(): Eventually<string | undefined> {
    const { pending } = this;
    this.pending = undefined;
    return pending ?? this.texts.next();
  }

  private *readHead(): Steps<Head> {
    const { skip, hasHeader } = this.options;
    let text = "";
    let lines = 0;
    let patience = PATIENCE_MILLISECONDS;
    while (lines <= SAMPLE_ROWS + skip && (text.length < MAX_HEAD_LENGTH || lines <= skip)) {
      let piece = this.pull();
      if (piece instanceof Promise && lines > skip + Number(hasHeader)) {
        const began = performance.now();
        this.pending = piece;
        if (!(yield* wait(settlesWithin(piece, patience)))) break;
        patience -= performance.now() - began;
        piece = this.pull();
      }
      const ready = yield* wait(piece);
      if (ready === undefined) return { text, ended: true };
      text += ready;
      lines += countLines(ready, ready.length) || ready.split("\r").length - 1;
    }
    return { text, ended: false };
  }

  private scannerFor(head: Head): RowScanner {
    const { dialect, skip, detects, keepsSeparator, infers, trimsCells, hasHeader } = this.options;
    const given: Layout = { dialect, start: afterLines(head.text, skip) };
    const layout = detects ? detectLayout(head, given, keepsSeparator) : given;
    const scanner = new RowScanner(layout.dialect, head.text, head.ended);
    scanner.at = layout.start;
    const sample = infers ? sampleRows(head, layout, SAMPLE_ROWS + Number(hasHeader)).slice(Number(hasHeader)) : [];
    const textColumns: boolean[] = [];
    for (const { cells } of sample) {
      for (const [column, cell] of cells.entries()) textColumns[column] ||= isCode(trimsCells ? cell.trim() : cell);
    }
    scanner.textColumns = textColumns;
    scanner.infers = infers && !trimsCells && !hasHeader;
    return scanner;
  }

  private *refill(scanner: RowScanner): Steps<void> {
    this.linesBefore += countLines(scanner.text, scanner.at);
    const pieces = [scanner.text.slice(scanner.at)];
    let wanted = pieces[0].length > LONG_ROW ? pieces[0].length : 0;
    do {
      const piece = yield* wait(this.pull());
      scanner.ended = piece === undefined;
      pieces.push(piece ?? "");
      wanted -= piece?.length ?? wanted;
    } while (wanted > 0);
    scanner.text = pieces.join("");
    scanner.at = 0;
  }

  private bufferedRow(): Rec | undefined {
    const { scanner, options } = this;
    if (!scanner) return undefined;
    try {
      for (let cells = scanner.row(); cells; cells = scanner.row()) {
        if (options.detects && isEmptyRow(cells)) continue;
        if (!this.columns && options.hasHeader) {
          const names = cells.map((name) => (options.trimsHeader ? String(name).trim() : String(name)));
          this.columns = new Columns(distinctNames(names));
          scanner.infers = options.infers && !options.trimsCells;
          continue;
        }
        this.columns ??= new Columns(namesForWidth([], cells.length));
        if (options.detects && !options.flexible) dropEmptySurplus(cells, this.columns.names.length);
        const fits = cells.length === this.columns.names.length;
        const columns = fits ? this.columns : this.columnsForWidth(cells.length, this.columns, scanner);
        this.rowCount++;
        return new Rec(columns, options.trimsCells ? this.trimmed(cells, scanner.textColumns) : cells);
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof DataFault)) throw error;
      const style = { language: options.format, code: "nu::shell::delimiter_error", message: "Delimiter error" };
      throw faultError(error, scanner.text, style, this.call, this.linesBefore);
    }
  }

  private trimmed(cells: readonly Value[], textColumns: readonly boolean[]): Value[] {
    const texts = cells.map((cell) => String(cell).trim());
    return this.options.infers ? texts.map((text, column) => (textColumns[column] ? text : inferCell(text))) : texts;
  }

  private columnsForWidth(width: number, { names }: Columns, scanner: RowScanner): Columns {
    if (!this.options.flexible) {
      const text = `this row has ${width} ${width === 1 ? "field" : "fields"}, but the first has ${names.length}`;
      throw new DataFault(text, scanner.rowStart, scanner.at, this.widthAdvice(width, names, scanner));
    }
    const columns = this.otherWidths.get(width) ?? new Columns(namesForWidth(names, width));
    this.otherWidths.set(width, columns);
    return columns;
  }

  private widthAdvice(width: number, names: readonly string[], scanner: RowScanner): string {
    const { format, detects, dialect } = this.options;
    const foundSeparator = detects && !scanner.splitsAt(dialect.separator);
    const command = `open --raw FILE | from ${format}${foundSeparator ? " --detect" : ""}`;
    const skip = `\`${command} --skip ${this.linesBefore + countLines(scanner.text, scanner.rowStart) || 1}\``;
    if (this.rowCount === 0 && width > names.length) {
      return (
        `If "${names[0].slice(0, 60)}" is a title above the header, pass it with ${skip}. ` +
        "`--separator` names another separator, and `--flexible` allows rows of any length."
      );
    }
    const advice = `Quote a cell that holds the separator, or allow rows of any length with \`${command} --flexible\`.`;
    const mayBeHeader = this.rowCount < MAX_PREAMBLE_ROWS && width > names.length;
    return mayBeHeader ? `${advice} If this row is the header, pass the lines above it with ${skip}.` : advice;
  }
}

/** Some banks end every row but the header with a separator. */
function dropEmptySurplus(cells: Value[], width: number): void {
  if (cells.length > width && cells.slice(width).every((cell) => cell === "")) cells.length = width;
}

function settlesWithin(promise: Promise<unknown>, milliseconds: number): Eventually<boolean> {
  let timer: NodeJS.Timeout;
  const race = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, Math.max(0, milliseconds), false);
    promise.then(
      () => resolve(true),
      () => resolve(true),
    );
  });
  return after(race, (settled) => {
    clearTimeout(timer);
    return settled;
  });
}

function countLines(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function afterLines(text: string, count: number): number {
  const lineEnd = /\r\n?|\n/g;
  for (let passed = 0; passed < count; passed++) if (!lineEnd.test(text)) return text.length;
  return lineEnd.lastIndex;
}
