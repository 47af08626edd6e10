import { cantConvert, needsPositive, unsupportedInput, wrongInputType } from "../diagnostics/common-errors.ts";
import { ShellError } from "../diagnostics/shell-error.ts";
import type { Call } from "../runtime/call.ts";
import { type Span, textOf } from "../source/source-file.ts";
import { decodeFileChunks, decodeFileText, unknownEncoding, withoutByteOrderMark } from "../system/text-decoding.ts";
import { Float, type Numeric } from "../values/numbers.ts";
import { Rec } from "../values/record.ts";
import type { ClosureValue } from "../values/scalars.ts";
import { ByteStream } from "../values/streams/byte-stream.ts";
import { after, type Eventually } from "../values/streams/eventually.ts";
import { collect, type Data, describeData, type PipeData, withMetadata } from "../values/streams/pipe-data.ts";
import { Stream } from "../values/streams/stream.ts";
import { DataFault, type FaultStyle, faultError } from "./data-fault.ts";

// What the `from …` and `to …` commands share.

/** The input of a `from …` command as one text. */
export function inputText(input: Data, call: Call): Eventually<string> {
  return after(input instanceof ByteStream ? input.bytes() : collect(input), (value) => {
    if (typeof value === "string") return withoutByteOrderMark(value);
    if (value instanceof ShellError) throw value;
    if (!(value instanceof Uint8Array)) throw wrongInputType("string", describeData(value), call);
    const text = decodeFileText(value);
    if (text !== undefined) return text;
    throw unknownEncoding(call.inputSpan);
  });
}

/** The input of a `from …` command in pieces, as they arrive. */
export function inputTexts(input: Data, call: Call): Stream<string> {
  if (input instanceof ByteStream) return decodeFileChunks(input.chunks, input.span);
  return Stream.of([input], call.task).map((whole) => inputText(whole, call));
}

/** Reads the whole input, and shows a fault at its place in the text. */
export function readText(input: Data, style: FaultStyle, call: Call, read: (text: string) => Data) {
  return after(inputText(input, call), (text) => {
    try {
      return asParsed(read(text), call);
    } catch (error) {
      throw error instanceof DataFault ? faultError(error, text, style, call) : error;
    }
  });
}

/** The result of a `from …` command, which keeps its input's metadata but for the content type. */
export function asParsed(data: Data, call: Call): PipeData {
  const metadata = call.metadata?.without("content_type");
  return withMetadata(data, metadata?.size ? metadata : undefined);
}

/** The result of a `to …` command. */
export function asContent(data: Data, contentType: string, call: Call): PipeData {
  return withMetadata(data, (call.metadata ?? Rec.empty).with("content_type", contentType));
}

/** How a writer treats a closure: it gives the source under `--serialize`, and otherwise refuses. */
export function closureWriter(serialize: boolean, call: Call): (closure: ClosureValue) => string {
  return (closure) => {
    if (serialize) return textOf(closure.span);
    throw unsupportedInput("a closure cannot be read back; `--serialize` writes its source as a string", call);
  };
}

/** One level of indentation, as `--indent` or `--tabs` asks. */
export function indentation(count: Numeric | undefined, character: string, span: Span): string | undefined {
  if (count === undefined) return undefined;
  if (count instanceof Float) throw cantConvert("float", "non-negative int", span);
  if (count < 0) throw needsPositive(span);
  return character.repeat(Number(count));
}

/** The input of a `from …` command for a binary format. */
export function inputBytes(input: Data, call: Call): Eventually<Uint8Array> {
  if (input instanceof ByteStream) return input.bytes();
  if (input instanceof Uint8Array) return input;
  throw input instanceof ShellError ? input : wrongInputType("binary", describeData(input), call);
}
