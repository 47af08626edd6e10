import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import { paint } from "../../terminal/style.ts";
import { displayWidth } from "../../terminal/width.ts";
import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import { TextBuffer } from "../editor/text-buffer.ts";
import { literalPattern } from "../literal-pattern.ts";
import { Palette } from "../palette.ts";
import { chordOf, type TerminalEvent, typedText } from "../terminal/events.ts";
import { fit, oneLine } from "../terminal/layout.ts";
import { ALTERNATE_SCREEN, BRACKETED_PASTE, HIDDEN_CURSOR, type Terminal } from "../terminal/terminal.ts";
import { cellText } from "./cell-text.ts";
import type { RowLoader } from "./row-loader.ts";
import { Sheet } from "./sheet.ts";
import { SheetView } from "./sheet-view.ts";
import { editField } from "./text-field.ts";

interface ExplorerOptions {
  readonly hasHeader: boolean;
  readonly hasIndex: boolean;
  readonly startsAtEnd: boolean;
  /** What is still filling the list. */
  readonly loader: RowLoader | undefined;
}

const KEYS = {
  "arrows, h j k l": "move",
  "PgUp PgDn, b Space": "move by a page",
  "g G, Home End": "go to the first or last row",
  "0 $": "go to the first or last column",
  Enter: "open the cell",
  t: "open the row as a record",
  "Esc, Backspace": "go back",
  "/ ?": "search forwards or backwards",
  "n N": "go to the next or previous match",
  ":NUMBER": "go to a row",
  q: "leave",
};
// biome-ignore format: A table reads better in rows.
const SYNONYMS: Record<string, string | undefined> = {
  j: "down", k: "up", h: "left", l: "right", g: "home", G: "end", b: "pageup", " ": "pagedown",
  "control+n": "down", "control+p": "up", "control+f": "pagedown", "control+b": "pageup", i: "enter",
  "control+d": "pagedown", "control+u": "pageup", "control+c": "q", closed: "q", backspace: "esc",
};
const LOADING_REDRAW_MILLISECONDS = 100;
const SIDEWAYS_STEP = 8;

/** The full-screen viewer of `explore`. */
export class Explorer {
  private readonly context: Context;
  private readonly terminal: Terminal;
  private readonly options: ExplorerOptions;
  private readonly view: SheetView;
  /** The outermost first. */
  private readonly sheets: Sheet[];
  /** What is being typed after `/`, `?` or `:`. */
  private typing: { sign: string; field: TextBuffer } | undefined;
  private search: { sought: RegExp; direction: 1 | -1 } | undefined;
  private message = "";
  private followsEnd: boolean;
  private hasEnded = false;
  private drawn: readonly string[] = [];

  constructor(context: Context, terminal: Terminal, value: Value, options: ExplorerOptions) {
    this.context = context;
    this.terminal = terminal;
    this.options = options;
    this.view = new SheetView(context);
    this.sheets = [new Sheet("", value)];
    this.followsEnd = options.startsAtEnd;
  }

  /** Gives the value under the cursor when the user leaves. */
  run(): Promise<Value> {
    const { terminal } = this;
    const { loader } = this.options;
    return terminal.use([ALTERNATE_SCREEN, HIDDEN_CURSOR, BRACKETED_PASTE], async () => {
      const timer = loader && setInterval(() => this.draw(), LOADING_REDRAW_MILLISECONDS);
      try {
        while (!this.hasEnded) {
          loader?.readPast(this.sheets[0].row);
          if (!terminal.hasEvents) this.draw();
          this.handle(await terminal.next(this.context.task));
        }
        return this.sheet.current ?? null;
      } finally {
        clearInterval(timer);
      }
    });
  }

  private get sheet(): Sheet {
    return this.sheets[this.sheets.length - 1];
  }

  private handle(event: TerminalEvent): void {
    const pressed = event.kind === "key" ? (typedText(event) ?? chordOf(event)) : event.kind;
    this.catchUp();
    if (pressed === "resize") {
      this.drawn = [];
    } else if (this.typing && pressed !== "closed") {
      const { sign, field } = this.typing;
      if (["enter", "esc", "control+c"].includes(pressed)) this.typing = undefined;
      else editField(field, event);
      if (pressed === "enter") this.submit(sign, field.text);
    } else {
      const name = SYNONYMS[pressed] ?? pressed;
      this.message = "";
      this.followsEnd = name === "end";
      this.move(name);
      this.act(name);
    }
  }

