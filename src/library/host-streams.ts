import { Halt } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { ByteStream, type Chunk, type Output } from "../values/streams/byte-stream.ts";
import { after } from "../values/streams/eventually.ts";
import type { Data } from "../values/streams/pipe-data.ts";
import { Stream } from "../values/streams/stream.ts";
import type { Task } from "../values/streams/task.ts";
import type { Value } from "../values/value.ts";
import type { Writer } from "./api.d.ts";
import { toDiagnostic } from "./errors.ts";
import { toShellValue } from "./to-shell.ts";

type Source = Partial<Iterable<unknown> & AsyncIterable<unknown>> & { readableObjectMode?: boolean; destroy?(): void };

/** What the host gives as input, or a command as its result. An iterable that is no collection is read lazily. */
export function toShellData(
  given: unknown,
  task: Task,
  span: Span,
  convert: (item: unknown) => Value = toShellValue,
): Data {
  const source = typeof given === "object" && given !== null ? (given as Source) : {};
  const isCollection =
    Array.isArray(given) || given instanceof Map || given instanceof Set || ArrayBuffer.isView(given);
  const iterator = isCollection ? undefined : (source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.());
  if (!iterator) return convert(given);
  const fail = (error: unknown): never => {
    throw error instanceof Halt ? error : toDiagnostic(error, span);
  };
  const read = <T>(change: (item: unknown) => T) => {
    const pull = () => {
      try {
        const step = iterator.next();
        const ready = step instanceof Promise ? task.race(step).catch(fail) : step;
        return after(ready, ({ done, value }) => (done ? undefined : change(value)));
      } catch (error) {
        return fail(error);
      }
    };
    const close = () => {
      forget();
      source.destroy?.();
      // The reader has stopped, so a failure to clean up has nowhere to go.
      void (async () => iterator.return?.())().catch(() => {});
    };
    const stream = Stream.pull(task, pull, close);
    const forget = task.onCancel(() => queueMicrotask(() => stream.close()));
    return stream;
  };
  return source.readableObjectMode === false
    ? new ByteStream(
        read((chunk) => chunk as Chunk),
        "unknown",
        span,
      )
    : read((item) => convert(item));
}

/** A host's stream as somewhere to write. It waits while a Node stream is full. */
export function toOutput(writer: Writer & Partial<Pick<NodeJS.WritableStream, "once" | "off">>): Output {
  const drained = () =>
    new Promise<void>((resolve) => {
      const done = () => {
        writer.off?.("drain", done).off("close", done);
        resolve();
      };
      writer.once?.("drain", done).once("close", done);
    });
  return {
    fd: undefined,
    isTerminal: false,
    columns: undefined,
    write(chunk) {
      if ((writer as { writable?: boolean }).writable === false) throw new Halt("closed", 0);
      return writer.write(chunk) === false && writer.once ? drained() : undefined;
    },
  };
}
