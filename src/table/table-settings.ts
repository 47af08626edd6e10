import { usesColour } from "../runtime/config/colours.ts";
import type { Context } from "../runtime/context.ts";
import { Duration } from "../values/scalars.ts";
import type { Output } from "../values/streams/byte-stream.ts";
import { type Theme, themeNamed } from "./themes.ts";

/** What the flags of `table` may ask for. */
export interface TableOptions {
  /** Where the text is bound, which decides its width and colours. */
  readonly output: Pick<Output, "isTerminal" | "columns">;
  readonly theme?: string;
  readonly width?: number;
  /** False hides the row numbers, and a number is the first of them. */
  readonly index?: boolean | number;
  readonly abbreviated?: number;
  readonly view?: "summary" | "expanded" | "collapsed";
  /** How many levels an expanded view opens. */
  readonly depth?: number;
  /** In an expanded view, lists of plain values become one line with this between the items. */
  readonly flattenSeparator?: string;
  readonly icons?: boolean;
}

/** `$env.config` and the options together: all that decides a table's layout. */
export interface TableSettings {
  readonly width: number;
  readonly hasColour: boolean;
  readonly theme: Theme;
  readonly padLeft: number;
  readonly padRight: number;
  readonly indexMode: "always" | "never" | "auto";
  /** A table with more rows than this, its header included, repeats the header at the foot. */
  readonly footerAbove: number;
  readonly inheritsFooter: boolean;
  readonly headerOnBorder: boolean;
  readonly keepsWords: boolean;
  /** What ends a text that is cut. Undefined when long text wraps instead. */
  readonly cutSuffix: string | undefined;
  readonly showsEmpty: boolean;
  readonly abbreviated: number | undefined;
  readonly pageSize: number;
  readonly pageMilliseconds: number;
}

const DEFAULT_WIDTH = 80;
const DEFAULT_HEIGHT = 24;

export function tableSettings(context: Context, options: TableOptions): TableSettings {
  const get = (path: string) => context.settings.get(`table.${path}`);
  const count = (path: string) => (get(path) === null ? undefined : Number(get(path)));
  const batchDuration = get("batch_duration");
  return {
    width: options.width ?? outputWidth(context, options.output),
    hasColour: usesColour(context, options.output),
    theme: themeNamed(options.theme ?? String(get("mode")), options.view === "collapsed"),
    padLeft: count("padding.left") ?? 1,
    padRight: count("padding.right") ?? 1,
    indexMode: options.index === false ? "never" : (get("index_mode") as TableSettings["indexMode"]),
    footerAbove: footerThreshold(context),
    inheritsFooter: get("footer_inheritance") === true,
    headerOnBorder: get("header_on_separator") === true,
    keepsWords: get("trim.methodology") !== "truncating" && get("trim.wrapping_try_keep_words") !== false,
    cutSuffix: get("trim.methodology") === "truncating" ? String(get("trim.truncating_suffix") ?? "") : undefined,
    showsEmpty: get("show_empty") !== false,
    abbreviated: options.abbreviated ?? count("abbreviated_row_count"),
    pageSize: Math.max(1, count("stream_page_size") ?? 1000),
    pageMilliseconds: batchDuration instanceof Duration ? batchDuration.milliseconds : 1000,
  };
}

/** The terminal's width. Output that is piped on, as to a pager, takes that of the terminal on stderr. */
export function outputWidth(context: Context, output: TableOptions["output"]): number {
  return output.columns || context.shell.host.stderr.columns || sizeVariable(context, "COLUMNS") || DEFAULT_WIDTH;
}

function footerThreshold(context: Context): number {
  const mode = context.settings.get("footer_mode") ?? 25;
  if (mode === "always") return 0;
  if (mode === "never") return Infinity;
  if (mode !== "auto") return Number(mode);
  return (context.shell.host.stdout.rows || sizeVariable(context, "LINES") || DEFAULT_HEIGHT) - 1;
}

function sizeVariable(context: Context, name: string): number {
  const text = context.env.text(name) ?? "";
  return /^\d{1,5}$/.test(text) ? Number(text) : 0;
}
