import { ShellError } from "../diagnostics/shell-error.ts";
import type { Context } from "../runtime/context.ts";
import type { Span } from "../source/source-file.ts";
import { CustomValue } from "../values/custom-value.ts";
import { displayValue } from "../values/display.ts";
import { Range } from "../values/range.ts";
import { Rec } from "../values/record.ts";
import { ByteStream, type Chunk, type Output } from "../values/streams/byte-stream.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import { type Data, type PipeData, toRows, withoutMetadata } from "../values/streams/pipe-data.ts";
import { Stream } from "../values/streams/stream.ts";
import { isList, type Value } from "../values/value.ts";

interface PrintOptions {
  readonly noNewline?: boolean;
  readonly toStderr?: boolean;
  /** No tables: each item goes on a line of its own, and bytes go out as they are. */
  readonly raw?: boolean;
}

/** Writes a result for a person to read, as `print` does and as happens to a pipeline that nothing takes. */
export function printData(context: Context, data: PipeData, span: Span, options: PrintOptions = {}): Eventually<void> {
  const { host } = context.shell;
  const output = options.toStderr ? host.stderr : host.stdout;
  const ending = options.noNewline ? "" : "\n";
  const plain = withoutMetadata(data);
  if (options.raw || !needsDrawing(plain)) return writePlainly(context, plain, output, ending);
  return writePlainly(context, drawing().drawData(context, data, span, { output }), output, ending);
}

/** What an external reads when it is given structured data: the table, without colours unless they are forced. */
export function renderData(context: Context, data: PipeData, span: Span): ByteStream {
  const plain = withoutMetadata(data);
  if (plain instanceof ByteStream) return plain;
  const output = { isTerminal: false, columns: context.shell.host.stdout.columns };
  const isDrawn = needsDrawing(plain) && !(plain instanceof Uint8Array);
  const shown = isDrawn ? drawing().drawData(context, data, span, { output }) : plain;
  if (shown instanceof ByteStream) return shown;
  const chunk = shown instanceof Uint8Array ? shown : displayValue(shown as Value, context.settings.display);
  return new ByteStream(Stream.of<Chunk>([chunk], context.task), "unknown", span);
}

function needsDrawing(data: Data): boolean {
  if (typeof data !== "object") return false;
  if (data instanceof ByteStream) return data.kind === "binary";
  const isCollection = isList(data) || data instanceof Rec || data instanceof Stream || data instanceof Range;
  return isCollection || data instanceof Uint8Array || data instanceof CustomValue;
}

function writePlainly(context: Context, data: Data, output: Output, ending: string): Eventually<void> {
  if (data instanceof ShellError) throw data;
  if (data instanceof ByteStream) return data.writeTo(output);
  if (data instanceof Uint8Array) return output.write(data);
  if (data === null) return;
  const writeLine = (item: Value) => output.write(displayValue(item, context.settings.display, "\n") + ending);
  if (data instanceof Stream || data instanceof Range || isList(data)) {
    return toRows(data, context.task).forEach(writeLine);
  }
  return writeLine(data);
}

/** Required on first use, so that printing a scalar runs none of the table code. */
function drawing() {
  return require("./draw-data.ts") as typeof import("./draw-data.ts");
}
