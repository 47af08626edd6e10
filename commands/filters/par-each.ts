import {
  defineCommand,
  type Eventually,
  type ListStream,
  needsPositive,
  option,
  required,
  Stream,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { Queue, Signal } from "../../src/values/streams/hand-over.ts";
import type { Task } from "../../src/values/streams/task.ts";
import { isSequence, runOnce } from "./each.ts";

const DEFAULT_THREADS = 16;

export const parEach = defineCommand({
  name: "par-each",
  category: "filters",
  summary: "Run a closure on several rows at a time.",
  details:
    "The closures overlap while they wait for externals, the network or `sleep`; their own computing shares one " +
    "core. Results come in the order in which they are finished, and null results are dropped.",
  keywords: ["parallel", "concurrent", "map"],
  io: ["list<any> -> list<any>", "table -> list<any>", "any -> any"],
  takes: "data",
  args: { closure: required(t.closure(t.any), "Gives the result for one row.") },
  flags: {
    threads: option(t.int, "t", `How many rows may be in progress at once; ${DEFAULT_THREADS} by default.`),
    keepOrder: toggle("k", "Give the results in the order of the input."),
  },
  effects: "none",
  examples: [
    {
      about: "Wait for three things at once",
      code: "[30 10 20] | par-each --keep-order {|n| sleep ($n * 1ms); $n }",
      result: "[30 10 20]",
    },
  ],
  run(input, { closure, threads = 0, keepOrder }, call) {
    if (threads < 0) throw needsPositive(call.spans.threads);
    // Unlike `each`, this takes text or binary data as a stream of one piece.
    const isPiece = typeof input === "string" || input instanceof Uint8Array;
    if (!isPiece && !isSequence(input)) return runOnce(closure, input as Value, call);
    const rows = call.rows(isPiece ? [input].filter((piece) => piece.length > 0) : input);
    const context = call.context.fork(call.task.spawn());
    const work = call.atRow((row: Value) => closure.value(context, row, row));
    const pool = new Pool(rows, work, { task: context.task, size: threads || DEFAULT_THREADS, keepOrder });
    return pool.map((result) => result ?? undefined);
  },
});

type Work = (row: Value, index: number) => Eventually<Value>;

interface PoolOptions {
  /** The task in which the work runs. The pool cancels it when it ends. */
  readonly task: Task;
  readonly size: number;
  readonly keepOrder: boolean;
}

class Pool extends Stream<Value> {
  private readonly rows: ListStream;
  private readonly work: Work;
  private readonly options: PoolOptions;
  private readonly ready = new Queue<Value>();
  /** Results that were finished ahead of their turn, by row number. */
  private readonly early = new Map<number, Value>();
  private readonly news = new Signal();
  private input: "idle" | "waiting" | "ended" = "idle";
  private started = 0;
  private finished = 0;
  private released = 0;
  private failure: { error: unknown } | undefined;

  constructor(rows: ListStream, work: Work, options: PoolOptions) {
    super();
    this.rows = rows;
    this.work = work;
    this.options = options;
    options.task.onCancel((halt) => this.fail(halt));
  }

  next(): Eventually<Value | undefined> {
    while (this.ready.length === 0 && this.hasRoom()) this.startRow();
    if (this.ready.length > 0) return this.ready.shift();
    if (this.input === "ended" && this.finished === this.started) {
      this.close();
      return undefined;
    }
    if (this.failure) throw this.failure.error;
    return this.news.next().then(() => this.next());
  }

  private hasRoom(): boolean {
    return this.input === "idle" && !this.failure && this.started - this.finished < this.options.size;
  }

  private startRow(): void {
    try {
      const row = this.rows.next();
      if (row instanceof Promise) {
        this.input = "waiting";
        this.whenDone(row, (arrived) => this.begin(arrived));
      } else {
        this.begin(row);
      }
    } catch (error) {
      this.fail(error);
    }
  }

  private begin(row: Value | undefined): void {
    this.input = row === undefined ? "ended" : "idle";
    if (row === undefined) return;
    const index = this.started++;
    const result = this.work(row, index);
    if (result instanceof Promise) this.whenDone(result, (value) => this.finish(index, value));
    else this.finish(index, result);
  }

  private finish(index: number, result: Value): void {
    this.finished++;
    if (this.options.keepOrder && index !== this.released) {
      this.early.set(index, result);
      return;
    }
    for (let due: Value | undefined = result; due !== undefined; due = this.early.get(this.released)) {
      this.ready.push(due);
      this.early.delete(this.released++);
    }
  }

  private whenDone<T>(pending: Promise<T>, receive: (result: T) => void): void {
    const resume = (result: T) => {
      if (!this.failure) receive(result);
      this.news.send();
    };
    pending.then(resume).catch((error) => this.fail(error));
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.close();
    this.news.send();
  }

  close(): void {
    this.options.task.cancel();
    this.rows.close();
  }
}
