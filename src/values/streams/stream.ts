import { checkListLength } from "../list-length.ts";
import { after, type Eventually } from "./eventually.ts";
import { Flow } from "./flow.ts";
import type { Task } from "./task.ts";

/** The body of an irregular stream: `yield item` emits, and `yield* wait(…)` waits. */
export type Producer<T> = Generator<T | Promise<unknown>, void, unknown>;

/**
 * Items that are made as they are pulled. An error is thrown, never passed as an item.
 * Whoever takes a stream must close it; the operations here do so when they end or fail.
 */
export abstract class Stream<T> extends Flow {
  /** The next item, or undefined at the end. Wait for one answer before asking again. */
  abstract next(): Eventually<T | undefined>;

  static of<T>(items: readonly T[], task: Task): Stream<T> {
    return new ArrayStream(items, task);
  }

  /** A stream that calls `pull` for each item, until that gives undefined. */
  static pull<T>(task: Task, pull: () => Eventually<T | undefined>, close?: () => unknown): Stream<T> {
    return new PullStream(task, pull, close);
  }

  static produce<T>(task: Task, producer: Producer<T>): Stream<T> {
    const stream = new ProducedStream(producer, undefined);
    return new PullStream(
      task,
      () => stream.next(),
      () => stream.close(),
    );
  }

  /** Changes each item. Returning undefined drops it. */
  map<U>(change: (item: T, index: number) => Eventually<U | undefined>): Stream<U> {
    return new MappedStream(this, change);
  }

  filter(keep: (item: T, index: number) => Eventually<boolean>): Stream<T> {
    return new FilteredStream(this, keep);
  }

  flatMap<U>(expand: (item: T, index: number) => Eventually<readonly U[] | Stream<U>>): Stream<U> {
    return new FlatStream(this.map(expand));
  }

  takeWhile(keep: (item: T, index: number) => Eventually<boolean>): Stream<T> {
    let index = 0;
    const check = (item: T | undefined) =>
      item === undefined ? undefined : after(keep(item, index++), (kept) => (kept ? item : undefined));
    return this.reshape(() => after(this.next(), check));
  }

  /** Stops after `count` items, without pulling one more. */
  take(count: number): Stream<T> {
    let remaining = count;
    return this.reshape(() => (remaining-- > 0 ? this.next() : undefined));
  }

  skip(count: number): Stream<T> {
    return this.map((item, index) => (index < count ? undefined : item));
  }

  /** A stream whose items come from `pull`, and which closes this one when it ends or is closed. */
  reshape<U>(pull: () => Eventually<U | undefined>, onClose?: () => unknown): Stream<U> {
    return new PullStream(undefined, pull, () => {
      const closing = this.close();
      return allClosed(closing, onClose?.());
    });
  }

  /** A stream whose items come from a generator that reads this one, which it closes when it ends or is closed. */
  transform<U>(producer: Producer<U>): Stream<U> {
    return new ProducedStream(producer, this);
  }

  /** Runs `cleanup` once, when the stream ends or is closed. */
  finally(cleanup: () => void): Stream<T> {
    return this.reshape(() => this.next(), cleanup);
  }

