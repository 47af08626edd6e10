import { ShellError } from "../diagnostics/shell-error.ts";
import { Closure } from "../runtime/closure.ts";
import { configuredSgr, styleOf } from "../runtime/config/colours.ts";
import type { Context } from "../runtime/context.ts";
import { keepColoursAndLinks, stripAnsi } from "../terminal/escapes.ts";
import { paint, sgrOf } from "../terminal/style.ts";
import { isPrintableAscii } from "../terminal/width.ts";
import { closeEachLine } from "../terminal/wrap.ts";
import { CustomValue } from "../values/custom-value.ts";
import { abbreviateValue, displayValue } from "../values/display.ts";
import { Float, formatFixed, isNumeric } from "../values/numbers.ts";
import { Rec } from "../values/record.ts";
import { Duration, Filesize } from "../values/scalars.ts";
import { Task } from "../values/streams/task.ts";
import { kindOf } from "../values/type-of.ts";
import { isList, type Value } from "../values/value.ts";
import { type Alignment, Cell } from "./cell.ts";

const NEEDS_CLEANING = /[\0-\x09\x0b-\x1f\x7f-\x9f]/;
const TAB = "    ";

/** Turns values into cells: their text, their alignment and their colour. */
export class CellMaker {
  private readonly context: Context;
  private readonly hasColour: boolean;
  private readonly floatPrecision: number;
  private readonly edgeSpaceSgr: string;
  private readonly colours = new Map<string, string | Closure>();
  /** For a row that lacks a column. */
  readonly missing: Cell;

  constructor(context: Context, hasColour: boolean) {
    this.context = context;
    this.hasColour = hasColour;
    this.floatPrecision = Math.max(0, Number(context.settings.get("float_precision") ?? 2));
    this.edgeSpaceSgr = this.sgr("leading_trailing_space_bg");
    const symbol = String(context.settings.get("table.missing_value_symbol") ?? "❎");
    this.missing = this.text(symbol, "centre", this.sgr("empty"));
  }

  value(value: Value): Cell {
    if (typeof value === "string") return this.text(value, "left", this.sgrFor(value));
    if (typeof value === "number") return digits(String(value), this.sgrFor(value));
    if (value instanceof Float) return digits(this.textOf(value), this.sgrFor(value));
    const isNumber = isNumeric(value) || value instanceof Filesize || value instanceof Duration;
    return this.text(this.textOf(value), isNumber ? "right" : "left", this.sgrFor(value));
  }

  /** A value in a record, where nothing is aligned to the right. */
  field(value: Value): Cell {
    return this.text(this.textOf(value), "left", this.sgrFor(value));
  }

  header(name: string): Cell {
    return this.text(name, "centre", this.sgr("header", name));
  }

  /** The name of a record's field. */
  key(name: string): Cell {
    return this.text(name, "left", this.sgr("header", name));
  }

  index(value: Value, alignment: Alignment): Cell {
    if (typeof value === "number" && alignment === "right") return digits(String(value), this.sgr("row_index", value));
    const text = displayValue(value, this.context.settings.display, "");
    return this.text(text, alignment, this.sgr("row_index", value));
  }

  /** Any text, made safe: it cannot move the cursor, and its colours end with each line. */
  text(text: string, alignment: Alignment = "left", sgr = ""): Cell {
    if (this.edgeSpaceSgr === "" && isPrintableAscii(text)) return new Cell(text, alignment, sgr, text.length);
    return new Cell(this.markEdgeSpaces(this.clean(text)), alignment, sgr);
  }

  /** The escape sequence for an entry of `color_config`. An entry that is a closure chooses by the value. */
  sgr(entry: string, value: Value = null): string {
    if (!this.hasColour) return "";
    let colour = this.colours.get(entry);
    if (colour === undefined) {
      const setting = this.context.settings.get(`color_config.${entry}`);
      colour = setting instanceof Closure ? setting : configuredSgr(this.context, entry);
      this.colours.set(entry, colour);
    }
    return typeof colour === "string" ? colour : this.chosenSgr(colour, value);
  }

  private sgrFor(value: Value): string {
    if (!this.hasColour) return "";
    if (isList(value) && value.length > 0 && value.every((item) => item instanceof Rec)) {
      return this.sgr("table", value);
    }
    return this.sgr(value instanceof CustomValue ? value.typeName : kindOf(value), value);
  }

  /** Layout cannot wait, so a closure that would, as for an external, leaves its value uncoloured. */
  private chosenSgr(closure: Closure, value: Value): string {
    const style = closure.value(this.context.fork(Task.neverPausing), value, value);
    if (!(style instanceof Promise)) return sgrOf(styleOf(style));
    style.catch(() => {});
    return "";
  }

  private textOf(value: Value): string {
    if (value instanceof Float) return formatFixed(value.value, this.floatPrecision);
    // A caught error's record holds the error itself, and showing that record must not raise it again.
    if (value instanceof ShellError) return `${value.code}: ${value.message}`;
    return abbreviateValue(value instanceof CustomValue ? value.toPlain() : value, this.context.settings.display);
  }

  private clean(text: string): string {
    if (!NEEDS_CLEANING.test(text)) return text;
    const safe = keepColoursAndLinks(text).replaceAll("\t", TAB);
    return this.hasColour ? closeEachLine(safe.split("\n")).join("\n") : stripAnsi(safe);
  }

  private markEdgeSpaces(text: string): string {
    if (this.edgeSpaceSgr === "") return text;
    return text.replace(/^ +|(?<! ) +$/gm, (spaces) => paint(this.edgeSpaceSgr, spaces));
  }
}

function digits(text: string, sgr: string): Cell {
  return new Cell(text, "right", sgr, text.length);
}
