import type { Context } from "../runtime/context.ts";
import type { Span } from "../source/source-file.ts";
import { displayValue } from "../values/display.ts";
import type { Output } from "../values/streams/byte-stream.ts";
import { after, type Eventually } from "../values/streams/eventually.ts";
import { collect, type Data, type PipeData } from "../values/streams/pipe-data.ts";

export function drawData(
  context: Context,
  data: PipeData,
  _span: Span,
  _options: { output: Output },
): Eventually<Data> {
  return after(collect(data), (value) => displayValue(value, context.settings.display));
}
