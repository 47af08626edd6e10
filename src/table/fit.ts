import type { TableSettings } from "./table-settings.ts";

/** The widths of the leading columns that are shown, and whether a `...` column stands for the others. */
export interface Fit {
  readonly widths: readonly number[];
  readonly hidesColumns: boolean;
}

export const ELLIPSIS = "...";

/** Beyond this width a table shows as many columns as it can; up to it, fewer columns with more of their text. */
const WIDE_TERMINAL = 120;
const NARROWEST_WRAPPED = 5;
const NARROWEST_WHEN_WIDE = 10;
const READABLE_WIDTH = 20;

/** The room that columns share. Each takes its text's width, its padding and one divider. */
class Budget {
  readonly overhead: number;
  readonly widths: number[] = [];
  left: number;

  constructor({ theme, padLeft, padRight }: TableSettings, width: number) {
    this.overhead = padLeft + padRight + theme.divider.length;
    this.left = width - theme.left.length - theme.right.length + theme.divider.length;
  }

  fits(...widths: number[]): boolean {
    return widths.reduce((total, width) => total + width + this.overhead, 0) <= this.left;
  }

  add(width: number): void {
    this.widths.push(width);
    this.left -= width + this.overhead;
  }

  /** Adds a column with all the room that remains, less that of one more column if its width is given. */
  addRest(reserved?: number): void {
    this.add(this.left - this.overhead - (reserved === undefined ? 0 : reserved + this.overhead));
  }

  /** Adds columns for as long as they fit. */
  addLeading(widths: readonly number[]): void {
    for (const width of widths) {
      if (!this.fits(width)) return;
      this.add(width);
    }
  }

  dropLast(): void {
    this.left += (this.widths.pop() ?? 0) + this.overhead;
  }

  /** Widens a column towards `wanted`, as far as there is room. */
  widen(column: number, wanted: number): void {
    const extra = Math.max(0, Math.min(this.left, wanted - this.widths[column]));
    this.widths[column] += extra;
    this.left -= extra;
  }

  showingAll(): Fit {
    return { widths: this.widths, hidesColumns: false };
  }

  /** Gives up columns until the `...` column fits. */
  hidingTheRest(): Fit | undefined {
    while (this.widths.length > 0 && !this.fits(ELLIPSIS.length)) this.dropLast();
    return this.widths.length > 0 ? { widths: this.widths, hidesColumns: true } : undefined;
  }
}

/** The width of a table whose columns have these widths. */
export function totalWidth(widths: readonly number[], settings: TableSettings): number {
  const budget = new Budget(settings, 0);
  for (const width of widths) budget.add(width);
  return -budget.left;
}

interface FitHints {
  /** Headers that are drawn on a border cannot wrap, so no column may be narrower than these. */
  readonly headerWidths?: readonly number[];
  /** The columns that get spare room first. */
  readonly favoured?: readonly number[];
}

/** Shares a width among columns that would like `natural`. Undefined when not even one can be shown. */
export function fitColumns(
  natural: readonly number[],
  width: number,
  settings: TableSettings,
  { headerWidths, favoured = [] }: FitHints = {},
): Fit | undefined {
  if (totalWidth(natural, settings) <= width) return { widths: natural, hidesColumns: false };
  const budget = new Budget(settings, width);
  if (headerWidths) return fitWholeHeaders(natural, headerWidths, budget);
  if (width > WIDE_TERMINAL) {
    const narrowest = natural.map((wanted) => Math.min(wanted, NARROWEST_WHEN_WIDE));
    return fitMostColumns(natural, narrowest, favoured, budget);
  }
  const fit = fitMostText(natural, budget);
  if (fit && !fit.hidesColumns) return fit;
  const readable = Math.max(NARROWEST_WHEN_WIDE, Math.min(READABLE_WIDTH, Math.floor(width / 3)));
  return wrapLongColumns(natural, readable, new Budget(settings, width)) ?? fit;
}

function fitMostColumns(
  natural: readonly number[],
  narrowest: readonly number[],
  favoured: readonly number[],
  budget: Budget,
): Fit | undefined {
  budget.addLeading(narrowest);
  const shown = budget.widths.length;
  for (const column of [...favoured, ...budget.widths.keys()]) {
    if (column < shown) budget.widen(column, natural[column]);
  }
  return shown === natural.length ? budget.showingAll() : budget.hidingTheRest();
}

/** Each column takes its whole width if that fits, and else that of its header. */
function fitWholeHeaders(natural: readonly number[], headerWidths: readonly number[], budget: Budget): Fit | undefined {
  for (const [column, wanted] of natural.entries()) {
    if (!budget.fits(headerWidths[column])) break;
    budget.add(budget.fits(wanted) ? wanted : headerWidths[column]);
  }
  const shown = budget.widths.length;
  for (let column = 0; column < shown; column++) budget.widen(column, natural[column]);
  if (shown === natural.length) return budget.showingAll();
  if (shown > 0 && !budget.fits(ELLIPSIS.length)) {
    budget.dropLast();
    if (budget.fits(headerWidths[shown - 1], ELLIPSIS.length)) budget.addRest(ELLIPSIS.length);
  }
  return budget.hidingTheRest();
}

/** Columns keep their whole width from the left, and the first that cannot is wrapped. */
function fitMostText(natural: readonly number[], budget: Budget): Fit | undefined {
  budget.addLeading(natural);
  const shown = budget.widths.length;
  const following = natural.length - shown - 1;
  const last = natural[natural.length - 1];
  // A lone column leaves room for a divider all the same, as in Nushell.
  if (natural.length === 1) budget.left--;
  if (following === 0 && budget.fits(NARROWEST_WRAPPED)) {
    budget.addRest();
    return budget.showingAll();
  }
  if (shown > 0 && following === 1 && budget.fits(NARROWEST_WRAPPED, last)) {
    budget.addRest(last);
    budget.add(last);
    return budget.showingAll();
  }
  if (!budget.fits(ELLIPSIS.length)) budget.dropLast();
  if (budget.fits(NARROWEST_WRAPPED, ELLIPSIS.length)) budget.addRest(ELLIPSIS.length);
  return budget.hidingTheRest();
}

/** Shows every column by wrapping the long ones alike, if that leaves them readable. */
function wrapLongColumns(natural: readonly number[], readable: number, budget: Budget): Fit | undefined {
  budget.addLeading(natural.map((wanted) => Math.min(wanted, readable)));
  if (budget.widths.length < natural.length) return undefined;
  for (let limit = readable + 1; budget.left > 0; limit++) {
    natural.forEach((wanted, column) => budget.widen(column, Math.min(wanted, limit)));
  }
  return budget.showingAll();
}
