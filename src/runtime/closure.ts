import { ShellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import type { FunctionBody, Variable } from "../syntax/ast.ts";
import { isLibraryFile } from "../syntax/parse-result.ts";
import { ClosureValue } from "../values/scalars.ts";
import { after, type Eventually } from "../values/streams/eventually.ts";
import { Flow } from "../values/streams/flow.ts";
import { collect, type PipeData } from "../values/streams/pipe-data.ts";
import type { Value } from "../values/value.ts";
import type { Context } from "./context.ts";

/**
 * What will become of a result. "shown": printed or drained, so `try` lets an external keep the terminal.
 * "checked": taken, with every external's status checked. "captured": taken as a value, which forgives a failed
 * external earlier in the pipeline.
 */
export type Sink = "shown" | "checked" | "captured";

/** A closure literal, compiled when it is first called. Missing arguments are undefined. */
export interface ClosureCode {
  readonly id: number;
  readonly body: FunctionBody;
  /** The variables whose values a closure holds in `captured`. */
  readonly captures: readonly Variable[];
  /** Whether it may change the environment, and so needs a context of its own. */
  readonly changesEnv: boolean;
  run(
    context: Context,
    closure: Closure,
    sink: Sink,
    input: PipeData,
    ...args: (Value | undefined)[]
  ): Eventually<PipeData>;
}

export class Closure extends ClosureValue {
  readonly code: ClosureCode;
  readonly captured: readonly (Value | undefined)[];
  /** How deep in calls it was made, so that recursion through a closure is counted. */
  readonly depth: number;

  constructor(code: ClosureCode, captured: readonly (Value | undefined)[], depth: number) {
    super();
    this.code = code;
    this.captured = captured;
    this.depth = depth;
  }

  get id(): number {
    return this.code.id;
  }

  get span(): Span {
    return this.code.body.span;
  }

  /** Calls it and leaves a stream uncollected. */
  run(context: Context, sink: Sink, input: PipeData, ...args: Value[]): Eventually<PipeData> {
    return this.code.run(this.code.changesEnv ? context.fork() : context, this, sink, input, ...args);
  }

  /** Calls it and keeps what it does to the environment, as `do --env` and hooks need. */
  runInPlace(context: Context, sink: Sink, input: PipeData, ...args: Value[]): Eventually<PipeData> {
    return this.code.run(context, this, sink, input, ...args);
  }

  /** Calls it for a value. */
  value(context: Context, input: PipeData, first?: Value, second?: Value): Eventually<Value> {
    const { code } = this;
    const result = code.run(code.changesEnv ? context.fork() : context, this, "captured", input, first, second);
    if (result instanceof Promise) return result.then(collect);
    return result instanceof Flow ? result.collect() : result;
  }
}

/**
 * A closure as a function of a row, which it gets as its argument and as `$in`. It is `namingRows` around `value` and
 * `finish`, written as one function because most pipelines run it for every row.
 */
export function onRows<T>(
  closure: Closure,
  context: Context,
  site: RowSite,
  finish: (result: Value) => T,
): (row: Value, index: number) => Eventually<T> {
  const { code } = closure;
  const finishLater = (pending: Eventually<PipeData>, index: number) => {
    const value = after(after(pending, collect), finish);
    return value instanceof Promise ? value.catch((error) => failAtRow(error, site, index)) : value;
  };
  return (row, index) => {
    try {
      const result = code.run(code.changesEnv ? context.fork() : context, closure, "captured", row, row);
      const isReady = typeof result !== "object" || !(result instanceof Flow || result instanceof Promise);
      return isReady ? finish(result as Value) : finishLater(result, index);
    } catch (error) {
      return failAtRow(error, site, index);
    }
  };
}

/** The command that works on the rows. */
interface RowSite {
  readonly name: string;
  readonly head: Span;
}

function failAtRow(error: unknown, { name, head }: RowSite, index: number): never {
  if (error instanceof ShellError && !isLibraryFile(head.file)) {
    error.trace.push({ kind: "row", name, span: head, index });
  }
  throw error;
}

/** Wraps the work that a command does for each row, so that an error names the row at which it happened. */
export function namingRows<T, U>(
  site: RowSite,
  work: (item: T, index: number) => Eventually<U>,
): (item: T, index: number) => Eventually<U> {
  const failLater = (pending: Promise<U>, index: number) => pending.catch((error) => failAtRow(error, site, index));
  return (item, index) => {
    try {
      const result = work(item, index);
      return result instanceof Promise ? failLater(result, index) : result;
    } catch (error) {
      return failAtRow(error, site, index);
    }
  };
}