  /** Visits each item until the end, or until `visit` returns false. */
  forEach(visit: (item: T, index: number) => Eventually<unknown>): Eventually<void> {
    let index = 0;
    try {
      for (;;) {
        const item = this.next();
        if (item instanceof Promise) return this.finishVisits(visit, index, item, undefined);
        const outcome = item === undefined ? false : visit(item, index++);
        if (outcome === false) return this.close();
        if (outcome instanceof Promise) return this.finishVisits(visit, index, undefined, outcome);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private async finishVisits(
    visit: (item: T, index: number) => Eventually<unknown>,
    start: number,
    pendingItem: Promise<T | undefined> | undefined,
    pendingOutcome: Promise<unknown> | undefined,
  ): Promise<void> {
    let index = start;
    try {
      if ((await pendingOutcome) === false) return this.close();
      for (let pulled = pendingItem ?? this.next(); ; pulled = this.next()) {
        const item = pulled instanceof Promise ? await pulled : pulled;
        if (item === undefined) return;
        const outcome = visit(item, index++);
        if ((outcome instanceof Promise ? await outcome : outcome) === false) return this.close();
      }
    } finally {
      this.close();
    }
  }

  fold<U>(initial: U, combine: (total: U, item: T, index: number) => Eventually<U>): Eventually<U> {
    let total = initial;
    const keep = (next: U) => {
      total = next;
    };
    const visit = (item: T, index: number) => after(combine(total, item, index), keep);
    return after(this.forEach(visit), () => total);
  }

  /** A fresh array, which the caller may change. */
  collect(): Eventually<T[]> {
    const items: T[] = [];
    const gather = (item: T) => checkListLength(items.push(item));
    return after(this.forEach(gather), () => items);
  }

  drain(): Eventually<void> {
    return this.forEach(() => true);
  }
}

/** Joins what several `close` calls gave, into a result that is as safe to ignore as theirs. */
export function allClosed(...closings: unknown[]): Eventually<void> {
  if (!closings.some((closing) => closing instanceof Promise)) return;
  const closed = Promise.all(closings).then(() => {});
  closed.catch(() => {});
  return closed;
}

export class ArrayStream<T> extends Stream<T> {
  private readonly items: readonly T[];
  private readonly task: Task;
  private position = 0;

  constructor(items: readonly T[], task: Task) {
    super();
    this.items = items;
    this.task = task;
  }

  next(): Eventually<T | undefined> {
    if (this.position >= this.items.length) return undefined;
    const pause = this.task.step();
    return pause ? pause.then(() => this.next()) : this.items[this.position++];
  }

  override collect(): T[] {
    const rest = this.items.slice(this.position);
    this.close();
    return rest;
  }

  close(): void {
    this.position = this.items.length;
  }
}

class PullStream<T> extends Stream<T> {
  private readonly task: Task | undefined;
  private readonly pullItem: () => Eventually<T | undefined>;
  private readonly release: (() => unknown) | undefined;
  private closed = false;

  constructor(task: Task | undefined, pull: () => Eventually<T | undefined>, release: (() => unknown) | undefined) {
    super();
    this.task = task;
    this.pullItem = pull;
    this.release = release;
  }

  next(): Eventually<T | undefined> {
    if (this.closed) return undefined;
    const pause = this.task?.step();
    if (pause) return pause.then(() => this.next());
    const item = this.pullItem();
    return item instanceof Promise ? item.then((ready) => this.closeAtEnd(ready)) : this.closeAtEnd(item);
  }

  private closeAtEnd(item: T | undefined): Eventually<T | undefined> {
    return item === undefined ? after(this.close(), () => undefined) : item;
  }

  close(): Eventually<void> {
    if (this.closed) return;
    this.closed = true;
    return allClosed(this.release?.());
  }
}

class MappedStream<T, U> extends Stream<U> {
  protected readonly source: Stream<T>;
  private readonly change: (item: T, index: number) => Eventually<U | undefined>;
  protected index = 0;

  constructor(source: Stream<T>, change: (item: T, index: number) => Eventually<U | undefined>) {
    super();
    this.source = source;
    this.change = change;
  }

  next(): Eventually<U | undefined> {
    for (;;) {
      const item = this.source.next();
      if (item === undefined) return undefined;
      if (item instanceof Promise) return this.nextAfterWaiting(item, undefined);
      const changed = this.change(item, this.index++);
      if (changed instanceof Promise) return this.nextAfterWaiting(undefined, changed);
      if (changed !== undefined) return changed;
    }
  }

  /** A loop and not a chain of promises, so that dropping a million items holds no memory. */
  protected async nextAfterWaiting(
    pendingItem: Promise<T | undefined> | undefined,
    pendingChange: Promise<U | undefined> | undefined,
  ): Promise<U | undefined> {
    const first = await pendingChange;
    if (first !== undefined) return first;
    for (let pulled = pendingItem ?? this.source.next(); ; pulled = this.source.next()) {
      const item = pulled instanceof Promise ? await pulled : pulled;
      if (item === undefined) return undefined;
      const result = this.change(item, this.index++);
      const changed = result instanceof Promise ? await result : result;
      if (changed !== undefined) return changed;
    }
  }

  close(): Eventually<void> {
    return this.source.close();
  }
}

/** A `MappedStream` with one call less for each item, until something has to be waited for. */
class FilteredStream<T> extends MappedStream<T, T> {
  private readonly keep: (item: T, index: number) => Eventually<boolean>;

  constructor(source: Stream<T>, keep: (item: T, index: number) => Eventually<boolean>) {
    super(source, (item, index) => after(keep(item, index), (kept) => (kept ? item : undefined)));
    this.keep = keep;
  }

  override next(): Eventually<T | undefined> {
    for (;;) {
      const item = this.source.next();
      if (item === undefined) return undefined;
      if (item instanceof Promise) return this.nextAfterWaiting(item, undefined);
      const kept = this.keep(item, this.index++);
      if (kept instanceof Promise) return this.nextAfterWaiting(undefined, itemIf(kept, item));
      if (kept) return item;
    }
  }
}

async function itemIf<T>(kept: Promise<boolean>, item: T): Promise<T | undefined> {
  return (await kept) ? item : undefined;
}

class FlatStream<T> extends Stream<T> {
  private readonly groups: Stream<readonly T[] | Stream<T>>;
  private items: readonly T[] = [];
  private position = 0;
  private inner: Stream<T> | undefined;

  constructor(groups: Stream<readonly T[] | Stream<T>>) {
    super();
    this.groups = groups;
  }

  next(): Eventually<T | undefined> {
    for (;;) {
      if (this.position < this.items.length) return this.items[this.position++];
      if (this.inner) {
        const item = this.inner.next();
        if (item instanceof Promise) return item.then((ready) => (ready === undefined ? this.nextGroup() : ready));
        if (item !== undefined) return item;
        this.inner.close();
        this.inner = undefined;
      }
      const group = this.groups.next();
      if (group instanceof Promise) return group.then((ready) => (this.enter(ready) ? this.next() : undefined));
      if (!this.enter(group)) return undefined;
    }
  }

  private nextGroup(): Eventually<T | undefined> {
    this.inner?.close();
    this.inner = undefined;
    return this.next();
  }

  private enter(group: readonly T[] | Stream<T> | undefined): boolean {
    if (group instanceof Stream) {
      this.inner = group;
    } else {
      this.items = group ?? [];
      this.position = 0;
    }
    return group !== undefined;
  }

  close(): Eventually<void> {
    this.items = [];
    return allClosed(this.inner?.close(), this.groups.close());
  }
}

class ProducedStream<T> extends Stream<T> {
  private readonly producer: Producer<T>;
  private readonly source: Flow | undefined;
  private running = false;

  constructor(producer: Producer<T>, source: Flow | undefined) {
    super();
    this.producer = producer;
    this.source = source;
  }

  next(): Eventually<T | undefined> {
    const output = this.advance(() => this.producer.next());
    return output instanceof Promise ? this.nextAfterWaiting(output) : output;
  }

  private async nextAfterWaiting(first: Promise<unknown>): Promise<T | undefined> {
    let output: T | Promise<unknown> | undefined = first;
    while (output instanceof Promise) {
      const resumption: () => IteratorResult<T | Promise<unknown>, void> = await output.then(
        (result) => () => this.producer.next(result),
        (error) => () => this.producer.throw(error),
      );
      output = this.advance(resumption);
    }
    return output;
  }

  private advance(resumption: () => IteratorResult<T | Promise<unknown>, void>): T | Promise<unknown> | undefined {
    this.running = true;
    const step = resumption();
    this.running = false;
    if (!step.done) return step.value;
    this.source?.close();
    return undefined;
  }

  close(): Eventually<void> {
    const closing = this.source?.close();
    // A generator cannot be ended from inside itself, and one that threw has ended already.
    if (!this.running) this.producer.return();
    return closing;
  }
}
