import { ShellError } from "../../diagnostics/shell-error.ts";
import { Range, type SmallInts, smallIntsOf } from "../range.ts";
import type { Rec } from "../record.ts";
import { describeType } from "../type-of.ts";
import { isList, type Value } from "../value.ts";
import { ByteStream, ExternalStream } from "./byte-stream.ts";
import type { Eventually } from "./eventually.ts";
import { Annotated, Flow } from "./flow.ts";
import { Stream } from "./stream.ts";
import type { Task } from "./task.ts";

export type ListStream = Stream<Value>;

/** What a command takes in: a value, or one of the two kinds of stream. */
export type Data = Value | ListStream | ByteStream;

/** What a pipe carries: data, perhaps with metadata. */
export type PipeData = Data | Annotated;

export function collect(data: PipeData): Eventually<Value> {
  return data instanceof Flow ? data.collect() : data;
}

export function withoutMetadata(data: PipeData): Data {
  return data instanceof Annotated ? data.value : data;
}

export function metadataOf(data: PipeData): Rec | undefined {
  return data instanceof Flow ? data.metadata : undefined;
}

export function withMetadata(data: PipeData, metadata: Rec | undefined): PipeData {
  if (data instanceof Annotated) return metadata ? new Annotated(data.value, metadata) : data.value;
  if (!(data instanceof Flow)) return metadata ? new Annotated(data, metadata) : data;
  data.metadata = metadata;
  return data;
}

/** The items of anything: null has none, a byte stream has its pieces, and a record or scalar is one item. */
export function toRows(data: PipeData, task: Task): ListStream {
  if (data instanceof Stream) return data;
  if (isList(data)) return Stream.of(data, task);
  if (data instanceof Annotated) return toRows(data.value, task);
  if (data instanceof Range) return new RangeStream(data, task);
  if (data instanceof ByteStream) return data.asRows();
  if (data instanceof ShellError) throw data;
  return Stream.of(data === null ? [] : [data], task);
}

/** Lets go of input that nothing will read. An external still runs, for the sake of its effects. */
export function discard(data: PipeData): Eventually<void> {
  if (data instanceof ExternalStream) return data.discard();
  if (data instanceof Flow) return data.close();
}

/** The type of some data, for messages. Streams are not read. */
export function describeData(data: PipeData): string {
  if (data instanceof Annotated) return describeType(data.value);
  if (data instanceof Stream) return "list<any> (stream)";
  if (data instanceof ByteStream) return data.kind === "unknown" ? "byte stream" : `${data.kind} (stream)`;
  return describeType(data);
}

class RangeStream extends Stream<Value> {
  private readonly range: Range;
  private readonly task: Task;
  private index = 0;
  private readonly simple: SmallInts | undefined;
  private closed = false;

  constructor(range: Range, task: Task) {
    super();
    this.range = range;
    this.task = task;
    this.simple = smallIntsOf(range);
  }

  next(): Eventually<Value | undefined> {
    if (this.closed) return undefined;
    const pause = this.task.step();
    if (pause) return pause.then(() => this.next());
    const { simple } = this;
    if (!simple) return this.range.at(this.index++);
    return this.index < simple.count ? simple.start + simple.step * this.index++ : undefined;
  }

  close(): void {
    this.closed = true;
  }
}
