import type { Context } from "../../runtime/context.ts";
import { paint } from "../../terminal/style.ts";
import { displayWidth } from "../../terminal/width.ts";
import { TextBuffer } from "../editor/text-buffer.ts";
import { Palette } from "../palette.ts";
import { chordOf, type TerminalEvent } from "../terminal/events.ts";
import { fit, Layout, oneLine } from "../terminal/layout.ts";
import { Painter } from "../terminal/painter.ts";
import { BRACKETED_PASTE, HIDDEN_CURSOR, type Terminal } from "../terminal/terminal.ts";
import type { CaseRule, Choices } from "./choices.ts";
import { editField } from "./text-field.ts";

interface PickerOptions {
  readonly prompt: string | undefined;
  /** The column names, when the rows are a table's. */
  readonly header: readonly string[] | undefined;
  readonly isMultiple: boolean;
  readonly isFuzzy: boolean;
  readonly hasFooter: boolean;
  readonly hasSeparator: boolean;
}

const NEXT_CASE_RULE: Record<CaseRule, CaseRule> = {
  smart: "sensitive",
  sensitive: "insensitive",
  insensitive: "smart",
};
/** Letters that stand for other keys when there is no search box to type them in. */
// biome-ignore format: A table reads better in rows.
const LETTERS: Record<string, string | undefined> = {
  j: "down", k: "up", h: "shift+left", l: "shift+right", left: "shift+left", right: "shift+right",
  q: "esc", a: "alt+a",
};
const WIDEST_COLUMN = 60;
const MEASURED_ROWS = 1000;

/** The list of `input list`. */
export class Picker {
  private readonly context: Context;
  private readonly terminal: Terminal;
  private readonly choices: Choices;
  private readonly options: PickerOptions;
  private readonly palette: Palette;
  private readonly query = new TextBuffer();
  private readonly widths: readonly number[];
  private top = 0;
  private firstColumn = 0;
  private pageSize = 1;

  constructor(context: Context, terminal: Terminal, choices: Choices, options: PickerOptions) {
    this.context = context;
    this.terminal = terminal;
    this.choices = choices;
    this.options = options;
    this.palette = new Palette(context);
    const measured = [options.header ?? [], ...choices.rows.slice(0, MEASURED_ROWS)];
    const widthOf = (column: number) => Math.max(...measured.map((row) => displayWidth(row[column])));
    this.widths = options.header?.map((_, column) => Math.min(widthOf(column), WIDEST_COLUMN)) ?? [];
  }

  /** The positions of the chosen rows, or undefined if the user gave up. */
  pick(): Promise<number[] | undefined> {
    const { terminal, choices, options } = this;
    const painter = new Painter(terminal);
    return terminal.use([options.isFuzzy ? BRACKETED_PASTE : HIDDEN_CURSOR], async () => {
      painter.start();
      try {
        for (;;) {
          if (!terminal.hasEvents) painter.paint(this.layOut());
          const event = await terminal.next(this.context.task);
          const pressed = event.kind === "key" ? chordOf(event) : event.kind;
          const chord = options.isFuzzy ? pressed : (LETTERS[pressed] ?? pressed);
          if (["esc", "control+c", "closed"].includes(chord)) return undefined;
          if (chord !== "enter") this.handle(chord, event);
          else if (options.isMultiple) return [...choices.chosen].sort((a, b) => a - b);
          else return choices.current === undefined ? undefined : [choices.current];
        }
      } finally {
        painter.erase();
      }
    });
  }

  private handle(chord: string, event: TerminalEvent): void {
    const { choices, options, query } = this;
    if (this.move(chord) || (options.isMultiple && this.choose(chord)) || !options.isFuzzy) return;
    const before = query.text;
    if (chord === "alt+c") choices.caseRule = NEXT_CASE_RULE[choices.caseRule];
    else if (chord === "alt+p") choices.perColumn = !choices.perColumn;
    else editField(query, event);
    if (query.text !== before || chord === "alt+c" || chord === "alt+p") choices.filter(query.text);
  }

