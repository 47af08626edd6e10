import { asShellError, Halt, ShellError } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import type { Context } from "../runtime/context.ts";
import type { ParseResult } from "../syntax/parse-result.ts";
import { collect, type PipeData, toRows } from "../values/streams/pipe-data.ts";
import { Task } from "../values/streams/task.ts";
import type { RunOptions } from "./api.d.ts";
import { toHostError } from "./errors.ts";
import { toShellData } from "./host-streams.ts";
import { toHostValue } from "./to-host.ts";

/** One piece of code on a shell, from its parse to its last item. It has a task of its own, which ends with it. */
export class Run {
  private readonly engine: Engine;
  private readonly parse: () => Promise<ParseResult>;
  private readonly options: RunOptions;
  private readonly task = new Task();
  private context: Context;
  private readonly abort = () => this.task.cancel();

  constructor(engine: Engine, parse: () => Promise<ParseResult>, options: RunOptions) {
    this.engine = engine;
    this.parse = parse;
    this.options = options;
    this.context = engine.context;
  }

  async value(): Promise<unknown> {
    try {
      const value = await collect(await this.start());
      if (value instanceof ShellError) throw value;
      this.task.throwIfCancelled();
      return toHostValue(value, this.context);
    } catch (thrown) {
      this.rethrowFailure(thrown);
      return null;
    } finally {
      this.end();
    }
  }

  async *items(): AsyncGenerator<unknown> {
    try {
      const rows = toRows(await this.start(), this.task);
      this.task.onCancel(() => rows.close());
      for (let row = await rows.next(); row !== undefined; row = await rows.next()) {
        yield toHostValue(row, this.context);
      }
      this.task.throwIfCancelled();
    } catch (thrown) {
      this.rethrowFailure(thrown);
    } finally {
      this.end();
    }
  }

  private async start(): Promise<PipeData> {
    const { engine, task } = this;
    const { signal, input } = this.options;
    signal?.throwIfAborted();
    signal?.addEventListener("abort", this.abort);
    const parsed = await task.race(this.parse());
    const before = engine.context.env;
    this.context = engine.context.fork(task);
    try {
      return await engine.run(parsed, {
        context: this.context,
        sink: "checked",
        input: toShellData(input, task, parsed.body.span.file.span(0, 0)),
      });
    } finally {
      if (this.context.env !== before) engine.context.env = this.context.env;
    }
  }

  /** Returns only for an ending that is no failure: `exit 0`, or a closed stdout. */
  private rethrowFailure(thrown: unknown): void {
    this.options.signal?.throwIfAborted();
    if (!(thrown instanceof Halt)) throw toHostError(asShellError(thrown));
    const { status } = thrown;
    if (status !== 0) {
      throw toHostError(new ShellError("nu::shell::exit", `Exited with status ${status}.`, { exitCode: status }));
    }
  }

  private end(): void {
    this.options.signal?.removeEventListener("abort", this.abort);
    this.task.cancel();
  }
}
