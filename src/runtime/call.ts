import { shellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import type { Variable } from "../syntax/ast.ts";
import { isLibraryFile } from "../syntax/parse-result.ts";
import type { Scope } from "../syntax/scope.ts";
import { displayValue } from "../values/display.ts";
import type { Rec } from "../values/record.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import {
  type Data,
  type ListStream,
  metadataOf,
  type PipeData,
  toRows,
  withoutMetadata,
} from "../values/streams/pipe-data.ts";
import type { Task } from "../values/streams/task.ts";
import type { Value } from "../values/value.ts";
import { type Closure, namingRows, onRows, type Sink } from "./closure.ts";
import type { Context } from "./context.ts";
import type { Invocation, Shell } from "./shell.ts";

/** What is known of a call before it runs. */
export interface CallSite {
  readonly name: string;
  /** The command's name. */
  readonly head: Span;
  /** The whole call. */
  readonly span: Span;
  /** The element before it in the pipeline, or else `head`. */
  readonly inputSpan: Span;
  /** Each parameter's argument, or `head` where none was given. */
  readonly spans: Readonly<Record<string, Span>>;
  readonly restSpans: readonly Span[];
  readonly scope: Scope;
  /** The values of the running function's own variables. Only `scope variables` is given them. */
  readonly locals?: ReadonlyMap<Variable, Value>;
}

const asItIs = (result: Value) => result;
const unlessNull = (result: Value) => result ?? undefined;
const isTrue = (answer: Value) => answer === true;

/** One run of a built-in: where it stands, and the means to reach the rest of the shell. */
export class Call<Key extends string = string> {
  readonly context: Context;
  readonly site: CallSite;
  readonly sink: Sink;
  private readonly piped: PipeData;

  constructor(context: Context, site: CallSite, sink: Sink, piped: PipeData) {
    this.context = context;
    this.site = site;
    this.sink = sink;
    this.piped = piped;
  }

  get head(): Span {
    return this.site.head;
  }

  /** The names to describe to the user. The standard library cannot see them itself, yet `std/help` lists them. */
  get userScope(): Scope {
    return isLibraryFile(this.head.file) ? this.shell.scope : this.site.scope;
  }

  get inputSpan(): Span {
    return this.site.inputSpan;
  }

  get spans(): Readonly<Record<Key, Span>> {
    return this.site.spans as Record<Key, Span>;
  }

  /** Where one of the rest arguments was written. */
  restSpan(index: number): Span {
    const { restSpans, head } = this.site;
    return restSpans[Math.min(index, restSpans.length - 1)] ?? head;
  }

  get task(): Task {
    return this.context.task;
  }

  get shell(): Shell {
    return this.context.shell;
  }

  /** The input as it arrived, before it was collected or turned into rows. */
  get input(): Data {
    return withoutMetadata(this.piped);
  }

  get metadata(): Rec | undefined {
    return metadataOf(this.piped);
  }

  rows(data: PipeData): ListStream {
    return toRows(data, this.context.task);
  }

  /** A value as interpolation shows it. */
  display(value: Value): string {
    return displayValue(value, this.context.settings.display);
  }

  /** Wraps work on one row, so that its errors name the row. */
  atRow<T, U>(work: (item: T, index: number) => Eventually<U>): (item: T, index: number) => Eventually<U> {
    return namingRows(this.site, work);
  }

  /** A closure as a function of a row, which it gets as both argument and `$in`. */
  perRow(closure: Closure): (row: Value, index: number) => Eventually<Value> {
    return onRows(closure, this.context, this.site, asItIs);
  }

  /** Like `perRow`, with undefined in place of null, so that a stream's `map` drops it. */
  perRowUnlessNull(closure: Closure): (row: Value, index: number) => Eventually<Value | undefined> {
    return onRows(closure, this.context, this.site, unlessNull);
  }

  /** Like `perRow`, for a condition. Any answer other than `true` counts as no. */
  predicate(closure: Closure): (row: Value, index: number) => Eventually<boolean> {
    return onRows(closure, this.context, this.site, isTrue);
  }

  /** Calls a command by name, a script's own included. To share code between built-ins, import a function instead. */
  invoke(name: string, invocation: Invocation = {}): Eventually<PipeData> {
    const command = this.site.scope.command(name);
    if (!command) {
      throw shellError("command_not_found", "Command not found", this.head, `needs the command \`${name}\``);
    }
    return this.shell.invoke(command, this.context, this.head, { scope: this.site.scope, ...invocation });
  }
}