  private catchUp(): void {
    if (this.followsEnd) this.sheet.moveTo(this.sheet.length);
  }

  private move(name: string): void {
    const { sheet } = this;
    const page = Math.max(1, this.terminal.rows - 3);
    const down = { up: -1, down: 1, pageup: -page, pagedown: page, home: -sheet.length }[name] ?? 0;
    const across = { left: -1, right: 1, 0: Number.NEGATIVE_INFINITY, $: sheet.columns.length }[name] ?? 0;
    if (name.startsWith("page")) sheet.top += down;
    if (sheet.isText) sheet.left = Math.max(0, sheet.left + across * SIDEWAYS_STEP);
    sheet.moveTo(sheet.row + down, sheet.column + across);
  }

  private act(name: string): void {
    const { sheet, sheets } = this;
    const place = [sheet.title, sheet.label(sheet.row)];
    if (name === "q" || (name === "esc" && sheets.length === 1)) this.hasEnded = true;
    else if (name === "esc") sheets.pop();
    else if (name === "enter") this.open([...place, sheet.columns[sheet.column]], sheet.current);
    else if (name === "t") this.open(place, sheet.currentRow);
    else if (name === "n" || name === "N") this.findNext(name === "n" ? 1 : -1);
    else if (name === "f1") sheets.push(new Sheet("keys", Rec.of(KEYS)));
    else if (["/", "?", ":"].includes(name)) this.typing = { sign: name, field: new TextBuffer() };
  }

  private open(path: readonly (string | undefined)[], value: Value | undefined): void {
    if (value === undefined || value === this.sheet.value || this.sheet.isText) return;
    this.sheets.push(new Sheet(path.filter(Boolean).join("."), value));
  }

  private submit(sign: string, text: string): void {
    if (sign !== ":") {
      if (text !== "") this.search = { sought: literalPattern(text), direction: sign === "/" ? 1 : -1 };
      this.findNext(1);
    } else if (/^\d+$/.test(text)) {
      this.sheet.moveTo(Number(text));
    } else {
      this.act(/^q(uit)?!?$/.test(text) ? "q" : "f1");
    }
  }

  private findNext(way: 1 | -1): void {
    const { search, sheet } = this;
    if (!search) return;
    const inText = (text: string) => text.search(search.sought) >= 0;
    const holds = (cell: Value): boolean => {
      if (cell instanceof Rec) return cell.cells.some(holds);
      if (isList(cell)) return cell.some(holds);
      return inText(typeof cell === "object" ? cellText(cell, this.context.settings.display) : String(cell));
    };
    const accepts = (cell: Value, row: number) => holds(cell) || (sheet.isRecord && inText(sheet.label(row)));
    if (!sheet.find(accepts, way === search.direction ? 1 : -1)) this.message = "No match";
  }

  private draw(): void {
    const { terminal, sheet } = this;
    const { columns, rows } = terminal;
    this.catchUp();
    const body = this.view.draw(sheet, { ...this.options, sought: this.search?.sought }, columns, rows - 1);
    const lines = [...Array.from({ length: rows - 1 }, (_, row) => fit(body[row] ?? "", columns)), this.statusBar()];
    const changes = lines.map((line, row) => (line === this.drawn[row] ? "" : `\x1b[${row + 1}H${line}`));
    terminal.write(changes.join(""));
    this.drawn = lines;
  }

  private statusBar(): string {
    const { sheet, typing, context } = this;
    const { columns } = this.terminal;
    const { loader } = this.options;
    const style = (name: string) => new Palette(context).standout(context.settings.get(`explore.${name}`));
    if (typing) return paint(style("command_bar_text"), fit(`${typing.sign}${oneLine(typing.field.text)}▏`, columns));
    const failure = loader?.failure instanceof ShellError ? `The input failed: ${loader.failure.message}` : "";
    const problem = this.message || failure;
    const more = this.sheets.length === 1 && loader && !loader.hasEnded ? "+" : "";
    const column = sheet.columns.length > 1 ? `, column ${sheet.column + 1} of ${sheet.columns.length}` : "";
    const position = ` row ${Math.min(sheet.row + 1, sheet.length)} of ${sheet.length}${more}${column} `;
    const title = oneLine(problem || sheet.title || "Enter opens, / searches, q leaves, F1 helps");
    const bar = fit(fit(` ${title}`, Math.max(0, columns - displayWidth(position))) + position, columns);
    return paint(style(problem ? "status.error" : "status_bar_background"), bar);
  }
}
