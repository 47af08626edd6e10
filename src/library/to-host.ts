import { asShellError, Halt, ShellError } from "../diagnostics/shell-error.ts";
import { Closure } from "../runtime/closure.ts";
import type { Context } from "../runtime/context.ts";
import { CellPath } from "../values/cell-path.ts";
import { CustomValue } from "../values/custom-value.ts";
import { DateTime } from "../values/dates/date-time.ts";
import { Float } from "../values/numbers.ts";
import { Range } from "../values/range.ts";
import { Rec } from "../values/record.ts";
import { Duration, Filesize, Glob } from "../values/scalars.ts";
import { collect, toRows } from "../values/streams/pipe-data.ts";
import { Task } from "../values/streams/task.ts";
import { isList, type Value } from "../values/value.ts";
import { toHostError } from "./errors.ts";
import * as Host from "./quantities.ts";
import { closures, toShellValue } from "./to-shell.ts";

/** A shell value as plain JavaScript. A closure becomes a function that runs in `context`. */
export function toHostValue(value: Value, context: Context): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Rec) {
    return Object.fromEntries(value.cells.map((cell, index) => [value.names[index], toHostValue(cell, context)]));
  }
  if (isList(value)) return value.map((item) => toHostValue(item, context));
  if (value instanceof Float) return value.value;
  if (value instanceof DateTime) return new Date(Number(value.epochNanos / 1000n) / 1000);
  if (value instanceof Duration) return new Host.Duration(value.nanos);
  if (value instanceof Filesize) return new Host.Filesize(value.bytes);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  if (value instanceof Glob) return value.pattern;
  if (value instanceof CellPath) return value.toString();
  if (value instanceof Range) return toHostValue(itemsOf(value), context);
  if (value instanceof CustomValue) return toHostValue(value.toPlain(), context);
  return value instanceof Closure ? toFunction(value, context) : toHostError(value as ShellError);
}

function itemsOf(range: Range): Value {
  if (range.end !== null) return toRows(range, Task.neverPausing).collect() as Value;
  throw new ShellError("nu::shell::cant_convert", "Can't convert a range without end to an array.", {
    help: "Stream it instead.",
  });
}

function toFunction(closure: Closure, context: Context) {
  const call = async (...args: unknown[]) => {
    // The run that gave the closure may be over, and its task with it.
    const task = context.task.halt ? new Task() : context.task.spawn();
    try {
      const values = args.map((argument) => toShellValue(argument));
      const result = await closure.run(context.fork(task), "checked", values[0] ?? null, ...values);
      return toHostValue(await collect(result), context);
    } catch (error) {
      throw error instanceof Halt ? error : toHostError(asShellError(error));
    } finally {
      task.cancel();
    }
  };
  closures.set(call, closure);
  return call;
}
