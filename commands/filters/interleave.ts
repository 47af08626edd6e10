import {
  after,
  type Call,
  type Closure,
  defineCommand,
  type Eventually,
  type ListStream,
  needsPositive,
  option,
  rest,
  Stream,
  t,
  type Value,
} from "../../src/kit.ts";
import { Queue, Signal } from "../../src/values/streams/hand-over.ts";
import { toRows } from "../../src/values/streams/pipe-data.ts";
import type { Task } from "../../src/values/streams/task.ts";

export const interleave = defineCommand({
  name: "interleave",
  category: "filters",
  summary: "Run several streams at the same time, and pass on each item as soon as it exists.",
  details:
    "Each source keeps its own order. When one of them fails or the reader stops, all the others, the input " +
    "included, are cancelled and their externals are terminated.",
  keywords: ["merge", "concurrent", "parallel"],
  io: ["list<any> -> list<any>", "nothing -> list<any>"],
  takes: "rows",
  args: { closures: rest(t.closure(), "Each gives one stream.") },
  flags: {
    bufferSize: option(t.int, "b", "How many items the sources may make ahead of the reader, beyond one each."),
  },
  effects: "none",
  keepsMetadata: false,
  cancelsInput: true,
  examples: [
    {
      about: "Mix the input with another source",
      code: "[1 2] | interleave { [10 20] } | sort",
      result: "[1 2 10 20]",
    },
    {
      about: "Take whichever answer comes first",
      code: "interleave { sleep 1min; [slow] } { [quick] } | first",
      result: "quick",
    },
  ],
  run(rows, { closures, bufferSize = 0 }, call) {
    if (bufferSize < 0) throw needsPositive(call.spans.bufferSize);
    const mixed = new Interleaving(call.task.spawn(), bufferSize);
    mixed.add(() => rows);
    for (const closure of closures) mixed.add((task) => start(closure, task, call));
    return mixed;
  },
});

function start(closure: Closure, task: Task, call: Call): Eventually<ListStream> {
  return after(closure.run(call.context.fork(task), "checked", null), (data) => toRows(data, task));
}

interface Source {
  readonly task: Task;
  /** Items that the reader has not taken yet. */
  readonly held: Queue<Value>;
  rows: ListStream | undefined;
  state: "idle" | "waiting" | "ended";
  /** Its latest item had to be waited for, so the next is worth asking for early. */
  isSlow: boolean;
}

/** Serves its sources in turn, passing over those that are waiting. A source that has had to wait runs ahead of the reader. */
class Interleaving extends Stream<Value> {
  private readonly task: Task;
  private readonly bufferSize: number;
  private readonly sources: Source[] = [];
  private readonly news = new Signal();
  private turn = 0;
  /** Items held beyond one for each source. */
  private buffered = 0;
  private failure: { error: unknown } | undefined;

  constructor(task: Task, bufferSize: number) {
    super();
    this.task = task;
    this.bufferSize = bufferSize;
    task.onCancel((halt) => this.fail(halt));
  }

  add(open: (task: Task) => Eventually<ListStream>): void {
    const source: Source = {
      task: this.task.spawn(),
      held: new Queue(),
      rows: undefined,
      isSlow: false,
      state: "idle",
    };
    this.sources.push(source);
    const adopt = (rows: ListStream) => {
      source.rows = rows;
      if (this.failure) rows.close();
    };
    try {
      if (this.failure) return;
      const opened = open(source.task);
      if (opened instanceof Promise) this.await(source, opened, adopt);
      else adopt(opened);
    } catch (error) {
      this.fail(error);
    }
  }

  next(): Eventually<Value | undefined> {
    const { sources } = this;
    for (let tried = 0; tried < sources.length; tried++) {
      const source = sources[this.turn];
      if (++this.turn === sources.length) this.turn = 0;
      const item = this.takeFrom(source);
      if (item !== undefined) return item;
    }
    if (sources.length === 0) return undefined;
    // What was made before a failure is still delivered.
    if (this.failure) throw this.failure.error;
    if (sources.some((source) => source.state === "waiting")) return this.news.next().then(() => this.next());
    this.close();
    return undefined;
  }

  private takeFrom(source: Source): Value | undefined {
    const item = source.held.shift();
    if (item === undefined) return this.ask(source);
    if (source.held.length > 0) this.buffered--;
    if (source.isSlow) this.runAhead(source);
    return item;
  }

  /** The source's next item, if it has one at once. */
  private ask(source: Source): Value | undefined {
    if (source.state !== "idle" || this.failure) return undefined;
    try {
      const item = source.rows?.next();
      source.isSlow = item instanceof Promise;
      if (item instanceof Promise) this.awaitItem(source, item);
      else if (item === undefined) this.end(source);
      else return item;
    } catch (error) {
      this.fail(error);
    }
    return undefined;
  }

  private runAhead(source: Source): void {
    while (source.held.length === 0 || this.buffered < this.bufferSize) {
      const item = this.ask(source);
      if (item === undefined) return;
      this.hold(source, item);
    }
  }

  private hold(source: Source, item: Value): void {
    if (source.held.length > 0) this.buffered++;
    source.held.push(item);
  }

  private awaitItem(source: Source, pending: Promise<Value | undefined>): void {
    this.await(source, pending, (item) => {
      if (item === undefined) this.end(source);
      else if (!this.failure) this.hold(source, item);
    });
  }

  private await<T>(source: Source, pending: Promise<T>, receive: (result: T) => void): void {
    source.state = "waiting";
    const resume = (result: T) => {
      source.state = "idle";
      receive(result);
      this.runAhead(source);
      this.news.send();
    };
    pending.then(resume, (error) => this.fail(error));
  }

  private end(source: Source): void {
    source.state = "ended";
    source.rows?.close();
    source.task.cancel();
  }

  private fail(error: unknown): void {
    if (this.failure) return;
    this.failure = { error };
    this.task.cancel();
    for (const source of this.sources) source.rows?.close();
    this.news.send();
  }

  close(): void {
    // Cancelling counts as a failure, which releases every source.
    this.task.cancel();
    this.sources.length = 0;
  }
}
