import { ShellError } from "../diagnostics/shell-error.ts";
import type { Context } from "../runtime/context.ts";
import type { Span } from "../source/source-file.ts";
import { CustomValue } from "../values/custom-value.ts";
import { Range } from "../values/range.ts";
import { Rec } from "../values/record.ts";
import { ByteStream, type Chunk } from "../values/streams/byte-stream.ts";
import { after } from "../values/streams/eventually.ts";
import {
  type Data,
  type ListStream,
  metadataOf,
  type PipeData,
  toRows,
  withoutMetadata,
} from "../values/streams/pipe-data.ts";
import { Stream } from "../values/streams/stream.ts";
import { isList, type List } from "../values/value.ts";
import { CellMaker } from "./cell-maker.ts";
import { drawCollapsed } from "./collapsed-view.ts";
import { type Canvas, drawWithin } from "./draw-grid.ts";
import { ExpandedView } from "./expanded-view.ts";
import { decoratePathColumns } from "./file-names.ts";
import { hexDump } from "./hex-dump.ts";
import { abbreviateRecord, abbreviateRows, inPages } from "./pages.ts";
import { drawSummaryList, drawSummaryRecord } from "./summary-view.ts";
import { type TableOptions, tableSettings } from "./table-settings.ts";
import { themeNamed } from "./themes.ts";

const DIMMED = "\x1b[2m";
const HEX_DUMP_PIECE = 1 << 16;

/** What `table` gives: a string for a record, a stream of text for rows or bytes, and anything else as it is. */
export function drawData(context: Context, piped: PipeData, span: Span, options: TableOptions): Data {
  const data = withoutMetadata(piped);
  if (data instanceof ShellError) throw data;
  if (data instanceof CustomValue) return drawData(context, data.toPlain(), span, options);
  const settings = tableSettings(context, options);
  const canvas = { settings, cells: new CellMaker(context, settings.hasColour) };
  const asText = (chunks: Stream<Chunk>) => new ByteStream(chunks, "string", span);
  if (data instanceof ByteStream) {
    return data.kind === "binary" ? asText(hexDump(data.chunks, undefined, canvas.cells, settings.hasColour)) : data;
  }
  if (data instanceof Uint8Array) {
    return asText(
      hexDump(Stream.of<Chunk>(inPieces(data), context.task), data.length, canvas.cells, settings.hasColour),
    );
  }
  const metadata = metadataOf(piped);
  const listed = (key: string) => [metadata?.get(key) ?? []].flat();
  const decorate = decoratePathColumns(context, listed("path_columns"), settings.hasColour, options.icons === true);
  if (data instanceof Rec) return drawRecord(decorate ? (decorate(data) as Rec) : data, canvas, options);
  if (!isList(data) && !(data instanceof Stream) && !(data instanceof Range)) return data;
  const rows = toRows(data, context.task);
  return asText(
    drawRows(decorate ? rows.map(decorate) : rows, listed("table_width_priority_columns"), canvas, options),
  );
}

function drawRecord(whole: Rec, canvas: Canvas, options: TableOptions): string {
  if (whole.size === 0) return drawEmpty("record", canvas);
  const { abbreviated } = canvas.settings;
  const record = abbreviated === undefined ? whole : abbreviateRecord(whole, abbreviated);
  if (options.view === "expanded") return new ExpandedView(canvas, options).drawRecord(record) ?? tooNarrow(canvas);
  const draw = options.view === "collapsed" ? drawCollapsed : drawSummaryRecord;
  return draw(record, canvas) ?? tooNarrow(canvas);
}

function drawRows(rows: ListStream, favouredNames: List, canvas: Canvas, options: TableOptions): Stream<Chunk> {
  const { abbreviated } = canvas.settings;
  if (abbreviated === 0) return rows.reshape<Chunk>(() => undefined);
  const pages =
    abbreviated === undefined
      ? inPages(rows, canvas.settings)
      : rows.reshape(() => abbreviateRows(rows, abbreviated)).take(1);
  const firstIndex = typeof options.index === "number" ? options.index : 0;
  let drawnRows: number | undefined;
  const draw = (page: List | undefined) => {
    if (page === undefined && drawnRows !== undefined) return undefined;
    const index = firstIndex + (drawnRows ?? 0);
    drawnRows = (drawnRows ?? 0) + (page?.length ?? 0);
    const text = page?.length ? drawPage(page, index, favouredNames, canvas, options) : drawEmpty("list", canvas);
    return text && `${text}\n`;
  };
  return pages.reshape(() => after(pages.next(), draw));
}

function drawPage(page: List, firstIndex: number, favouredNames: List, canvas: Canvas, options: TableOptions): string {
  const error = page.find((row) => row instanceof ShellError);
  if (error) throw error;
  if (options.view === "expanded") {
    return new ExpandedView(canvas, options).drawList(page, firstIndex) ?? tooNarrow(canvas);
  }
  if (options.view === "collapsed") return drawCollapsed(page, canvas) ?? tooNarrow(canvas);
  return drawSummaryList(page, firstIndex, favouredNames, canvas) ?? tooNarrow(canvas);
}

function drawEmpty(kind: string, canvas: Canvas): string {
  const { settings, cells } = canvas;
  if (!settings.showsEmpty) return "";
  const cell = cells.text(`empty ${kind}`, "left", settings.hasColour ? DIMMED : "");
  const plain = { ...settings, theme: themeNamed("default", false), padLeft: 1, padRight: 1 };
  return (
    drawWithin({ header: undefined, rows: [[cell]] }, settings.width, { settings: plain, cells }) ?? tooNarrow(canvas)
  );
}

function tooNarrow({ settings }: Canvas): string {
  return `Couldn't fit table into ${settings.width} columns!`;
}

/** So that the dump of a large value is never one huge string. */
function inPieces(bytes: Uint8Array): Uint8Array[] {
  const pieceAt = (_: unknown, index: number) => bytes.subarray(index * HEX_DUMP_PIECE, (index + 1) * HEX_DUMP_PIECE);
  return Array.from({ length: Math.ceil(bytes.length / HEX_DUMP_PIECE) }, pieceAt);
}