  private move(chord: string): boolean {
    const { choices, pageSize } = this;
    const tabMoves = !(this.options.isMultiple && this.options.isFuzzy);
    if (chord === "down" || chord === "control+n" || (chord === "tab" && tabMoves)) choices.step(1);
    else if (chord === "up" || chord === "control+p" || (chord === "shift+backtab" && tabMoves)) choices.step(-1);
    else if (chord === "pagedown") choices.moveTo(choices.cursor + pageSize);
    else if (chord === "pageup") choices.moveTo(choices.cursor - pageSize);
    else if (chord === "home") choices.moveTo(0);
    else if (chord === "end") choices.moveTo(choices.shown.length);
    else if (chord === "shift+left") this.firstColumn = Math.max(0, this.firstColumn - 1);
    else if (chord === "shift+right") this.firstColumn += Number(this.firstColumn + 1 < this.widths.length);
    else return false;
    return true;
  }

  private choose(chord: string): boolean {
    const { choices } = this;
    if (chord === "space" && !this.options.isFuzzy) {
      choices.toggle();
    } else if (chord === "tab" || chord === "shift+backtab") {
      choices.toggle();
      choices.step(chord === "tab" ? 1 : -1);
    } else if (chord === "alt+a") {
      choices.toggleAll();
    } else if (chord === "control+r") {
      choices.keepOnlyChosen();
      this.query.reset();
    } else {
      return false;
    }
    return true;
  }

  private layOut(): Layout {
    const { choices, options, query, palette, terminal } = this;
    const layout = new Layout(terminal.columns);
    if (options.prompt !== undefined) layout.add(options.prompt + (options.isFuzzy ? "\n" : ""));
    if (options.isFuzzy) {
      layout.add(paint(palette.entry("row_index"), "> ") + oneLine(query.text.slice(0, query.cursor)));
      layout.markCursor();
      layout.add(oneLine(query.text.slice(query.cursor)));
      if (options.hasSeparator) layout.addLines([paint(palette.entry("separator"), "─".repeat(terminal.columns - 1))]);
    }
    const indent = " ".repeat(options.isMultiple ? 6 : 2);
    if (options.header) layout.addLines([indent + paint(palette.entry("header"), this.joinCells(options.header))]);
    this.pageSize = Math.max(1, terminal.rows - layout.rows.length - 2);
    this.top = Math.max(Math.min(this.top, choices.cursor), choices.cursor - this.pageSize + 1);
    const page = choices.shown.slice(this.top, this.top + this.pageSize);
    layout.addLines(page.map((row) => this.drawRow(row)));
    if (options.hasFooter) layout.addLines([paint(palette.entry("hints"), this.footer(page.length))]);
    if (options.prompt === undefined && !options.isFuzzy) layout.rows.shift();
    return layout;
  }

  private joinCells(cells: readonly string[]): string {
    if (!this.options.header) return cells[0];
    const fitted = cells.map((cell, column) => fit(cell, this.widths[column])).slice(this.firstColumn);
    return (this.firstColumn > 0 ? "… " : "") + fitted.join(" │ ").trimEnd();
  }

  private drawRow(row: number): string {
    const { choices, palette } = this;
    const marker = row === choices.current ? "> " : "  ";
    const box = this.options.isMultiple ? `[${choices.chosen.has(row) ? "x" : " "}] ` : "";
    const text = this.joinCells(choices.rows[row]);
    const matched = new Set(choices.match(text)?.offsets);
    const style = palette.entry("search_result");
    const marked = text.replace(/./gu, (character, at) => (matched.has(at) ? paint(style, character) : character));
    return paint(palette.entry("row_index"), marker + box) + marked;
  }

  private footer(count: number): string {
    const { choices, options, top } = this;
    const notes = [
      `${count === 0 ? 0 : top + 1}-${top + count} of ${choices.shown.length}`,
      ...(options.isMultiple ? [`${choices.chosen.size} selected`] : []),
      ...(options.isFuzzy && choices.caseRule !== "smart" ? [`case-${choices.caseRule}`] : []),
      ...(options.isFuzzy && choices.perColumn ? ["by column"] : []),
    ];
    return `[${notes.join(", ")}]`;
  }
}
