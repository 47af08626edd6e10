import { cantConvert } from "../../diagnostics/common-errors.ts";
import { asShellError, Halt, ShellError } from "../../diagnostics/shell-error.ts";
import { Closure, type Sink } from "../../runtime/closure.ts";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import { ByteStream, ExternalStream } from "../../values/streams/byte-stream.ts";
import { after, type Eventually, mapInTurn } from "../../values/streams/eventually.ts";
import { Flow } from "../../values/streams/flow.ts";
import { type PipeData, toRows, withMetadata } from "../../values/streams/pipe-data.ts";
import { replayOf } from "../../values/streams/replay.ts";
import { Stream } from "../../values/streams/stream.ts";
import { Task } from "../../values/streams/task.ts";
import { describeType } from "../../values/type-of.ts";
import type { Value } from "../../values/value.ts";

/** Ends a statement whose result nothing takes. An external writes to stdout, and a stream runs for its effects. */
export function drain(context: Context, data: PipeData): Eventually<void> {
  if (data instanceof ExternalStream) return after(data.writeTo(context.stdout), () => noteStatus(context, 0));
  if (data instanceof ByteStream) return data.chunks.drain();
  if (data instanceof Stream) return data.drain();
  if (data instanceof ShellError) throw data;
}

function noteStatus(context: Context, status: number): void {
  if (context.env.get("LAST_EXIT_CODE") !== status) context.env = context.env.with("LAST_EXIT_CODE", status);
}

/** A `catch` block sees the status of what failed. */
export function noteFailure(context: Context, error: ShellError): void {
  noteStatus(context, error.exitCode ?? 1);
}

/** Runs the result of a `try` block to its end, so that its errors happen within the `try`. */
export function finishAttempt(context: Context, data: PipeData, sink: Sink, keepsStream = false): Eventually<PipeData> {
  if (data instanceof ShellError) throw data;
  if (!(data instanceof Flow)) return data;
  if (data instanceof ExternalStream && sink === "shown") return after(drain(context, data), () => null);
  if (keepsStream && (data instanceof Stream || data instanceof ByteStream)) return replayOf(data, context.task);
  return after<Value, PipeData>(data.collect(), (value) => withMetadata(value, data.metadata));
}

/** The error that `catch` gets. It cannot stop an exit or a cancellation. */
export function catchable(context: Context, thrown: unknown, span: Span): ShellError {
  if (thrown instanceof Halt) throw thrown;
  context.task.throwIfCancelled();
  return asShellError(thrown, span);
}

/** `finally` must be able to wait and to start processes even after a cancellation. */
export function cleanupContext(context: Context): Context {
  return context.task.halt ? context.fork(new Task()) : context;
}

export function runHandler(
  context: Context,
  handler: Value,
  sink: Sink,
  input: Value,
  span: Span,
): Eventually<PipeData> {
  if (handler instanceof Closure) return handler.run(context, sink, input, input);
  throw cantConvert(describeType(handler), "closure", span);
}

export function tolerateFailure(data: PipeData): void {
  if (data instanceof ExternalStream) data.tolerateFailure();
}

/** Ends a pipeline by waiting for those of its externals whose reader stopped early, so that no failure is lost. */
export function settleExternals(result: Eventually<PipeData>, sink: Sink, externals: PipeData[]): Eventually<PipeData> {
  if (sink === "captured") return result;
  const settle = () => mapInTurn(externals, (data) => (data instanceof ExternalStream ? data.settle() : undefined));
  const settledAtEnd = <T>(items: Stream<T>) => {
    const check = (item: T | undefined) => (item === undefined ? after(settle(), () => undefined) : item);
    return items.reshape(() => after(items.next(), check));
  };
  return after<PipeData, PipeData>(result, (data) => {
    if (data instanceof ExternalStream) return data;
    if (data instanceof Stream) return withMetadata(settledAtEnd(data), data.metadata);
    if (!(data instanceof ByteStream)) return after(settle(), () => data);
    return withMetadata(new ByteStream(settledAtEnd(data.chunks), data.kind, data.span), data.metadata);
  });
}

/** Ties the task that feeds a command to that command's input. */
export function cancelOnClose(data: PipeData, task: Task): PipeData {
  if (data instanceof Stream || data instanceof ByteStream) {
    return withMetadata(
      toRows(data, task).finally(() => task.cancel()),
      data.metadata,
    );
  }
  task.cancel();
  return data;
}
